using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Commands;

[Verb("load", HelpText = "Say whether a truck is due at today's inventory positions, and what goes on it.")]
internal sealed class LoadCommand : TableCommand, IStockOptions, IDateOrderOption, IPluginOption, IPlannedPolicyOption
{
    [Value(0, MetaName = "ITEMS", Required = true, HelpText = "An items table with levels, such as ftl plan prints")]
    [Table]
    public string ItemsPath { get; set; } = "";

    public string PositionsPath { get; set; } = "";

    public string? OpenOrdersPath { get; set; }

    [Option("warehouse", MetaValue = "NAME", HelpText =
        "The warehouse whose positions count; several joined by commas are added up")]
    public string? Warehouses { get; set; }

    [Option("date", MetaValue = "DATE", HelpText = "The day of the positions [default: that of the levels]")]
    public string? Date { get; set; }

    public string? DateOrder { get; set; }

    [Option("all", HelpText = "List every truck that is due, numbered")]
    public bool ListsAll { get; set; }

    [Option("now", HelpText = "If no truck is due, fill one all the same, with what the policy would order next")]
    public bool LeavesNow { get; set; }

    public string? PolicyNames { get; set; }

    public IEnumerable<string> Plugins { get; set; } = [];

    public override string Example => "ftl load plan.csv --positions positions.csv";

    protected override ItemsRequest Blank => new LoadRequest("", "");

    public override Answer Run(Workbench bench)
    {
        var request = new LoadRequest(TableAt(ItemsPath), TableAt(PositionsPath))
        {
            ListsAll = ListsAll,
            LeavesNow = LeavesNow,
            OpenOrders = TableAt(OpenOrdersPath),
            Warehouses = Warehouses?.Split(',') ?? [],
            Date = Words.Date(Date, "--date"),
            DateOrder = Words.Order(DateOrder),
        };
        return bench.Load(Filled(request, PolicyNames, bench));
    }
}
