using FullTruckload.Sim.Measures;

namespace FullTruckload.Sim;

/// <summary>Something that a run measures, with its name as a column of the results.</summary>
public abstract partial class Measure
{
    private protected Measure(string name, string label) => (Name, Label) = (name, label);

    /// <summary>As results and definitions spell it.</summary>
    public string Name { get; }

    /// <summary>Its name on an axis or above a column of a report.</summary>
    public string Label { get; }

    /// <summary>Whether its estimates have a half-width, given two or more replications.</summary>
    public bool HasInterval { get; internal init; } = true;

    /// <inheritdoc/>
    public override string ToString() => Name;
}

/// <summary>
/// A measure of a <see cref="SimulationResult"/> or an <see cref="ItemResult"/>. With no data its value is null.
/// </summary>
public sealed class Measure<T> : Measure
{
    private readonly Func<T, int, double?> _inReplication;

    internal Measure(string name, string label, Func<T, Statistic?> pool, Func<T, int, double?> inReplication)
        : base(name, label) => (Pool, _inReplication) = (pool, inReplication);

    internal Func<T, Statistic?> Pool { get; }

    /// <summary>The estimate from all replications.</summary>
    public Estimate? Of(T result) => Pool(result)?.ToEstimate();

    /// <summary>The value in one replication, counted from 0.</summary>
    public double? Of(T result, int replication) =>
        _inReplication(result, replication) is { } value && double.IsFinite(value) ? value : null;

    /// <summary>
    /// One result's value less another's, with an interval that pairs their replications. Scenarios with the same items
    /// and seed see the same demand, which makes it far narrower than the two separate intervals.
    /// If only one of the two has expected shortages, the counts of both are used, since only those share their noise.
    /// </summary>
    /// <exception cref="ArgumentException">The numbers of replications differ.</exception>
    public Estimate? Difference(T result, T baseline) =>
        (PoolBeside(result, baseline) - PoolBeside(baseline, result))?.ToEstimate();

    /// <summary>
    /// The <see cref="Difference"/> as a percentage of the first result's own value, not the baseline's: equation (24)
    /// of Kiesmüller (2008).
    /// </summary>
    /// <inheritdoc cref="Difference" path="/exception"/>
    public Estimate? PercentDifference(T result, T baseline) =>
        PoolBeside(baseline, result) is { } other && PoolBeside(result, baseline) is { } own
            ? ((own - other) / own * 100).ToEstimate()
            : null;

    private Statistic? PoolBeside(T result, T other) => Pool((result, other) switch
    {
        (SimulationResult own, SimulationResult { Estimator: Estimator.Counted }) => (T)(object)own.AsCounted,
        (ItemResult own, ItemResult { Result.Estimator: Estimator.Counted }) =>
            (T)(object)own.Result.AsCounted.Items[own.Index],
        _ => result,
    });
}
