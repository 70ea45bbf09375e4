using System.Runtime.Intrinsics;
using FullTruckload.Sim.Measures;

namespace FullTruckload.Sim;

/// <summary>
/// One item's fill rate and mean stock as functions of its level. They are exact for the simulated history on a grid
/// of levels, and linear between.
/// </summary>
public sealed class LevelCurve
{
    /// <summary>A slope is taken between odds of a miss this many times higher and lower than the target's.</summary>
    private const double OddsStep = 1.1;

    private const double LogOfOddsStep = 0.09531017980432486;

    private readonly double _start;
    private readonly double _step;

    // The levels of a grid that is not even. Its step is then the widest.
    private readonly double[]? _levels;

    // At each level of the grid: the share of units not served at once, and the mean stock.
    private readonly double[] _missed;
    private readonly double[] _stock;

    /// <summary>A part of a curve, from its values at two or more levels.</summary>
    internal LevelCurve(LevelCurve whole, double start, double step, double[] missed, double[] stock)
    {
        (Lines, IsWhole) = (whole.Lines, whole.IsWhole);
        (DemandRate, MeanShortfall) = (whole.DemandRate, whole.MeanShortfall);
        (_start, _step, _missed, _stock) = (start, step, missed, stock);
    }

    /// <summary>A curve from its values at two or more rising levels.</summary>
    internal LevelCurve(
        (double Level, double Missed, double Stock)[] points,
        long lines,
        bool isWhole,
        double rate,
        double meanShortfall)
    {
        (Lines, IsWhole, DemandRate, MeanShortfall) = (lines, isWhole, rate, meanShortfall);
        (_levels, _missed, _stock) = (new double[points.Length], new double[points.Length], new double[points.Length]);
        for (int i = 0; i < points.Length; i++)
        {
            (_levels[i], _missed[i], _stock[i]) = points[i];
            _step = i > 0 ? Math.Max(_step, _levels[i] - _levels[i - 1]) : 0;
        }

        _start = _levels[0];
    }

    internal LevelCurve(in ShortfallHistogram histogram, long lines, bool isWhole)
    {
        ReadOnlySpan<ShortfallHistogram.Bin> bins = histogram.Occupied(out _start);
        (_step, Lines, IsWhole) = (histogram.Width, lines, isWhole);
        _missed = new double[bins.Length + 1];
        _stock = new double[bins.Length + 1];

        // The stock array holds backorders for now; the last step converts them.
        Vector128<double> time = Vector128<double>.Zero;
        Vector128<double> misses = Vector128<double>.Zero;
        for (int edge = bins.Length - 1; edge >= 0; edge--)
        {
            time += bins[edge].Time;
            misses += bins[edge].Misses;
            (_stock[edge], _missed[edge]) = (time[1] - time[0] * LevelAt(edge), misses[1] - misses[0] * LevelAt(edge));
        }

        // At the lowest level nothing is served at once and nothing is in stock. From there, stock less backorders
        // rises with the level.
        (double length, double demanded, double mostBackorders) = (time[0], _missed[0], _stock[0]);
        (DemandRate, MeanShortfall) = (demanded / length, _start + mostBackorders / length);
        for (int edge = 0; edge <= bins.Length; edge++)
        {
            _stock[edge] = edge * _step + (_stock[edge] - mostBackorders) / length;
            _missed[edge] /= demanded;
        }
    }

    /// <summary>The number of demands that the curve rests on.</summary>
    public long Lines { get; }

    /// <summary>Whether all sizes and all loads were whole numbers.</summary>
    internal bool IsWhole { get; }

    /// <summary>Units demanded per unit of time.</summary>
    internal double DemandRate { get; }

    /// <summary>The time average of level less net stock, where unmet demand is backordered.</summary>
    internal double MeanShortfall { get; }

    /// <summary>Whether <see cref="Levels"/> are all that an item may have: whole numbers, one apart.</summary>
    internal bool IsDiscrete => IsWhole && _step <= 1;

    /// <summary>The share of units served at once at a level.</summary>
    public double FillRate(double level) => 1 - Interpolate(_missed, level);

    /// <summary>The time average of stock on hand at a level.</summary>
    public double MeanStock(double level) =>
        Interpolate(_stock, level) + Math.Max(level - LevelAt(_stock.Length - 1), 0);

