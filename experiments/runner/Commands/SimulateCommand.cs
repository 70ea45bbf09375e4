using System.CommandLine;
using FullTruckload.Sim;

namespace FullTruckload.Runner.Commands;

internal sealed class SimulateCommand()
    : ItemsCommand("simulate", "Measure the levels in an items table.", new RunOptions())
{
    protected override LevelMethod LevelMethodOf(ParseResult parsed) => LevelMethod.Given;
}
