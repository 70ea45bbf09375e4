using System.Diagnostics;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Planning;

namespace FullTruckload.Bench.Ratios;

/// <summary>The time and memory of whole commands.</summary>
internal static class CommandCosts
{
    /// <summary>Each point has a seed of its own, so no work is shared.</summary>
    private const string TinyPoints = """
        policy = "qs"
        capacity = 500
        lead_time = 2
        demands = 2000
        seed = { from = 1, to = 100000, step = 1 }

        [[items]]
        count = 4
        interarrival_mean = 0.6
        interarrival_scv = 1
        size_mean = 35
        size_scv = 1
        level = 400
        """;

    public static IEnumerable<(string Name, Func<(double Seconds, double Megabytes)> Measure)> All(Ftl ftl)
    {
        yield return ("ftl simulate, 10 × 10⁶ demands", () => Ftl.Run(ftl.Simulate(1e6, threads: 1)));
        yield return ("ftl simulate, 10 × 10⁸ demands", () => Ftl.Run(ftl.Simulate(1e8, threads: 1)));
        yield return ("ftl plan, 32 items", () => Ftl.Run(ftl.OnBenchmarkModel("plan", "--target-fill-rate", "0.95")));
        yield return ("ftl run, 100,000 tiny points", () => Ftl.Run(ftl.Definition(TinyPoints, threads: 1)));
        yield return ("the engine alone on those tiny points", EngineAlone);
    }

    private static (double, double) EngineAlone()
    {
        IReadOnlyList<GridPoint> grid = new Definition("tiny.toml", TinyPoints, PolicyCatalogue.BuiltIn, _ => { }).Grid;
        var workers = new Workers(threads: 1);
        var engine = new Stopwatch();
        foreach (GridPoint point in grid)
        {
            engine.Start();
            new Planner([point.Variants[0].Scenario], point.Run, workers).Run();
            engine.Stop();
        }

        return (engine.Elapsed.TotalSeconds, double.NaN);
    }
}