    /// <summary>The smallest level that meets a target: a whole number where all sizes and loads are.</summary>
    public double LevelFor(double targetFillRate)
    {
        if (Setting.TargetFillRate.Fault(targetFillRate) is { } fault)
        {
            throw new ArgumentOutOfRangeException(nameof(targetFillRate), fault);
        }

        return InUse(ExactLevel(1 - targetFillRate));
    }

    /// <summary>
    /// The levels at which the curve is exact, in rising order. If a least level is given, they start with it.
    /// </summary>
    internal double[] Levels(double? least)
    {
        if (_levels is not null)
        {
            double lowest = Math.Max(least ?? _start, _start);
            return [lowest, .. _levels.Where(level => level > lowest)];
        }

        (double start, double step) = IsDiscrete ? (NextWhole(_start), 1) : (_start, _step);
        double first = Math.Max(least ?? start, start);
        int skipped = (int)((first - start) / step) + 1;
        int count = (int)Math.Ceiling((LevelAt(_stock.Length - 1) - start) / step - 1e-6) + 1 - skipped;
        return [first, .. Enumerable.Range(skipped, Math.Max(count, 0)).Select(edge => start + edge * step)];
    }

    internal static double NextWhole(double level) => Math.Ceiling(level - 1e-6) + 0;

    internal double InUse(double exactLevel) => IsWhole ? NextWhole(exactLevel) : exactLevel;

    internal TargetPoint PointAt(double target)
    {
        static double WithOdds(double missed, double factor) => missed * factor / (1 - missed + missed * factor);

        double low = ExactLevel(WithOdds(1 - target, OddsStep));
        double high = ExactLevel(WithOdds(1 - target, 1 / OddsStep));
        return new TargetPoint(
            target,
            ExactLevel(1 - target),
            LevelSlope: (high - low) / (2 * LogOfOddsStep),
            StockSlope: (MeanStock(high) - MeanStock(low)) / (2 * LogOfOddsStep));
    }

    /// <summary>
    /// The stretch of levels that a target's point and slopes are read from, and about how far the straight line
    /// between two levels of the grid may there be from the true fill rate.
    /// </summary>
    internal (double Low, double High, double Error) Around(double target)
    {
        // Beyond its ends the curve is taken as flat, as a whole curve is.
        double Missed(int edge) => _missed[Math.Clamp(edge, 0, _missed.Length - 1)];
        double Bend(int edge) => Math.Abs(Missed(edge - 1) - 2 * Missed(edge) + Missed(edge + 1));

        int above = EdgeAbove(1 - target);
        double reach = _step + 2 * LogOfOddsStep * PointAt(target).LevelSlope;
        return (
            LevelAt(above - 1) - reach,
            LevelAt(above) + reach,
            IsDiscrete ? 0 : Math.Max(Bend(above - 1), Bend(above)) / 8);
    }

    private static double Between(double[] values, double position)
    {
        int edge = Math.Min((int)position, values.Length - 2);
        return values[edge] + (position - edge) * (values[edge + 1] - values[edge]);
    }

    private double LevelAt(double edge) => _levels is null ? _start + _step * edge : Between(_levels, edge);

    private double EdgeAt(double level)
    {
        if (_levels is null)
        {
            return (level - _start) / _step;
        }

        int found = Array.BinarySearch(_levels, level);
        int below = Math.Clamp(found < 0 ? ~found - 1 : found, 0, _levels.Length - 2);
        return below + (level - _levels[below]) / (_levels[below + 1] - _levels[below]);
    }

    /// <summary>The first level of the grid, after the lowest, that misses no more than this share.</summary>
    private int EdgeAbove(double missed)
    {
        // Below 1 however small the target, so that the curve falls across the step that is found.
        double allowed = Math.Min(missed, Math.BitDecrement(1.0));
        int edge = 1;
        while (edge < _missed.Length - 1 && _missed[edge] > allowed)
        {
            edge++;
        }

        return edge;
    }

    private double ExactLevel(double missed)
    {
        int edge = EdgeAbove(missed);
        double fall = _missed[edge - 1] - _missed[edge];
        return LevelAt(fall > 0 ? edge - Math.Clamp((missed - _missed[edge]) / fall, 0, 1) : edge);
    }

    private double Interpolate(double[] values, double level) =>
        Between(values, Math.Clamp(EdgeAt(level), 0, values.Length - 1));
}
