using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Runner.Output;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Fitting;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

[Verb("fit", HelpText = "Make an items table from an order history. Save it for ftl plan with --output FILE.csv.")]
internal sealed class FitCommand : OrdersCommand, IPeriodOption, IGiantsOption
{
    private static readonly Setting Top =
        new("top", "Keep only so many items, those with most lines", 1, int.MaxValue) { IsWhole = true };

    [Option(
        "time-unit",
        MetaValue = "UNIT",
        HelpText = "The unit of interarrival_mean: seconds, minutes, hours, days, weeks [default: days]")]
    public string? UnitName { get; set; }

    public string? From { get; set; }

    public bool DropsGiantOrders { get; set; }

    public override string Example => "ftl fit examples/orders.csv --to 2025-06-30 --output items.csv";

    protected override FilesInUse Inputs => new([], Orders: Paths);

    public override IEnumerable<OptionInfo> NumberOptions(PolicyCatalogue policies) => [OptionInfo.For(Top, "all")];

    public override bool Run(RunContext context, Terminal terminal)
    {
        OutputFormat format = Format;
        TimeUnit unit = UnitName is null ? TimeUnit.Days : TimeUnit.Parse(UnitName, new Location("--time-unit"));
        var fit = Fit.Of(OrderHistory.Open(Query(unit), context), (int?)Numbers[Top] ?? int.MaxValue);
        TablePrinter.Write(FitTable.Of(fit), format, terminal.Output);

        // Below the table, where thousands of rows do not push them out of sight.
        Array.ForEach([.. FitWarnings.Of(fit)], context.Warn);
        return true;
    }
}
