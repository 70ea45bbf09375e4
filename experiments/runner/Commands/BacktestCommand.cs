using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Commands;

[Verb("backtest", HelpText = "Walk through an order history with following levels, beside a plan fixed before it.")]
internal sealed class BacktestCommand : FollowingCommand, ITrucksOption, IGiantsOption
{
    [Option(
        "from",
        MetaValue = "DATE",
        HelpText = "The first day to measure, as 2024-03-15; those before are learnt from [default: half-way]")]
    public string? FirstDay { get; set; }

    public string? TrucksPath { get; set; }

    public string? ReportPath { get; set; }

    public bool DropsGiantOrders { get; set; }

    public override string Example => "ftl backtest examples/orders.csv --from 2025-07-01 --policy qs --capacity 1000 "
        + "--lead-time 3 --target-fill-rate 0.95";

    protected override ItemsRequest Blank => new BacktestRequest(new([]));

    public override IEnumerable<SettingOption> NumberOptions(Workbench bench) =>
        [.. base.NumberOptions(bench), ThreadsOption];

    public override Answer Run(Workbench bench)
    {
        var request = new BacktestRequest(Query)
        {
            FirstDay = Words.Date(FirstDay, "--from"),
            Report = ReportPath,
            Trucks = TrucksPath,
            Threads = ThreadCount,
        };
        return bench.Backtest(Following(request, bench));
    }
}
