using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Following;

/// <summary>A weighted mean of daily units, which forgets at a given pace.</summary>
internal struct FadingMean
{
    public double Units;

    /// <summary>The weighted count of days, Σ weight × trade, where trade is 1 on an average day of the week.</summary>
    public double Days;

    /// <summary>Σ weight² × trade.</summary>
    private double _squaredDays;

    public double Rate { get; private set; }

    /// <summary>The variance of <see cref="Rate"/>, over that of one day's units.</summary>
    public double Noise { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double kept, double units, double trade)
    {
        (Units, Days, _squaredDays) = (Units * kept + units, Days * kept + trade, _squaredDays * kept * kept + trade);
        double perDay = 1 / Days;
        (Rate, Noise) = (Units * perDay, _squaredDays * perDay * perDay);
    }
}

/// <summary>All that is remembered of one item's days.</summary>
internal struct ItemRecord
{
    /// <summary>
    /// Old days start to lose weight in the usual rate only once it rests on more order lines than this, so that a slow
    /// item keeps enough data.
    /// </summary>
    private const double FewestLines = 100;

    public FadingMean Recent;
    public FadingMean Usual;

    /// <summary>The days since the item's last demand, each weighted by how busy its day of the week is.</summary>
    public double Silence;

    // Sums that fade as the usual rate does: of order lines, and of the second and fourth powers of the daily errors.
    private double _lines;
    private double _squares;
    private double _fourths;

    public readonly bool IsKnown => Usual.Units > 0;

    public double MeanSize { get; private set; }

    /// <summary>The variance of a day's units about the recent rate, over their mean. It is in units.</summary>
    public double Dispersion { get; private set; }

    /// <summary>The variance of the ratio of recent to usual rate that noise alone would cause.</summary>
    public double Noise { get; private set; }

    /// <summary>
    /// The weight of the item's own <see cref="Dispersion"/> when it is blended with that of all items. It is low where
    /// a few days make up most of the estimate.
    /// </summary>
    public double Evidence { get; private set; }

    /// <summary>
    /// Adds one day. <paramref name="trade"/> is how busy its day of the week is, with 1 for average.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double units, int lines, double trade)
    {
        // The error is measured from an estimated rate. Shrink its square to take out that estimate's own variance.
        double error = Recent.Days > 0 ? units - Recent.Rate * trade : 0;
        double square = error * error * Recent.Days / (Recent.Days + trade);

        double kept = _lines > FewestLines ? Memory.Long : 1;
        Recent.Add(Memory.Short, units, trade);
        Usual.Add(kept, units, trade);
        (_lines, _squares) = (_lines * kept + lines, _squares * kept + square);
        _fourths = _fourths * kept * kept + square * square;
        Silence = (Silence + trade) * (units > 0 ? 0 : 1);

        // Each of these is read several times a day, and divisions take most of the time.
        double perUnit = 1 / Usual.Units;
        (MeanSize, Dispersion) = (Usual.Units / _lines, _squares * perUnit);
        Noise = Dispersion * Usual.Days * perUnit * Recent.Noise;
        Evidence = _fourths > 0 ? _squares * _squares / (_squares * _squares + Memory.PriorDays * _fourths) : 0;
    }
}
