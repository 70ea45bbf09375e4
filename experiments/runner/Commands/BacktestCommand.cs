using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Runner.Output;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Runner.Commands;

[Verb("backtest", HelpText = "Walk through an order history with following levels, beside a plan fixed before it.")]
internal sealed class BacktestCommand : FollowingCommand, ITrucksOption, IGiantsOption
{
    [Option(
        "from",
        Required = true,
        MetaValue = "DATE",
        HelpText = "The first day to measure, as 2024-03-15; the days before it are learnt from")]
    public string FirstDay { get; set; } = "";

    public string? TrucksPath { get; set; }

    public string? ReportPath { get; set; }

    public bool DropsGiantOrders { get; set; }

    public override string Example => "ftl backtest examples/orders.csv --from 2025-07-01 --policy qs --capacity 1000 "
        + "--lead-time 3 --target-fill-rate 0.95";

    public override IEnumerable<OptionInfo> NumberOptions(PolicyCatalogue policies) =>
    [
        .. base.NumberOptions(policies),
        OptionInfo.For(Setting.Demands, "as in ftl plan", "Demands in each run that calibrates the fixed plan"),
        ThreadsOption,
    ];

    public override bool Run(RunContext context, Terminal terminal)
    {
        (OutputFormat format, DateOnly first) = (Format, Date(FirstDay, "--from")!.Value);
        (string? trucks, string? report) = ITrucksOption.Targets(this, Inputs);
        RunOptions run = PlanStudy.OrPrecision(Assemble.Run(Numbers.GetValueOrDefault));
        var study = BacktestStudy.Run(Open(context, run), first, trucks, tracesStock: report is not null, context);

        Array.ForEach(study.Warnings, context.Warn);
        var document = new BacktestDocument(study);
        terminal.Print(format, document.ForTerminal, () => study.Tables);
        Array.ForEach(format == OutputFormat.Table ? [] : document.Notes, context.Note);
        if (report is not null)
        {
            PageParts.Save(document.ForPage(), report);
        }

        return true;
    }
}
