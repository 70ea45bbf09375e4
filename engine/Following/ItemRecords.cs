using System.Runtime.CompilerServices;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>
/// All that is remembered of four items' days. Days are counted as trade: 1 for an average day of the week, and more
/// for a busy one.
/// </summary>
internal struct ItemRecords
{
    /// <summary>Units on an average day. Each is drawn towards the next longer one, as far as it is noisy.</summary>
    public Memories Rates;

    /// <summary>The variance of a day's units about what was expected, over their mean. It is in units.</summary>
    public Quad Dispersion;

    /// <summary>Units in an order line.</summary>
    public Quad MeanSize;

    /// <summary>From 0 to 1: how clearly the item's recent rate has left its long one.</summary>
    public Quad Change;

    /// <summary>The variance of the long rate, over that of one day's units.</summary>
    public Quad Uncertainty;

    /// <summary>The orders that were due since its last demand, and the days that were counted for them.</summary>
    public Quad OrdersDue, SilentDays;

    /// <summary>A mask of the items whose silence is no chance.</summary>
    public Quad IsSilent;

    /// <summary>A fading sum of the units by which days were beyond an unusual one.</summary>
    public Quad Excess;

    // Fading sums: of units and trade for each memory, of order lines, and of the errors' squares and fourth powers.
    private Quad _shortUnits, _shortTrade, _middleUnits, _middleTrade, _units, _trade, _lines, _squares, _fourths;

    public readonly Quad Units => _units;

    /// <summary>A mask of the items that have had demand.</summary>
    public readonly Quad IsKnown => _units > 0;

    /// <summary>The rates, with the longer ones moved to the short one where the item has clearly changed.</summary>
    public readonly Memories ChangedRates
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(
            Rates.Short,
            Rates.Middle + Change * (Rates.Short - Rates.Middle),
            Rates.Long + Change * (Rates.Short - Rates.Long));
    }

    /// <summary>The most that a step of so much trade counts as, for an item that is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Quad Limit(double trade, double mostScatter)
    {
        // The scatter of a step; or for a slow item, of one in which it is ordered.
        Quad rate = Rates.Long.AtLeast(Rates.Middle).AtLeast(Rates.Short);
        Quad usual = rate * double.MaxNative(trade, 1);
        return rate * trade + mostScatter * usual.AtLeast((usual * Dispersion).Root()).AtLeast(Dispersion * 0.5);
    }

    /// <summary>Gives the items of a mask a past with no demand.</summary>
    public void Launch(Quad isNew, double days, RuleConstants constants)
    {
        _shortTrade += Quads.All(Math.Min(days, constants.HalfLives.Short)) & isNew;
        (_middleTrade, _trade) = (_middleTrade + (Quads.All(days) & isNew), _trade + (Quads.All(days) & isNew));
    }

    /// <summary>Notes whether the items sold. Both the trade and the days are 0 for those that are ignored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Listen(Quad units, Quad trade, Quad days, double silentOrders)
    {
        // A line that is a day's total stands for several orders, and only the dispersion shows how small they are.
        Quad isUnsold = ~(units > 0);
        Quad size = Dispersion.AtLeast(MeanSize * 0.25);
        OrdersDue = (OrdersDue + trade * Rates.Middle / (size + Quads.Tiny)) & isUnsold;
        SilentDays = (SilentDays + days) & isUnsold;
        IsSilent = OrdersDue > silentOrders;
    }

    /// <summary>Adds a step for the items of a mask. The units and lines of the others must be 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(
        Quad isLearnt, Quad units, Quad lines, Quad trade, Quad expected, in Fading kept, RuleConstants constants)
    {
        // The error is measured from an estimated rate. Shrink its square to take out that estimate's own variance.
        trade &= isLearnt;
        expected *= trade;
        Quad error = units - expected;
        Quad square = error * error * _middleTrade / (_middleTrade + trade + Quads.Tiny);

        Quad keep = isLearnt.Choose(Quads.All(kept.Short), Quad.One);
        (_shortUnits, _shortTrade) = (_shortUnits * keep + units, _shortTrade * keep + trade);
        keep = isLearnt.Choose(Quads.All(kept.Middle), Quad.One);
        (_middleUnits, _middleTrade) = (_middleUnits * keep + units, _middleTrade * keep + trade);
        keep = (isLearnt & (_lines > constants.FewestLines)).Choose(Quads.All(kept.Long), Quad.One);
        Quad scatter = (Dispersion * Dispersion.AtLeast(expected)).Root();
        Excess = Excess * keep + ((error - constants.Unusual * scatter).AtLeast(0) & IsKnown);
        (_units, _trade, _lines) = (_units * keep + units, _trade * keep + trade, _lines * keep + lines);
        (_squares, _fourths) = (_squares * keep + square, _fourths * keep * keep + square * square);
    }

    /// <summary>Works out the mean size and the dispersion from the sums.</summary>
    /// <param name="typical">The lumpiness of a typical item: the root of its dispersion over its mean size.</param>
    /// <param name="priorCount">The days that this is worth.</param>
    /// <param name="lumpiness">The items' own.</param>
    /// <returns>The weight that their own has. It is low where a few days make up most of the estimate.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad EstimateScatter(double typical, double priorCount, out Quad lumpiness)
    {
        Quad squared = _squares * _squares;
        Quad weight = squared / (squared + priorCount * _fourths + Quads.Tiny);
        lumpiness = (_squares * _lines).Root() / (_units + Quads.Tiny);
        Quad blended = weight * lumpiness + (1 - weight) * typical;
        MeanSize = _units / (_lines + Quads.Tiny);
        Dispersion = MeanSize * blended * blended;
        return weight;
    }

    /// <summary>Then works out the rates.</summary>
    /// <param name="change">The squared gap in units that shows a change, over the variance of so many units.</param>
    /// <param name="drift">See <see cref="RuleConstants.Drift"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EstimateRates(double change, double drift)
    {
        Quad dispersion = Dispersion;
        Uncertainty = 1 / (_trade + Quads.Tiny);
        Quad slow = _units * Uncertainty;
        Quad middle = Drawn(_middleUnits, _middleTrade, slow, dispersion, drift);
        Rates = new(Drawn(_shortUnits, _shortTrade, middle, dispersion, drift), middle, slow);

        // Bursts make a rate look too high far more often than too low, so the noise is taken at the higher of the two.
        Quad usual = slow * _shortTrade;
        Quad gap = _shortUnits - usual;
        Quad noise = change * dispersion * _shortUnits.AtLeast(usual);
        Change = (gap * gap - noise).AtLeast(0) / (gap * gap + Quads.Tiny);
    }

    /// <summary>The mean of a rate that has a gamma prior about another, given units over some trade.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad Drawn(Quad units, Quad trade, Quad towards, Quad dispersion, double drift) =>
        towards * (drift * units + dispersion) / (drift * towards * trade + dispersion + Quads.Tiny);
}
