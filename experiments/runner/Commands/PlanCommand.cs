using System.CommandLine;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

internal sealed class PlanCommand : ItemsCommand
{
    private readonly TextOption _levelMethod = new(
        "--level-method",
        "HOW",
        "calibrated, by simulation; approximation, by the paper's formulas for qs; or given [default: calibrated]");

    public PlanCommand()
        : base(
            "plan",
            "Find the levels that meet the target fill rates, and check them by simulation.",
            new RunOptions { Precision = 0.002 }) =>
        Add(_levelMethod);

    protected override LevelMethod LevelMethodOf(ParseResult parsed) =>
        _levelMethod.Text(parsed) is { } name
            ? Names.ParseLevelMethod(name, _levelMethod.Location)
            : LevelMethod.Calibrated;
}
