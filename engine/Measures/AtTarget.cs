using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Measures;

/// <summary>What an item would hold at exactly its target, with the error of calibration taken out.</summary>
/// <remarks>
/// A calibrated level misses the target a little, and the stock measured at it is off by as much. The measuring runs
/// are independent of calibration, so they show by how far. Moving their stock that far along the curve leaves only
/// their own noise, which the replications show. The curve is nearly straight in the log odds of a miss.
/// </remarks>
internal sealed class AtTarget
{
    private readonly SimulationResult _result;
    private readonly int _index;
    private readonly TargetPoint _point;
    private readonly Statistic _excess;

    /// <summary>The result's levels must be calibrated.</summary>
    public AtTarget(SimulationResult result, int index)
    {
        (_result, _index, _point) = (result, index, result.Plan.Targets[index]);
        _excess = ExcessLogOdds(
            result, index, Target, Mean(totals => totals.UnitsServed), Mean(totals => totals.UnitsMissed));
    }

    public double Target => _point.Target;

    /// <summary>Whether the level in use is the next whole number above the exact one.</summary>
    public bool IsRounded => _result.Plan.Levels[_index] != _point.Level;

    public Statistic Stock => (Mean(totals => totals.MeanStock) + _excess * _point.StockSlope).AtLeast(0);

    /// <summary>Stock less backorders rises just as the level does, unless sales are lost.</summary>
    public Statistic Backorders => (Mean(totals => totals.MeanBackorders)
        + _excess * (_result.Scenario.LosesSales ? 0 : _point.StockSlope - _point.LevelSlope)).AtLeast(0);

    /// <summary>Units not served at once, per unit of time.</summary>
    public Statistic MissedRate =>
        Mean(totals => totals.UnitsDemanded) * ((1 - Target) / _result.Replications[0].Length);

    /// <summary>
    /// The half-width of the level. Calibration scatters as the measuring runs do, in proportion to their lengths.
    /// </summary>
    public double? LevelHalfWidth
    {
        get
        {
            double level = _result.Plan.Levels[_index];
            double? exact = _excess.ToEstimate()?.HalfWidth * Math.Sqrt(LengthRatio(_result)) * _point.LevelSlope;
            double Reach(double change) => Math.Abs(LevelCurve.NextWhole(_point.Level + change) - level);
            return IsRounded && exact is { } half ? Math.Max(Reach(half), Reach(-half)) : exact;
        }
    }

    /// <summary>
    /// The half-width of the log odds of a miss in the shorter of calibrating and measuring: as measured, or as the
    /// number of shortages to be expected implies, whichever is more.
    /// </summary>
    public double Doubt
    {
        get
        {
            double units = _result.Scenario.Items[_index].DemandRate * _result.TotalTime;
            double expected = 2 * Math.Sqrt(Shortages.OneMore(_result, _index) / (Target * (1 - Target) * units));
            double measured = _excess.ToEstimate()?.HalfWidth ?? 0;
            return Math.Max(measured, expected) * Math.Sqrt(Math.Max(LengthRatio(_result), 1));
        }
    }

    /// <summary>How many times longer the measuring runs are than calibration's, in all.</summary>
    public static double LengthRatio(SimulationResult result) =>
        result.ReplicationCount * result.Demands / result.Plan.CalibrationDemands;

    /// <summary>An item's log odds of a miss, from its units in a replication, less those of a target.</summary>
    public static Statistic ExcessLogOdds(
        SimulationResult result, int index, double target, Statistic served, Statistic missed)
    {
        if (target == 0)
        {
            return missed * 0;
        }

        // One more shortage than was seen, and one more demand served, keep the error above 0 where there was none.
        Item item = result.Scenario.Items[index];
        double oneMissed = Shortages.OneMore(result, index) / result.ReplicationCount;
        double oneServed = item.SizeMean * Math.Min(result.Exposures[index], 1) / result.ReplicationCount;
        (double perMissed, double perServed) = (1 / (missed.Value + oneMissed), 1 / (served.Value + oneServed));
        Statistic error = (missed * perMissed - served * perServed)
            .WithUnseenVariance(Square(oneMissed * perMissed) + Square(oneServed * perServed));
        error = Shortages.WithTableError(result, error, amount: 1);

        // 2 (x − 1) / (x + 1) is log x to third order. It stays finite with no miss, and has the same bits everywhere.
        (double above, double below) = (missed.Value * target, served.Value * (1 - target));
        double value = above + below > 0 ? 2 * (above - below) / (above + below) : 0;

        // The logarithm of an estimate is too low by half its variance, which would add up over many items.
        double bias = double.IsFinite(error.Variance) ? (target - 0.5) * Math.Min(error.Variance, 1) : 0;
        return error.WithValue(value + bias);
    }

    private Statistic Mean(Func<ItemTotals, double> total) =>
        _result.Mean(run => total((run.Second ?? run.Items)[_index]));

    private static double Square(double value) => value * value;
}
