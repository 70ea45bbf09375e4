using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Following;

/// <summary>An item's demand on one day.</summary>
internal struct DayOfItem
{
    public double Units;
    public double Missed;
    public double LargestLine;
    public int Lines;
}

/// <summary>Learns each item's outlook from the days so far, without being misled by outliers or closed days.</summary>
internal sealed class DemandLearner(int items)
{
    /// <summary>
    /// To be a giant order, a line must exceed its item's <see cref="Limit(int)"/>, this many average days of all
    /// items' demand, and this many mean order lines of all items.
    /// </summary>
    private const double GiantDays = 3, GiantLines = 20;

    /// <summary>An item's daily demand is capped at its usual demand plus this multiple of its scatter.</summary>
    private const double MostScatter = 10;

    /// <summary>An item's first day counts for at most this share of an average day of all items.</summary>
    private const double MostAtFirst = 0.25;

    /// <summary>
    /// A new item starts with this many days of zero demand on its record. Otherwise its first day's demand would be
    /// taken as its daily rate.
    /// </summary>
    private const int DaysBeforeLaunch = 14;

    /// <summary>
    /// A day without orders can be a holiday only if an average day has more lines than this. With fewer, an empty day
    /// may be chance.
    /// </summary>
    private const double BusyLines = 5;

    /// <summary>
    /// If this share of days or more have no orders, such days count as ordinary demand and not as holidays.
    /// </summary>
    private const double MostClosedShare = 1.0 / 3;

    private readonly ItemRecord[] _records = new ItemRecord[items];
    private readonly RateEstimator _estimator = new(items);
    private readonly List<DayOfItem[]> _firstWeek = [];
    private ItemRecord _newItem;
    private ItemRecord _total;
    private FadingMean _closed;
    private long _day;

    public Week Week { get; } = new();

    public ReadOnlySpan<Outlook> Outlooks => _estimator.Outlooks;

    /// <inheritdoc cref="RateEstimator.Unsteadiness"/>
    public double Unsteadiness => _estimator.Unsteadiness;

    /// <summary>Whether there has been any demand to learn from.</summary>
    public bool HasBegun => _total.IsKnown;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LinesOf(DayOfItem[] day)
    {
        int lines = 0;
        foreach (DayOfItem item in day)
        {
            lines += item.Lines;
        }

        return lines;
    }

    public bool IsKnown(int item) => _records[item].IsKnown;

    /// <summary>
    /// The cap on an item's demand today, for learning. It keeps an outlier from raising the estimates.
    /// </summary>
    public double Limit(int item) => Limit(item, Week[_day]);

    /// <summary>Whether a line of today is out of all proportion, both to its item and to all items together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsGiant(int item, double size) => HasBegun
        && size > GiantDays * _total.Usual.Rate && size > GiantLines * _total.MeanSize && size > Limit(item);

    /// <summary>Whether today, with so many lines, was a holiday.</summary>
    public bool IsClosed(long lines) => lines == 0
        && _total.Usual.Rate > BusyLines * _total.MeanSize && _closed.Rate < MostClosedShare;

    /// <summary>Notes the day that has just ended.</summary>
    public void Learn(DayOfItem[] day)
    {
        if (HasBegun)
        {
            Learn(day, commonLimit: null);
        }
        else if (_firstWeek.Count > 0 || day.Any(item => item.Lines > 0))
        {
            LearnFirstWeek(day);
        }
        else
        {
            _day++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Limit(int item, double trade)
    {
        ref readonly ItemRecord record = ref _records[item];
        if (!record.IsKnown)
        {
            return MostAtFirst * _total.Usual.Rate;
        }

        // The scatter of a day; or for a slow item, of a day on which it is ordered.
        (double rate, double burst) = (record.Usual.Rate, record.Dispersion);
        double scatter = double.MaxNative(double.MaxNative(rate, Math.Sqrt(rate * burst)), burst / 2);
        return rate * trade + MostScatter * scatter;
    }

    /// <summary>
    /// On the first day there is nothing to judge an outlier by. So the first week is collected, and then learnt with a
    /// cap that comes from its median day.
    /// </summary>
    private void LearnFirstWeek(DayOfItem[] day)
    {
        _firstWeek.Add([.. day]);
        if (_firstWeek.Count == Week.Days)
        {
            double[] totals =
                [.. _firstWeek.Select(each => each.Sum(item => item.Units)).Where(sum => sum > 0).Order()];
            _firstWeek.ForEach(each => Learn(each, GiantDays * totals[(totals.Length - 1) / 2]));
            _firstWeek.Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(DayOfItem[] day, double? commonLimit)
    {
        int lines = LinesOf(day);
        (double trade, double units, bool isClosed) = (Week[_day], 0, IsClosed(lines));
        for (int item = 0; item < day.Length && !isClosed; item++)
        {
            double own = double.MinNative(day[item].Units, commonLimit ?? Limit(item, trade));
            ref ItemRecord record = ref _records[item];
            if (record.IsKnown || own > 0)
            {
                if (!record.IsKnown)
                {
                    record = _newItem;
                }

                record.Add(own, day[item].Lines, trade);
                units += own;
            }
        }

        if (_firstWeek.Count == 0)
        {
            Week.Learn(_day, units / Math.Max(_total.Recent.Rate, _total.Usual.Rate / MostScatter));
        }

        _closed.Add(Memory.Long, lines == 0 ? trade : 0, trade);
        _day++;
        if (!isClosed)
        {
            _total.Add(units, lines, trade);
            _estimator.Update(_records);
            if (_newItem.Usual.Days < DaysBeforeLaunch)
            {
                _newItem.Add(0, 0, trade);
            }
        }
    }
}
