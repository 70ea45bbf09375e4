using FullTruckload.Sim.Measures;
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
    public Estimate? FillRate => Measure.FillRate.Of(this);

    /// <summary>The share of demands that were served whole at once.</summary>
    public Estimate? LineFillRate => Measure.LineFillRate.Of(this);

    /// <summary>The time average of stock on hand.</summary>
    public Estimate MeanStock => Measure.MeanStock.Of(this).GetValueOrDefault();

    /// <summary>The time average of units backordered.</summary>
    public Estimate MeanBackorders => Measure.MeanBackorders.Of(this).GetValueOrDefault();

    /// <summary>Units demanded in a replication.</summary>
    public Estimate UnitsDemanded => Measure.UnitsDemanded.Of(this).GetValueOrDefault();

    /// <summary>Units served at once in a replication.</summary>
    public Estimate UnitsServed => Measure.UnitsServed.Of(this).GetValueOrDefault();

    /// <summary>Demands in all replications together.</summary>
    internal long Lines => _replications.Sum(replication => replication.Items[_index].LinesDemanded);

    internal ItemTotals TotalsIn(int replication) => _replications[replication].Items[_index];

    internal Statistic Mean(Func<ItemTotals, double> measure) =>
        Statistic.Mean(_replications, replication => measure(replication.Items[_index]));
}
