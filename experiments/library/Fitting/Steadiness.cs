using MathNet.Numerics;

namespace FullTruckload.Sim.Experiments.Fitting;

/// <summary>
/// Tests a series for a trend or season, in constant memory. Lumpy demand swings by itself, so the periods' totals must
/// differ by more than each of two kinds of noise explains: the scatter of the slices within periods, which covers
/// items that are ordered together, and the variance under the fitted model, which covers bursts that outlast a slice.
/// </summary>
internal sealed class Steadiness(Periods periods, string measure)
{
    /// <summary>
    /// The least ratio of the busiest period to the quietest that is reported. In a long history, even swings too small
    /// to matter are statistically significant.
    /// </summary>
    private const double MaterialRatio = 1.25;

    private int _slice;
    private int _period;
    private double _sliceTotal;
    private double _periodTotal;
    private double _total;
    private double _sliceSquares;
    private double _periodSquares;
    private (int Period, double Total) _low = (0, double.PositiveInfinity);
    private (int Period, double Total) _high;

    /// <summary>Slices must come in order.</summary>
    public void Add(int slice, double value)
    {
        if (slice > _slice)
        {
            MoveTo(slice);
        }

        _sliceTotal += slice < 0 ? 0 : value;
    }

    /// <summary>Ends the series, and names its quietest and busiest period if chance does not explain them.</summary>
    /// <param name="modelVariance">The variance of a period's total, were demand steady.</param>
    /// <param name="significance">The chance of a false alarm that each of the two tests may have.</param>
    public string? Test(double modelVariance, double significance)
    {
        MoveTo(periods.Count * periods.Slices);
        if (periods.Count < Periods.Fewest || _high.Total <= MaterialRatio * _low.Total)
        {
            return null;
        }

        // A one-way analysis of variance, and a chi-squared test of dispersion.
        double spread = _periodSquares - (_total * _total / periods.Count);
        double between = spread / periods.Slices;
        double within = Math.Max(0, _sliceSquares - (_periodSquares / periods.Slices));
        double betweenDegrees = periods.Count - 1;
        double withinDegrees = periods.Count * (periods.Slices - 1.0);
        bool exceedsScatter =
            SpecialFunctions.BetaRegularized(withinDegrees / 2, betweenDegrees / 2, within / (within + between))
            < significance;
        bool exceedsModel = modelVariance == 0
            || SpecialFunctions.GammaUpperRegularized(betweenDegrees / 2, spread / modelVariance / 2) < significance;
        return exceedsScatter && exceedsModel
            ? $"{_low.Total:#,0.##} {measure} in the {periods.Name} from {periods.StartOf(_low.Period):O}, "
                + $"but {_high.Total:#,0.##} from {periods.StartOf(_high.Period):O}"
            : null;
    }

    private void MoveTo(int slice)
    {
        _sliceSquares += _sliceTotal * _sliceTotal;
        _periodTotal += _sliceTotal;
        (_slice, _sliceTotal) = (slice, 0);

        int period = slice / periods.Slices;
        if (period > _period)
        {
            ClosePeriod();
            _low = period > _period + 1 && _low.Total > 0 ? (_period + 1, 0) : _low;
            (_period, _periodTotal) = (period, 0);
        }
    }

    private void ClosePeriod()
    {
        _total += _periodTotal;
        _periodSquares += _periodTotal * _periodTotal;
        _low = _periodTotal < _low.Total ? (_period, _periodTotal) : _low;
        _high = _periodTotal > _high.Total ? (_period, _periodTotal) : _high;
    }
}
