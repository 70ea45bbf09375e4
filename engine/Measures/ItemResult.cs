using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim;

/// <summary>One item's level, and what was measured at it. A measure with no data is null.</summary>
public sealed class ItemResult
{
    private readonly SimulationResult _result;
    private readonly int _index;

    internal ItemResult(SimulationResult result, int index)
    {
        (_result, _index, Item) = (result, index, result.Scenario.Items[index]);
        Level = result.Replications[0].MeanLevels is null
            ? result.Plan.Levels[index]
            : MeanLevel(result.Replications, index);
    }

    /// <summary>The item as the scenario gave it.</summary>
    public Item Item { get; }

    /// <summary>The level that was simulated, whether given or found. If it followed demand, its mean.</summary>
    public double Level { get; }

    /// <summary>
    /// The half-width of a calibrated level's 95 % interval. Null for other levels, and with one replication.
    /// </summary>
    public double? LevelHalfWidth => AtTarget?.LevelHalfWidth;

    /// <summary>
    /// The mean stock at exactly the target, with an interval that allows for the error of calibration. Unlike
    /// <see cref="MeanStock"/>, it does not depend on where the level fell. Null unless that was calibrated.
    /// </summary>
    public Estimate? StockAtTarget => Measure.StockAtTarget.Of(this);

    /// <summary>The share of units served at once, over all replications: counted, or as expected.</summary>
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
    internal long Lines => _result.Replications.Sum(replication => replication.Items[_index].LinesDemanded);

    internal SimulationResult Result => _result;

    internal int Index => _index;

    internal AtTarget? AtTarget => _result.Plan.Targets.Length > 0 ? new AtTarget(_result, _index) : null;

    internal ItemTotals TotalsIn(int replication) => _result.Replications[replication].Items[_index];

    internal Statistic Mean(Func<ItemTotals, double> measure) =>
        Statistic.Mean(_result.Replications, replication => measure(replication.Items[_index]));

    internal ItemTotals CountsIn(int replication) => _result.Replications[replication].Counts[_index];

    internal Statistic MeanCount(Func<ItemTotals, double> measure) =>
        Statistic.Mean(_result.Replications, replication => measure(replication.Counts[_index]));

    private static double MeanLevel(IReadOnlyList<Replication> runs, int item) =>
        runs.Average(run => run.MeanLevels![item]);
}
