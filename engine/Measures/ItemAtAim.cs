using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Measures;

/// <summary>What a figure gains with each unit of an item's stock, its backorders and its rate of misses.</summary>
internal readonly record struct Prices(double Stock, double Backorders, double Missed)
{
    public Prices Less(double times, Prices other) =>
        new(Stock - times * other.Stock, Backorders - times * other.Backorders, Missed - times * other.Missed);
}

/// <summary>An item's part of <see cref="AtAim"/>: before rounding, and at exactly any target it is held to.</summary>
internal sealed class ItemAtAim
{
    private readonly AimPoint _at;
    private readonly bool _backorders;
    private readonly Statistic _stockChange;
    private readonly Statistic _levelChange;
    private readonly Statistic _missedChange;

    // The variance of calibration's estimate of the log odds of a miss.
    private readonly double _calibrationVariance;

    public ItemAtAim(SimulationResult result, int index, AimPoint at, Func<Replication, ItemTotals> totals)
    {
        _at = at;
        _backorders = !result.Scenario.LosesSales;
        double perTime = 1 / result.Replications[0].Length;
        Statistic demanded = result.Mean(run => totals(run).UnitsDemanded);
        Statistic measured = result.Mean(run => totals(run).UnitsMissed);
        Statistic missed = (measured + demanded * at.FillRateRounding).AtLeast(0);
        Statistic excess =
            AtTarget.ExcessLogOdds(result, index, at.Point.Target, (demanded - missed).AtLeast(0), missed);

        _stockChange = excess * (IsHeld ? at.Point.StockSlope : 0) - at.StockRounding;
        _levelChange = excess * (IsHeld ? at.Point.LevelSlope : 0) - at.LevelRounding;
        Demanded = demanded * perTime;
        Missed = IsHeld ? Demanded * (1 - at.Point.Target) : missed * perTime;
        _missedChange = Missed - measured * perTime;
        Stock = result.Mean(run => totals(run).MeanStock) + _stockChange;

        // Calibration scatters as the measuring runs do, in proportion to their lengths.
        _calibrationVariance = excess.Variance > 0 ? Math.Min(excess.Variance * AtTarget.LengthRatio(result), 1) : 0;
    }

    /// <summary>Units per unit of time.</summary>
    public Statistic Demanded { get; }

    /// <summary>Units not served at once, per unit of time.</summary>
    public Statistic Missed { get; }

    public Statistic Stock { get; }

    /// <summary>Whether its level moves with the aim.</summary>
    public bool Moves => _at.Role is AimRole.Common or AimRole.Free;

    /// <summary>The variance of its level about the best, in the log odds of a miss. A target leaves none.</summary>
    public double LevelVariance => IsOptimised ? _calibrationVariance : 0;

    /// <summary>By how much it misses more than calibration foresaw, in the log odds. 0 unless optimised.</summary>
    public Statistic Optimism => IsOptimised && Demanded.Value > 0
        ? (Missed - Demanded * (1 - _at.Point.Target)) * (1 / MissesPerLogOdds)
        : Missed * 0;

    /// <summary>The mean square of its move to a target, in the log odds of a miss.</summary>
    public double MoveVariance => IsHeld ? _calibrationVariance : 0;

    private bool IsHeld => _at.Role is AimRole.Floor or AimRole.Common;

    private bool IsOptimised => _at.Role is AimRole.Free or AimRole.BetweenSteps;

    private double MissesPerLogOdds => Demanded.Value * _at.Point.Target * (1 - _at.Point.Target);

    /// <summary>What a figure gains over its measured value.</summary>
    public Statistic Change(Prices prices) => _stockChange * prices.Stock + _missedChange * prices.Missed
        + (_stockChange - _levelChange) * (_backorders ? prices.Backorders : 0);

    /// <summary>What a figure gains as the log odds of a miss fall by 1.</summary>
    public double Slope(Prices prices)
    {
        (_, _, double level, double stock) = _at.Point;
        return prices.Stock * stock + (_backorders ? prices.Backorders * (stock - level) : 0)
            - prices.Missed * MissesPerLogOdds;
    }

    /// <summary>The misses that rounding saves are known from calibration alone, and share its error.</summary>
    public double RoundingVariance(Prices prices)
    {
        double fillRate = _at.Point.Target;
        double gain = IsHeld
            ? Slope(prices with { Missed = 0 }) * _at.FillRateRounding / (fillRate * (1 - fillRate))
            : prices.Missed * Demanded.Value * _at.FillRateRounding;
        return gain * gain * _calibrationVariance;
    }
}
