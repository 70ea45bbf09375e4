using System.Runtime.Intrinsics;
using FullTruckload.Sim.Measures;

namespace FullTruckload.Sim;

/// <summary>
/// One item's fill rate and mean stock as functions of its level. They are exact for the simulated history on an even
/// grid of levels, and linear between.
/// </summary>
public sealed class LevelCurve
{
    private readonly double _start;
    private readonly double _step;
    private readonly bool _isWhole;

    // At each level of the grid: the share of units not served at once, and the mean backorders.
    private readonly double[] _missed;
    private readonly double[] _backorders;

    internal LevelCurve(in ShortfallHistogram histogram, long lines, bool isWhole)
    {
        ReadOnlySpan<ShortfallHistogram.Bin> bins = histogram.Occupied(out _start);
        (_step, Lines, _isWhole) = (histogram.Width, lines, isWhole);
        _missed = new double[bins.Length + 1];
        _backorders = new double[bins.Length + 1];
        Vector128<double> weight = Vector128<double>.Zero;
        Vector128<double> moment = Vector128<double>.Zero;
        for (int edge = bins.Length - 1; edge >= 0; edge--)
        {
            weight += bins[edge].Weight;
            moment += bins[edge].Moment;
            Vector128<double> excess = moment - weight * (_start + edge * _step);
            (_backorders[edge], _missed[edge]) = (excess[0], excess[1]);
        }

        // At the lowest level nothing is served at once, so what is missed there is all that was demanded.
        (double length, double demanded) = (weight[0], _missed[0]);
        for (int edge = 0; edge < bins.Length; edge++)
        {
            _backorders[edge] /= length;
            _missed[edge] /= demanded;
        }
    }

    /// <summary>The number of demands that the curve rests on.</summary>
    public long Lines { get; }

    /// <summary>The share of units served at once at a level.</summary>
    public double FillRate(double level) => 1 - Interpolate(_missed, level);

    /// <summary>The time average of stock on hand at a level.</summary>
    public double MeanStock(double level) =>
        level <= _start ? 0 : level - (_start + _backorders[0]) + Interpolate(_backorders, level);

    /// <summary>The smallest level that meets a target: a whole number where all sizes and loads are.</summary>
    public double LevelFor(double targetFillRate)
    {
        if (Setting.TargetFillRate.Fault(targetFillRate) is { } fault)
        {
            throw new ArgumentOutOfRangeException(nameof(targetFillRate), fault);
        }

        // Below 1 however small the target, so that the curve falls across the step that is found.
        double allowed = Math.Min(1 - targetFillRate, Math.BitDecrement(1.0));
        int edge = 1;
        while (_missed[edge] > allowed)
        {
            edge++;
        }

        double level = _start + _step * (edge - (allowed - _missed[edge]) / (_missed[edge - 1] - _missed[edge]));
        return _isWhole ? Math.Ceiling(level - 1e-6) + 0 : level;
    }

    private double Interpolate(double[] values, double level)
    {
        double position = Math.Clamp((level - _start) / _step, 0, values.Length - 1);
        int edge = Math.Min((int)position, values.Length - 2);
        return values[edge] + (position - edge) * (values[edge + 1] - values[edge]);
    }
}
