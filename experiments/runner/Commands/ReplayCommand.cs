using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Commands;

[Verb("replay", HelpText = "Try a plan's levels on an order history, and compare what they achieve with the plan.")]
internal sealed class ReplayCommand
    : OrdersCommand, IPeriodOption, IPluginOption, IPlannedPolicyOption, ITrucksOption, ITraceOption
{
    [Option(
        "plan",
        Required = true,
        MetaValue = "ITEMS",
        HelpText = "An items table with levels, such as ftl plan saves")]
    [Table]
    public string PlanPath { get; set; } = "";

    public string? TrucksPath { get; set; }

    public string? TracePath { get; set; }

    [Option("steady-start", HelpText = "Start with stock and trucks typical of the policy's long run")]
    public bool SteadyStart { get; set; }

    public string? From { get; set; }

    public string? PolicyNames { get; set; }

    public IEnumerable<string> Plugins { get; set; } = [];

    public string? ReportPath { get; set; }

    public override string Example => "ftl replay examples/orders.csv --plan plan.csv --report replay.html";

    protected override ItemsRequest Blank => new ReplayRequest(new([]), "");

    public override IEnumerable<SettingOption> NumberOptions(Workbench bench) =>
        [.. base.NumberOptions(bench), ThreadsOption];

    public override Answer Run(Workbench bench)
    {
        var request = new ReplayRequest(Query, TableAt(PlanPath))
        {
            SteadyStart = SteadyStart,
            Report = ReportPath,
            Trucks = TrucksPath,
            Trace = TracePath,
            Threads = ThreadCount,
        };
        return bench.Replay(Filled(request, PolicyNames, bench));
    }
}
