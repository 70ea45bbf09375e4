using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Commands;

[Verb("plan", HelpText = "Find the levels that meet the target fill rates, and check them by simulation.")]
internal sealed class PlanCommand : ItemsCommand, IRequiredPolicyOption
{
    [Option(
        "level-method",
        MetaValue = "HOW",
        HelpText = "calibrated, by simulation; approximation, by the paper's formulas for qs; following, as in "
            + "ftl follow; or given [default: calibrated]")]
    public string? MethodName { get; set; }

    public override string Example => "ftl plan examples/items.csv --policy qs,allocation --capacity 800 --lead-time 2";

    protected override ItemsRequest Blank => new PlanRequest("");

    public override Answer Run(Workbench bench)
    {
        var request = new PlanRequest(TableAt(ItemsPath))
        {
            Sheet = Sheet,
            Report = ReportPath,
            Trace = TracePath,
            Threads = ThreadCount,
            LevelMethod = Words.Method(MethodName) ?? LevelMethod.Calibrated,
            Trucks = Numbers.Where(each => each.Value.Count > 1).ToDictionary(),
        };
        return bench.Plan(Filled(request, PolicyNames, bench));
    }
}
