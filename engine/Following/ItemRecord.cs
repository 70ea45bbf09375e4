namespace FullTruckload.Sim.Following;

/// <summary>A weighted mean of daily units, which forgets at a given pace.</summary>
internal struct FadingMean
{
    public double Units;

    /// <summary>Σ weight × trade, in average days.</summary>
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
    /// <summary>A slow item forgets nothing until it remembers so many order lines.</summary>
    private const double FewestLines = 100;

    public FadingMean Recent;
    public FadingMean Usual;

    /// <summary>Average days of trade since its last demand.</summary>
    public double Silence;

    // With the weights of the usual rate: order lines, and the second and fourth powers of the days' errors.
    private double _lines;
    private double _squares;
    private double _fourths;

    public readonly bool IsKnown => Usual.Units > 0;

    public readonly double MeanSize => Usual.Units / _lines;

    /// <summary>The variance of a day's units about the recent rate, over their mean. It is in units.</summary>
    public readonly double Dispersion => _squares / Usual.Units;

    /// <summary>
    /// The weight that <see cref="Dispersion"/> deserves. It is low where a few days make up most of it.
    /// </summary>
    public readonly double Evidence =>
        _fourths > 0 ? _squares * _squares / (_squares * _squares + Memory.PriorDays * _fourths) : 0;

    /// <summary>Notes a day with this many average days of trade.</summary>
    public void Add(double units, int lines, double trade)
    {
        // The error of a mean over few days is no part of the demand's own scatter.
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
