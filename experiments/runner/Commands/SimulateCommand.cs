using CommandLine;
using FullTruckload.Sim;

namespace FullTruckload.Runner.Commands;

[Verb("simulate", HelpText = "Measure the levels in an items table.")]
internal sealed class SimulateCommand() : ItemsCommand("simulate", new RunOptions()), IPlannedPolicyOption
{
    public override string Example => "ftl simulate plan.csv";

    protected override LevelMethod Method => LevelMethod.Given;
}
