using CommandLine;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Commands;

[Verb("simulate", HelpText = "Measure the levels in an items table.")]
internal sealed class SimulateCommand : ItemsCommand, IPlannedPolicyOption
{
    public override string Example => "ftl simulate plan.csv";

    protected override ItemsRequest Blank => new SimulateRequest("");

    public override Answer Run(Workbench bench)
    {
        var request = new SimulateRequest(TableAt(ItemsPath))
        {
            Sheet = Sheet,
            Report = ReportPath,
            Trace = TracePath,
            Threads = ThreadCount,
        };
        return bench.Simulate(Filled(request, PolicyNames, bench));
    }
}
