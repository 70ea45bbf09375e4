using System.Diagnostics;
using FullTruckload.Runner.Store.Work;
using FullTruckload.Sim;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Runner.Batches;

/// <summary>What is left of an experiment, and roughly what it will take.</summary>
/// <param name="Points">Points with work still to do.</param>
/// <param name="Demands">Demands still to simulate, warm-up and calibration included. Shared ones count once a pass.</param>
/// <param name="Seconds">On this machine and with these threads, merging included.</param>
/// <param name="Bytes">The size of the folder at the end.</param>
internal sealed record Forecast(int Points, double Demands, double Seconds, double Bytes)
{
    // The stored work takes 48 bytes for each row of items.parquet, and the row itself about as many.
    private const double BytesPerRow = 95;
    private const double BytesPerSummaryRow = 150;
    private const double BytesPerRun = 130;
    private const double ReportBytes = 300_000;

    /// <summary>The <see cref="Work"/> of writing a row of items.parquet, with its share of the other tables.</summary>
    private const double WorkPerRow = 300;

    private static readonly Lazy<double> SecondsPerWork = new(TimeThisMachine);

    /// <summary>Reads the folder, and writes nothing.</summary>
    public static Forecast Of(ExperimentRun run, IEnumerable<Batch> batches, bool merges, int threads)
    {
        IReadOnlyList<PointProfile> points = run.Experiment.Points;
        double rows = points.Sum(point => point.Rows);
        double bytes = ReportBytes + rows * BytesPerRow
            + points.Sum(point => point.Variants.Length * (point.Items * BytesPerSummaryRow + point.Replications * BytesPerRun));
        if (run.Folder.Holds(run.Experiment.Fingerprint))
        {
            return new Forecast(0, 0, 0, bytes);
        }

        using var journal = new Journal(run.Folder.Hidden, warn: _ => { });
        Batch[] missing = [.. batches.Select(batch => batch.Without(journal)).OfType<Batch>()];
        double work = missing.Sum(batch => batch.Cost) / threads + (merges ? rows * WorkPerRow : 0);
        return new Forecast(
            missing.SelectMany(batch => batch.Points).DistinctBy(point => point.Index).Count(),
            missing.Sum(batch => batch.Demands),
            work * SecondsPerWork.Value,
            bytes);
    }

    /// <summary>The best of several short runs, since the first ones pay for compiling.</summary>
    private static double TimeThisMachine()
    {
        const double Demands = 2e6;
        var item = new Item { Name = "", InterarrivalMean = 1, InterarrivalScv = 1, SizeMean = 1, SizeScv = 1, Level = 12 };
        var scenario = new Scenario
        {
            Items = [.. Enumerable.Range(0, 32).Select(i => item with { Name = $"{i}" })],
            Policy = Policy.Qs,
            Capacity = 150,
            LeadTime = 2,
        };
        double best = double.PositiveInfinity;
        for (var total = Stopwatch.StartNew(); total.Elapsed.TotalSeconds < 0.4;)
        {
            long start = Stopwatch.GetTimestamp();
            Simulator.Run(scenario, new RunOptions { Replications = 1, Demands = Demands }, threads: 1);
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return best / (Demands * (Work.ToGenerate(scenario) + Work.ToServe(scenario)));
    }
}
