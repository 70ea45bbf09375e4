using System.Runtime.CompilerServices;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>
/// Learns the items' demand from the steps so far, without being misled by outliers, holidays or silences. It knows
/// nothing of trucks.
/// </summary>
/// <param name="items">Their number.</param>
/// <param name="periods">The history's.</param>
/// <param name="leadTime">In days. Its forecasts are judged by how they do in the middle of it.</param>
/// <param name="constants">The rule's.</param>
internal sealed class DemandLearner(int items, PeriodEnds periods, double leadTime, RuleConstants constants)
{
    private readonly Fading _ofADay = Fading.Over(1, constants);
    private readonly double _ofABlock = Fading.Kept(periods.BlockLength, constants.HalfLives.Long);

    // The forecasts that are still to be judged, in a ring with the block that each is for.
    private readonly Forecasts?[] _forecasts =
        new Forecasts[1 + (int)Math.Min(leadTime / 2 / periods.BlockLength, periods.BlocksInYear / 4)];

    // The seasonal factors of the block under way, and the weights of the items' rates in it.
    private readonly Factors[] _factors = [.. Enumerable.Repeat(Factors.None, Quads.For(items))];
    private readonly Memories[] _weights = [.. Enumerable.Repeat(Memories.Ones * Quads.All(1.0 / 3), Quads.For(items))];

    // Fading sums for all items together: over the days of trade, and over all days.
    private (double Units, double Lines, double Trade) _total;
    private (double Closed, double Trade) _calendar;
    private double _daysLearnt;
    private int _daysInBlock;
    private double _lumpiness = 1;

    public ItemRecords[] Records { get; } = new ItemRecords[Quads.For(items)];

    public Week Week { get; } = new(constants);

    public Season Season { get; } = new(Quads.For(items), periods, constants);

    public Blend Blend { get; } = new(Quads.For(items), constants);

    /// <summary>All items' units on an average day of the last months; 0 before any demand.</summary>
    public double UsualRate { get; private set; }

    /// <summary>A typical item's dispersion, over its mean size.</summary>
    public double Lumps => _lumpiness * _lumpiness;

    /// <summary>Whether the last step was a holiday.</summary>
    public bool WasClosed { get; private set; }

    /// <summary>Whether any item was silent or ignored in the last step of trade.</summary>
    public bool IsAnyAbsent { get; private set; }

    /// <summary>The least size of a giant order, for an item that is usually ordered in far smaller ones.</summary>
    public double GiantSize =>
        double.MaxNative(RuleConstants.GiantDays * UsualRate, RuleConstants.GiantLines * UsualLine);

    private double UsualLine => _total.Units / (_total.Lines + Quads.Tiny);

    /// <summary>
    /// The share of all units by which items' days went beyond an unusual one. The item with most is left out, so that
    /// no single order or promotion sets it. Totals do not show it.
    /// </summary>
    public double Tail()
    {
        (Quad excess, Quad most, Quad units) = (Quad.Zero, Quad.Zero, Quad.Zero);
        foreach (ref readonly ItemRecords own in Records.AsSpan())
        {
            (excess, most, units) = (excess + own.Excess, most.AtLeast(own.Excess), units + own.Units);
        }

        return periods.AreTotals ? 0 : Math.Max(excess.Sum() - most.Max(), 0) / (units.Sum() + Quads.Tiny);
    }

