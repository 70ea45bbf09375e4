using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Commands;

[Verb("backtest", HelpText = "Try following levels on an order history, beside a fixed plan or today's rule.")]
internal sealed class BacktestCommand : FollowingCommand, ITrucksOption, IGiantsOption, IWarehouseColumnOption
{
    [Option("policy", MetaValue = "P", HelpText =
        "Any but optimal; several joined by commas are compared [default: qs with --suppliers or --against]")]
    public string? PolicyNames { get; set; }

    [Option("suppliers", MetaValue = "FILE", HelpText = OrderCommand.SuppliersHelp)]
    [Table]
    public string? SuppliersPath { get; set; }

    [Option("against", MetaValue = "RULE", HelpText =
        "Today's rule: reorder-point:Z, weeks-of-cover:N, either without its number, or a file of reorder points")]
    [Table]
    public string? Against { get; set; }

    public string? WarehouseColumn { get; set; }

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
            Suppliers = TableAt(SuppliersPath),
            WarehouseColumn = WarehouseColumn,
            Against = Against is null ? null
                : Tables.TryGetValue(Against, out Table? levels) ? UsualRule.Levels(levels)
                : UsualRule.Parse(Against),
            Targets = Numbers.GetValueOrDefault(Setting.TargetFillRate) ?? [],
        };
        return bench.Backtest(Following(request, PolicyNames, bench));
    }
}
