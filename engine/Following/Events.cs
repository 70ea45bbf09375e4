using System.Runtime.CompilerServices;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>Watches for what the levels cannot be blamed for: ignored days, surprises and silences.</summary>
internal sealed class Events(int items, Briefing briefing)
{
    private readonly List<IgnoredDays> _ignoredNow = [];
    private readonly List<Surprise> _surprises = [];
    private readonly List<Silence> _silences = [];

    // The first day on which each item may still be silent.
    private readonly Quad[] _silentFrom = new Quad[Quads.For(items)];
    private int _nextIgnored;

    // The surprises before this one are over.
    private int _firstOpen;

    /// <summary>The last day on which each item's misses say nothing about the levels.</summary>
    public Quad[] ExcusedUntil { get; } = [.. Enumerable.Repeat(Quads.All(-1), Quads.For(items))];

    public IReadOnlyList<Surprise> Surprises => _surprises;

    /// <summary>Marks the items for which any day of a step is ignored.</summary>
    public void MarkIgnored(Step step, double delay)
    {
        IReadOnlyList<IgnoredDays> all = briefing.IgnoredDays;
        for (; _nextIgnored < all.Count && all[_nextIgnored].FirstDay <= step.LastDay; _nextIgnored++)
        {
            _ignoredNow.Add(all[_nextIgnored]);
        }

        if (_ignoredNow.Count > 0)
        {
            MarkOpenOnes(step, delay);
        }
    }

    /// <summary>Looks at a step before it is learnt.</summary>
    /// <param name="step">It has been added up.</param>
    /// <param name="demand">As it was before the step.</param>
    /// <param name="rates">Those that the levels in force are for.</param>
    /// <param name="forecast">What it expects of an item is no surprise.</param>
    /// <param name="delay">The days until a truck has answered a change in demand.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindSurprises(Step step, DemandLearner demand, Quad[] rates, UserForecast forecast, double delay)
    {
        double giant = demand.GiantSize;
        for (int quad = 0; quad < rates.Length; quad++)
        {
            ref readonly Tally own = ref step.Items.At(quad);
            Quad isNew = (own.Units > 0) & ~demand.Records.At(quad).IsKnown & ~(rates[quad] > 0)
                & (ExcusedUntil.At(quad) < step.FirstDay);
            if ((isNew | (own.LargestLine > giant)).Any())
            {
                NoteSurprises(step, quad, isNew, demand, forecast, delay);
            }
        }
    }

    /// <summary>Where trucks have become more frequent, one is there sooner than it seemed at the time.</summary>
    public void Shorten(long today, double delay, double leadTime)
    {
        for (int index = _firstOpen; index < _surprises.Count; index++)
        {
            Surprise own = _surprises[index];
            long last = Math.Max(own.Day + (long)delay, today + (long)leadTime);
            if (last < own.LastDay)
            {
                ref double until = ref ExcusedUntil.ByItem()[own.ItemIndex];
                (_surprises[index], until) = (own with { LastDay = last }, until == own.LastDay ? last : until);
            }

            _firstOpen += index == _firstOpen && _surprises[index].LastDay <= today ? 1 : 0;
        }

        if (!briefing.KeepsEvents && _firstOpen > 0)
        {
            _surprises.RemoveRange(0, _firstOpen);
            _firstOpen = 0;
        }
    }

    /// <summary>Keeps the silences that a step ends. Call it before the step is learnt.</summary>
    public void EndSilences(Step step, ItemRecords[] records)
    {
        for (int quad = 0; quad < records.Length; quad++)
        {
            Quad isSold = step.Items[quad].Units > 0;
            if ((isSold & records[quad].IsSilent).Any())
            {
                _silences.AddRange(SilencesIn(quad, records[quad], isSold, step.FirstDay - 1));
            }

            _silentFrom[quad] = isSold.Choose(Quads.All(step.LastDay + 1), _silentFrom[quad]);
        }
    }

    /// <summary>All silences so far, with those that still last on a day.</summary>
    public Silence[] Silences(ItemRecords[] records, long lastDay) =>
        [.. _silences, .. records.SelectMany((own, quad) => SilencesIn(quad, own, Quad.AllBitsSet, lastDay))];

    /// <summary>With many items, chance alone has a silence that is just long enough not to be learnt from.</summary>
    private IEnumerable<Silence> SilencesIn(int quad, ItemRecords own, Quad isAsked, long lastDay) =>
        from place in Enumerable.Range(0, Quads.Size)
        where isAsked.HoldsAt(place) && own.OrdersDue[place] > 2 * briefing.Constants.SilentOrders
        where own.SilentDays[place] >= Week.Days
        let expected = own.SilentDays[place] * own.Rates.Middle[place]
        select new Silence(quad * Quads.Size + place, (long)_silentFrom[quad][place], lastDay, expected);

    private void MarkOpenOnes(Step step, double delay)
    {
        _ignoredNow.RemoveAll(each => each.LastDay < step.FirstDay);
        foreach (IgnoredDays each in _ignoredNow)
        {
            for (int item = each.ItemIndex ?? 0; item <= (each.ItemIndex ?? items - 1); item++)
            {
                // Demand beyond the usual is missed until a truck has made up for it.
                ref Tally own = ref step.At(item);
                Step.Of(ref own.IsIgnored, item) = Quad.AllBitsSet[0];
                ref double until = ref ExcusedUntil.ByItem()[item];
                until = Math.Max(until, step.LastDay + (Step.Of(ref own.Missed, item) > 0 ? (long)delay : 0));
            }
        }
    }

    private void NoteSurprises(
        Step step, int quad, Quad isNew, DemandLearner demand, UserForecast forecast, double delay)
    {
        Quad limits = demand.Limit(demand.Records[quad], demand.TradeOf(step)) / step.Days;
        for (int place = 0; place < Quads.Size; place++)
        {
            (int item, double line) = (quad * Quads.Size + place, step.Items[quad].LargestLine[place]);
            bool isGiant = line > 0
                && line - forecast.On(item, step.FirstDay) > Math.Max(demand.GiantSize, limits[place]);
            if (isGiant || isNew.HoldsAt(place))
            {
                long last = step.FirstDay + (long)delay;
                ExcusedUntil.ByItem()[item] = Math.Max(ExcusedUntil.ByItem()[item], last);
                _surprises.Add(new Surprise(item, step.FirstDay, last, isGiant ? line * step.Days : null));
            }
        }
    }
}