    /// <summary>The most that four items' demand in a step counts as. It keeps outliers out of the estimates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad Limit(in ItemRecords own, double trade) => own.IsKnown.Choose(
        own.Limit(trade, constants.MostScatter),
        Quads.All(Math.Max(constants.MostAtFirst * UsualRate * double.MaxNative(trade, 1), UsualLine / 10)));

    public double TradeOf(Step step) => periods.AreTotals ? step.Days : Week[step.FirstDay];

    /// <summary>Notes a step that has just ended.</summary>
    /// <param name="step">It has been added up.</param>
    /// <param name="limit">In the opening steps, what stands in for each item's own limit on a day.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(Step step, double? limit = null)
    {
        (double trade, bool isEmpty) = (TradeOf(step), step.Total.Lines == 0);
        Fading kept = step.Days == 1 ? _ofADay : Fading.Over(step.Days, constants);
        WasClosed = isEmpty && _total.Lines > constants.SilentOrders * _total.Trade
            && _calendar.Closed < RuleConstants.MostClosedShare * _calendar.Trade;
        _calendar = (_calendar.Closed * kept.Long + (isEmpty ? trade : 0), _calendar.Trade * kept.Long + trade);

        (double units, double recent) = WasClosed ? (0, UsualRate) : LearnItems(step, trade, kept, limit * step.Days);
        if (recent > 0 && limit is null && !periods.AreTotals && constants.HasWeekdays)
        {
            Week.Learn(step.FirstDay, double.MinNative(units / recent, constants.MostScatter));
        }

        if (!WasClosed && (units > 0 || recent > 0))
        {
            _total = (
                _total.Units * kept.Long + units,
                _total.Lines * kept.Long + step.Total.Lines,
                _total.Trade * kept.Long + trade);
            (UsualRate, _daysLearnt) = (_total.Units / _total.Trade, _daysLearnt + step.Days);
        }

        if ((_daysInBlock += step.Days) == Week.Days || periods.AreTotals)
        {
            EndBlock();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EndBlock()
    {
        ref Forecasts? due = ref _forecasts[Season.Blocks % _forecasts.Length];
        if (due is not null)
        {
            Blend.Learn(Season.Current, due, Records, _ofABlock);
        }

        Season.NextBlock(Records);
        Season.Find(Records, start: 0, lengths: null, _factors);
        (due, _daysInBlock) = (due ?? new Forecasts(Records.Length), 0);
        for (int quad = 0; quad < Records.Length; quad++)
        {
            _weights[quad] = Blend.Weights(_factors[quad]);
            (due.Rates[quad], due.Factors[quad]) = (Season.Current[quad].Rates, _factors[quad]);
        }

        due.HaveYear = Season.HasLastYear;
        if (_forecasts.Length > 1)
        {
            Season.Find(Records, start: _forecasts.Length - 1, lengths: null, due.Factors);
        }
    }

    /// <summary>Returns the units that count, and the recent rate of the items that they count for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Units, double Recent) LearnItems(Step step, double trade, in Fading kept, double? limit)
    {
        (Quad total, Quad recent, Quad isAbsent) = (Quad.Zero, Quad.Zero, Quad.Zero);
        Span<Season.Block> block = Season.Current;
        for (int quad = 0; quad < Records.Length; quad++)
        {
            ref ItemRecords own = ref Records[quad];
            ref readonly Tally tally = ref step.Items.At(quad);
            (Quad units, Quad lines) = (tally.Units & ~tally.IsIgnored, tally.Lines);
            if (limit is not null || (own.Rates.Long * constants.MostScatter - units < 0).Any())
            {
                (units, lines) = Admit(ref own, units, lines, limit is { } most ? Quads.All(most) : Limit(own, trade));
            }

            Quad counts = (own.IsKnown | (units > 0)) & ~tally.IsIgnored;
            Quad ownTrade = Quads.All(trade) & counts;
            own.Listen(units, ownTrade, Quads.All(step.Days) & counts, constants.SilentOrders);
            Quad expected = own.ChangedRates.Dot(_weights.At(quad));
            (counts, isAbsent) = (counts & ~own.IsSilent, isAbsent | own.IsSilent | tally.IsIgnored);
            (total, recent) = (total + units, recent + (own.Rates.Short & counts));
            own.Add(counts, units, lines & counts, ownTrade, expected, kept, constants);

            // The year remembers silences too: they may be an item's season.
            block.At(quad).Units += units;
            block.At(quad).Trade += ownTrade;
        }

        // Fading units vary less than the same number of plain ones.
        Estimate(change: constants.Unusual * constants.Unusual / (1 + kept.Short));
        IsAnyAbsent = isAbsent.Any();
        return (total.Sum(), recent.Sum());
    }

    /// <summary>The units and lines that count, of four items of which some are new or far above their rates.</summary>
    private (Quad Units, Quad Lines) Admit(ref ItemRecords own, Quad units, Quad lines, Quad limit)
    {
        // A day that is cut down keeps the size of its lines, so that an item that takes off is soon believed.
        own.Launch((units > 0) & ~own.IsKnown, Math.Min(_daysLearnt, constants.DaysBeforeLaunch), constants);
        Quad fewer = (lines * limit / (units + Quads.Tiny)).AtLeast(Quad.One);
        return (units.AtMost(limit), lines.AtMost(fewer));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Estimate(double change)
    {
        (Quad sum, Quad weights) = (Quad.Zero, Quad.Zero);
        foreach (ref ItemRecords own in Records.AsSpan())
        {
            Quad weight = own.EstimateScatter(_lumpiness, constants.PriorCount, out Quad lumpiness);
            (sum, weights) = (sum + weight * lumpiness, weights + weight);
        }

        // A loop of its own has shorter chains of divisions, which the processor can overlap.
        foreach (ref ItemRecords own in Records.AsSpan())
        {
            own.EstimateRates(change, constants.Drift);
        }

        _lumpiness = weights.Sum() is > 0 and double all ? sum.Sum() / all : _lumpiness;
    }
}
