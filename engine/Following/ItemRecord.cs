namespace FullTruckload.Sim.Following;

/// <summary>A weighted mean of daily units, which forgets at a given pace.</summary>
internal struct FadingMean
{
    public double Units;

    /// <summary>The weighted count of days, Σ weight × trade, where trade is 1 on an average day of the week.</summary>
    public double Days;

    /// <summary>Σ weight² × trade.</summary>
    private double _squaredDays;

    public readonly double Rate => Units / Days;

    /// <summary>The variance of <see cref="Rate"/>, over that of one day's units.</summary>
    public readonly double Noise => _squaredDays / (Days * Days);

    public void Add(double kept, double units, double trade) =>
        (Units, Days, _squaredDays) = (Units * kept + units, Days * kept + trade, _squaredDays * kept * kept + trade);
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

    public readonly double MeanSize => Usual.Units / _lines;

    /// <summary>The variance of a day's units about the recent rate, over their mean. It is in units.</summary>
    public readonly double Dispersion => _squares / Usual.Units;

    /// <summary>
    /// The weight of the item's own <see cref="Dispersion"/> when it is blended with that of all items. It is low where
    /// a few days make up most of the estimate.
    /// </summary>
    public readonly double Evidence =>
        _fourths > 0 ? _squares * _squares / (_squares * _squares + Memory.PriorDays * _fourths) : 0;

    /// <summary>
    /// Adds one day. <paramref name="trade"/> is how busy its day of the week is, with 1 for average.
    /// </summary>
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
        Silence = units > 0 ? 0 : Silence + trade;
    }
}
