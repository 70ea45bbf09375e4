namespace FullTruckload.Tests.Stepping;

/// <summary>Reads stepped runs, and orders for them from their observations alone.</summary>
internal static class Stepper
{
    /// <summary>Returns each run's costs after the warm-up.</summary>
    public static double[] OrderUpToLevels(SteppedRuns runs, Scenario scenario, int warmUp = 0)
    {
        (double[] sums, double[] costs, double[] levels) =
            (new double[runs.Runs], new double[runs.Runs], scenario.FixedLevels());
        for (int step = 0; !runs.IsOver; step++)
        {
            runs.Step([.. Positions(runs).Select((position, i) => levels[i % runs.Items] - position)], costs);
            sums = step < warmUp ? sums : [.. sums.Zip(costs, (sum, cost) => sum + cost)];
        }

        return sums;
    }

    public static double[] Positions(SteppedRuns runs) =>
    [
        .. from seen in Seen(runs).Chunk(runs.ObservationSize)
           from item in Enumerable.Range(0, runs.Items)
           select seen.Chunk(runs.Items).Select((row, index) => index == 1 ? -row[item] : row[item]).Sum(),
    ];

    public static double[] Seen(SteppedRuns runs)
    {
        double[] seen = new double[runs.Runs * runs.ObservationSize];
        runs.Observe(seen);
        return seen;
    }
}
