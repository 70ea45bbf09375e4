using FullTruckload.Sim.Analysis;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim;

/// <summary>One item's level, and what was measured at it. A measure with no data is null.</summary>
public sealed class ItemResult
{
    private readonly IReadOnlyList<Replication> _replications;
    private readonly int _index;

    internal ItemResult(Item item, int index, double level, IReadOnlyList<Replication> replications) =>
        (Item, _index, Level, _replications) = (item, index, level, replications);

    /// <summary>The item as the scenario gave it.</summary>
    public Item Item { get; }

    /// <summary>The level that was simulated, whether given or found.</summary>
    public double Level { get; }

    /// <summary>Units served at once over units demanded, both totalled over the replications.</summary>
    public Estimate? FillRate => PooledFillRate.ToEstimate();

    /// <summary>The share of demands that were served whole at once.</summary>
    public Estimate? LineFillRate => (Mean(item => item.LinesServed) / Mean(item => item.LinesDemanded)).ToEstimate();

    /// <summary>The time average of stock on hand.</summary>
    public Estimate MeanStock => Stock.ToEstimate().GetValueOrDefault();

    /// <summary>The time average of units backordered.</summary>
    public Estimate MeanBackorders => Mean(item => item.MeanBackorders).ToEstimate().GetValueOrDefault();

    /// <summary>Units demanded in a replication.</summary>
    public Estimate UnitsDemanded => Mean(item => item.UnitsDemanded).ToEstimate().GetValueOrDefault();

    /// <summary>Units served at once in a replication.</summary>
    public Estimate UnitsServed => Mean(item => item.UnitsServed).ToEstimate().GetValueOrDefault();

    /// <summary>Demands in all replications together.</summary>
    internal long Lines => _replications.Sum(replication => replication.Items[_index].LinesDemanded);

    internal Statistic PooledFillRate => Mean(item => item.UnitsServed) / Mean(item => item.UnitsDemanded);

    internal Statistic Stock => Mean(item => item.MeanStock);

    internal Statistic Mean(Func<ItemTotals, double> measure) =>
        Statistic.Mean(_replications, replication => measure(replication.Items[_index]));
}
