using System.Diagnostics;
using FullTruckload.Sim.Experiments.Reports;
using FullTruckload.Sim.Experiments.Storage;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>What is left of an experiment, and roughly what it will take.</summary>
/// <param name="Points">Points with work still to do.</param>
/// <param name="Simulating">That work, warm-up and calibration included.</param>
/// <param name="WriteCost">The <see cref="WorkEstimate"/> of writing sections.</param>
/// <param name="MergeCost">Likewise of joining them and writing the report, which takes one thread.</param>
/// <param name="Bytes">The size of the folder at the end.</param>
internal sealed record Forecast(int Points, Effort Simulating, double WriteCost, double MergeCost, double Bytes)
{
    // The stored work takes 56 bytes for each row of items.parquet, and the row itself 20 to 45.
    private const double BytesPerRow = 88;
    private const double BytesPerSummaryRow = 100;
    private const double BytesPerRun = 100;
    private const double BytesPerFigure = 170_000;
    private const double FixedBytes = 30_000;

    /// <summary>About what a report shows when the definition does not say.</summary>
    private const int DefaultFigures = 3;

    /// <summary>The <see cref="WorkEstimate"/> of merging a row of items.parquet, with its share of the rest.</summary>
    private const double WorkPerRow = 20;

    /// <summary>The work of compiling the writers and drawing the report, however small the grid.</summary>
    private const double ReportWork = 5e7;

    private static readonly Lazy<double> SecondsPerWork = new(TimeThisMachine);

    /// <summary>For a plain run. It reads the folder, and writes nothing.</summary>
    public static Forecast Of(ExperimentRun run) =>
        Of(run, Schedule.Batches(run.Experiment.Points), run.Experiment.Sections, merges: true);

    /// <summary>Likewise for a shard.</summary>
    public static Forecast Of(ExperimentRun run, ShardPlan plan, int shard) =>
        Of(run, plan.Batches(shard, run.Experiment), plan.Sections(shard, run.Experiment), merges: false);

    public static Forecast Sum(Forecast x, Forecast y) => new(
        x.Points + y.Points,
        x.Simulating + y.Simulating,
        x.WriteCost + y.WriteCost,
        x.MergeCost + y.MergeCost,
        x.Bytes + y.Bytes);

    /// <summary>How long one thread of this machine takes over some <see cref="WorkEstimate"/>.</summary>
    public static double SecondsFor(double cost) => cost > 0 ? cost * SecondsPerWork.Value : 0;

    public double Seconds(int threads) => SecondsFor((Simulating.Cost + WriteCost) / threads + MergeCost);

    private static Forecast Of(
        ExperimentRun run, IEnumerable<Batch> batches, IEnumerable<GridSection> sections, bool merges)
    {
        IReadOnlyList<PointProfile> points = run.Experiment.Points;
        ReportSpec report = run.Experiment.Report;
        int figures = report.Figures.Count + report.Tables.Count > 0 ? report.Figures.Count : DefaultFigures;
        double bytes = FixedBytes + figures * BytesPerFigure + points.Sum(BytesOf);
        if (run.IsUpToDate())
        {
            return new Forecast(0, default, 0, 0, bytes);
        }

        using Journal journal = run.ReadJournal();
        Batch[] missing = [.. batches.Select(batch => batch.Without(journal)).OfType<Batch>()];
        return new Forecast(
            missing.SelectMany(batch => batch.Points).DistinctBy(point => point.Index).Count(),
            missing.Aggregate(default(Effort), (sum, batch) => sum + batch.EffortLeft(journal)),
            sections.Intersect(run.Unwritten()).Sum(section => section.Cost),
            merges ? ReportWork + WorkPerRow * points.Sum(point => point.Rows) : 0,
            bytes);
    }

    private static double BytesOf(PointProfile point) => point.Rows * BytesPerRow
        + point.Variants.Length * (point.Items * BytesPerSummaryRow + point.Replications * BytesPerRun);

    /// <summary>The best of several short runs, since the first ones pay for compiling.</summary>
    private static double TimeThisMachine()
    {
        const double Demands = 2e6;
        var item = new Item { Name = "", InterarrivalMean = 1, InterarrivalScv = 1, SizeMean = 1, SizeScv = 1 };
        var scenario = new Scenario
        {
            Items = [.. Enumerable.Range(0, 32).Select(i => item with { Name = $"{i}", Level = 12 })],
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

        return best / (Demands * (WorkEstimate.ToGenerate(scenario) + WorkEstimate.ToServe(scenario)));
    }
}
