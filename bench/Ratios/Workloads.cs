using FullTruckload.Bench.Baseline;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Planning;

namespace FullTruckload.Bench.Ratios;

/// <summary>
/// Workloads within this process. Only measured demands count: the engine's warm-up is timed, and earns nothing.
/// </summary>
internal static class Workloads
{
    public static Workload Plain(Scenario scenario, double demands = 5e6) =>
        new(demands, () => new PlainBaseline(scenario, seed: 1).Run(demands));

    public static Workload Engine(Scenario scenario, double demands = 5e6, int replications = 10)
    {
        var options = new RunOptions { Demands = demands, Replications = replications };
        return new(demands * replications, () => Simulator.Run(scenario, options, threads: 1));
    }

    public static Workload Calibrating(Scenario scenario, double demands = 5e6) =>
        new(
            demands * WorkEstimate.CalibrationRuns,
            () => Calibration.Calibrate([scenario], new RunOptions(), demands, new Workers(threads: 1)));

    /// <summary>
    /// Two policies, five capacities and five targets, calibrated and measured. Only the measuring counts.
    /// </summary>
    public static Workload Grid(double demands = 1e6)
    {
        Scenario[] points = [.. GridPoints()];
        return new(
            points.Length * demands * 10,
            () => Simulator.RunAll(points, new RunOptions { Demands = demands }, threads: 1));
    }

    /// <summary>The plain baseline once for each point of the grid, with no calibration.</summary>
    public static Workload PlainGrid(double demands = 2e5)
    {
        Scenario[] points = [.. GridPoints()];
        return new(
            points.Length * demands,
            () => Array.ForEach(points, point => new PlainBaseline(point, seed: 1).Run(demands)));
    }

    private static IEnumerable<Scenario> GridPoints() =>
        from policy in (Policy[])[Policy.Qs, Policy.Allocation]
        from capacity in (double[])[2500, 3750, 5000, 7500, 10_000]
        from target in (double[])[0.85, 0.9, 0.95, 0.98, 0.99]
        let scenario = BenchmarkModel.Of(policy)
        select scenario with
        {
            Capacity = capacity,
            LevelMethod = LevelMethod.Calibrated,
            Items = [.. scenario.Items.Select(item => item with { TargetFillRate = target })],
        };
}
