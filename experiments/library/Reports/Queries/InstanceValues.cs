using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>
/// One value for each of two or more drawn instances, by seed. The values are independent, and each includes its own
/// simulation noise, so Student's interval for their mean covers both that noise and the scatter between instances.
/// </summary>
internal sealed class InstanceValues(Dictionary<double, double> bySeed)
{
    private readonly Dictionary<double, double> _bySeed = bySeed;

    public int Count => _bySeed.Count;

    public Aggregated Mean()
    {
        var statistics = new RunningStatistics(_bySeed.Values);
        double factor = StudentT.InvCDF(0, 1, Count - 1, 0.975);
        return new(statistics.Mean, factor * statistics.StandardDeviation / Math.Sqrt(Count)) { Instances = this };
    }

    public InstanceValues Select(Func<double, double> change) =>
        new(_bySeed.ToDictionary(pair => pair.Key, pair => change(pair.Value)));

    /// <summary>The difference within each instance; null unless both sides have the same seeds.</summary>
    public InstanceValues? Less(InstanceValues other) =>
        Count == other.Count && _bySeed.Keys.All(other._bySeed.ContainsKey)
            ? new(_bySeed.ToDictionary(pair => pair.Key, pair => pair.Value - other._bySeed[pair.Key]))
            : null;
}

/// <summary>Adds up a cell's values seed by seed, and notes whether they come from several drawn instances.</summary>
internal sealed class SeedTotals(DrawnInstances drawn)
{
    private readonly Dictionary<double, (double Sum, long Count)> _totals = [];
    private double? _firstDrawnSeed;

    public bool SpansInstances { get; private set; }

    public int SeedCount => _totals.Count;

    public void Add(Row row, double value)
    {
        double seed = DrawnInstances.SeedOf(row);
        (double sum, long count) = _totals.GetValueOrDefault(seed);
        _totals[seed] = (sum + value, count + 1);
        SpansInstances |= drawn.IsDrawn(row) && seed != (_firstDrawnSeed ??= seed);
    }

    public InstanceValues Means() =>
        new(_totals.ToDictionary(pair => pair.Key, pair => pair.Value.Sum / pair.Value.Count));

    /// <summary>Each seed's sum times the number of seeds, so that the mean of these is the sum of all.</summary>
    public InstanceValues ScaledSums() =>
        new(_totals.ToDictionary(pair => pair.Key, pair => pair.Value.Sum * SeedCount));
}
