using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Commands;

[Verb("order", HelpText = "Give the purchase orders for the day after an order history, for all suppliers at once.")]
internal sealed class OrderCommand
    : FollowingCommand, IStockOptions, IPeriodOption, IReportOption, IWarehouseColumnOption
{
    public const string SuppliersHelp =
        "A table of supplier, lead_time and capacity, and perhaps second_capacity, order_days and closed";

    [Option("suppliers", Required = true, MetaValue = "FILE", HelpText = SuppliersHelp)]
    [Table]
    public string SuppliersPath { get; set; } = "";

    [Option("policy", MetaValue = "P", HelpText = "Any but optimal [default: qs]")]
    public string? PolicyName { get; set; }

    public string PositionsPath { get; set; } = "";

    public string? OpenOrdersPath { get; set; }

    public string? WarehouseColumn { get; set; }

    public string? From { get; set; }

    public string? ReportPath { get; set; }

    public override string Example => "ftl order examples/business/orders.csv --items examples/business/items.csv "
        + "--suppliers examples/business/suppliers.csv --positions examples/business/positions.csv";

    protected override ItemsRequest Blank => new OrderRequest(new([]), "", "");

    public override IEnumerable<SettingOption> NumberOptions(Workbench bench) =>
        [.. base.NumberOptions(bench), ThreadsOption];

    public override Answer Run(Workbench bench)
    {
        var request = new OrderRequest(Query, TableAt(SuppliersPath), TableAt(PositionsPath))
        {
            OpenOrders = TableAt(OpenOrdersPath),
            WarehouseColumn = WarehouseColumn,
            Report = ReportPath,
            Threads = ThreadCount,
        };
        return bench.Order(Following(request, PolicyName, bench));
    }
}
