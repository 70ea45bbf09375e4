using CommandLine;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

[Verb("plan", HelpText = "Find the levels that meet the target fill rates, and check them by simulation.")]
internal sealed class PlanCommand()
    : ItemsCommand("plan", PlanStudy.OrPrecision(new RunOptions())), IRequiredPolicyOption
{
    [Option(
        "level-method",
        MetaValue = "HOW",
        HelpText = "calibrated, by simulation; approximation, by the paper's formulas for qs; following, as in "
            + "ftl follow; or given [default: calibrated]")]
    public string? MethodName { get; set; }

    public override string Example => "ftl plan examples/items.csv --policy qs,allocation --capacity 800 --lead-time 2";

    protected override LevelMethod Method =>
        MethodName is null ? LevelMethod.Calibrated : LevelMethods.Parse(MethodName, new Location("--level-method"));
}
