using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;
using MathNet.Numerics.Distributions;

namespace FullTruckload.Sim.Following;

/// <summary>An item's level, and the expected demand that it covers.</summary>
internal struct FollowedLevel
{
    /// <summary>The one in use, which may come from the user's forecast.</summary>
    public Outlook Outlook;
    public double Level;
    public double LeadTimeDemand;
    public double CycleStock;
}

/// <summary>
/// Learns from each day's demand and misses, and gives the levels for the next. docs/histories.md has the rule.
/// </summary>
internal sealed class LevelRule(ResolvedScenario scenario, UserForecast forecast)
{
    /// <summary>A rate below this share of the total is raised to it, or no truck could tell it from none.</summary>
    private const double LeastShare = 10 * Limits.ShareOfDemand;

    /// <summary>
    /// An item that is forecast at 0 and still sells keeps this share of its rate, so that it is loaded.
    /// </summary>
    private const double ShareDespiteForecast = 1e-3;

    /// <summary>
    /// Beyond its expected demand, a level is at most this many times all that its item has sold. Otherwise one large
    /// order, which makes a long tail of the gamma distribution, could hold many times its own size.
    /// </summary>
    private const double MostTimesSold = 2;

    private readonly double[] _sold = new double[scenario.Items.Count];
    private readonly DemandLearner _demand = new(scenario.Items.Count);
    private readonly Correction _correction = new();
    private readonly Headroom? _headroom = scenario.Policy.LoadsOnlyDemandedItems ? null : new(scenario.Items.Count);
    private readonly int _period = (int)(scenario.Settings.UpdatePeriod ?? 1);
    private readonly double[] _allowed = [.. scenario.Items.Select(item => 1 - item.TargetFillRate!.Value)];
    private readonly double[] _loads = VectorArray.Of(scenario.ItemSpan, item => item.UnitLoad);
    private readonly double[] _secondLoads = VectorArray.Of(scenario.ItemSpan, item => item.SecondUnitLoad);
    private readonly double[] _units = VectorArray.Zeros(scenario.Items.Count);

    // Rounded, because the last bits of the quantile differ between platforms.
    private readonly double[] _quantiles =
        [.. scenario.Items.Select(item => Math.Round(Normal.InvCDF(0, 1, item.TargetFillRate!.Value), 6))];

    // The last day on which each item's misses, and all items', say nothing about the levels.
    private readonly long[] _excusedUntil = new long[scenario.Items.Count];
    private long _allExcusedUntil = long.MaxValue;
    private double _cycle;
    private double _totalRate;
    private double _allowedShare;

    public FollowedLevel[] Levels { get; } = new FollowedLevel[scenario.Items.Count];

    /// <summary>Is told of each surprise from the first update on.</summary>
    public Action<Surprise>? OnSurprise { get; set; }

    /// <summary>The days until a truck has answered a change in demand.</summary>
    private double Delay => _period + scenario.LongestLeadTime + _cycle;

    /// <summary>Notes a day that has just ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(long day, DayOfItem[] items, double[] positions)
    {
        bool isClosed = _demand.IsClosed(DemandLearner.LinesOf(items));
        double excess = 0;
        for (int item = 0; item < items.Length; item++)
        {
            ref readonly DayOfItem own = ref items[item];
            double? expected = forecast.Has(item) ? forecast.On(item, day) : null;
            _sold[item] += own.Units;
            if (_totalRate > 0)
            {
                NoteSurprise(item, day, own.LargestLine, expected ?? 0);
                double excused = day <= _excusedUntil[item] ? own.Missed : 0;
                excess += own.Missed - excused - _allowed[item] * (own.Units - excused);
            }

            _headroom?.Note(item, positions[item] - Levels[item].Level);
            if (expected is { } units && _demand.HasBegun && !isClosed)
            {
                forecast.Learn(item, units, Math.Min(own.Units, units + _demand.Limit(item)));
            }
        }

        if (_totalRate > 0 && day > _allExcusedUntil)
        {
            _correction.Learn(excess / _totalRate, _allowedShare, Delay, _demand.Unsteadiness);
        }

        _demand.Learn(items);
    }

    /// <summary>
    /// Sets the levels for a day and until the next update. It returns false if no demand is expected.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Update(long today)
    {
        if (!FindOutlooks(today))
        {
            foreach (ref FollowedLevel each in Levels.AsSpan())
            {
                each = new FollowedLevel { Outlook = each.Outlook };
            }

            return false;
        }

        // Under QS a unit also waits for its truck, for a uniform share of a cycle. Other policies have headroom.
        (double leadTime, double wait) = (scenario.LongestLeadTime, _headroom is null ? _cycle : 0);
        double length = Math.Max(leadTime + wait / 2, Limits.Tie);
        double timeScv = (wait * wait / 12 + leadTime * leadTime * scenario.LeadTimeScv) / (length * length);
        (double trade, double shareOfLeadTime) = (_demand.Week.Within(today, _period, length), leadTime / length);
        (double leastRate, double correction) = (LeastShare * _totalRate, _correction.Value(_demand.Unsteadiness));
        ReadOnlySpan<Outlook> outlooks = _demand.Outlooks;
        for (int item = 0; item < Levels.Length; item++)
        {
            ref readonly Outlook own = ref outlooks[item];
            ref FollowedLevel level = ref Levels[item];
            var exposure = new Exposure(own.Rate * trade, Bias: 0, own.Dispersion);
            double most = exposure.Units + MostTimesSold * _sold[item];
            if (forecast.Has(item) && forecast.Cover(item, today, _period, length, own, _demand.Week) is { } foreseen)
            {
                (exposure, most) = (foreseen, double.PositiveInfinity);
            }

            if (level.Outlook.Rate > 0 && level.Outlook.Rate < leastRate)
            {
                level.Outlook = level.Outlook with { Rate = leastRate };
            }

            // More than this is left over from times of higher levels, and a real warehouse may not have it.
            double headroom = _headroom is null
                ? 0
                : Math.Min(_headroom.At(item, exposure.Scale(timeScv)), level.Outlook.Rate * (leadTime + _cycle));
            level.Level = double.MinNative(exposure.Position(_quantiles[item] + correction, timeScv), most) - headroom;
            level.LeadTimeDemand = exposure.Units * shareOfLeadTime;
            level.CycleStock = exposure.Units - level.LeadTimeDemand - headroom;
        }

        _allExcusedUntil = Math.Min(_allExcusedUntil, today + (long)Delay);
        return true;
    }

    /// <summary>
    /// The rate is the forecast's over a lead time and an update period, if that has any of those days.
    /// </summary>
    private Outlook WithForecast(int item, long today, Outlook own)
    {
        double length = Math.Max(scenario.LongestLeadTime + _period, Week.Days);
        return forecast.Cover(item, today, days: 1, length, own, _demand.Week) is { } exposure
            ? own with
            {
                Rate = exposure.Units > 0
                    ? exposure.Units / length
                    : Math.Max(exposure.Bias / length, own.Rate * ShareDespiteForecast),
                Dispersion = exposure.Dispersion,
                MeanSize = own.MeanSize > 0 ? own.MeanSize : exposure.Units / length,
            }
            : own;
    }

    /// <summary>Takes each item's outlook for a day, adds them up, and returns whether any expects demand.</summary>
    /// <remarks>A forecast may expect next to nothing for a while, so the total is at least the items' own.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FindOutlooks(long today)
    {
        ReadOnlySpan<Outlook> outlooks = _demand.Outlooks;
        for (int item = 0; item < Levels.Length; item++)
        {
            Levels[item].Outlook = outlooks[item];
            if (forecast.Has(item))
            {
                Levels[item].Outlook = WithForecast(item, today, outlooks[item]);
            }
        }

        (double inUse, double rate, double allowed) = (0, 0, 0);
        for (int item = 0; item < Levels.Length; item++)
        {
            double own = double.MaxNative(Levels[item].Outlook.Rate, outlooks[item].Rate);
            (inUse, rate, allowed) = (inUse + Levels[item].Outlook.Rate, rate + own, allowed + own * _allowed[item]);
        }

        (_totalRate, _allowedShare, _cycle) = (rate, allowed / rate, CycleFrom(today));
        return inUse > 0;
    }

    /// <summary>The days until the demand that is expected fills a truck.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CycleFrom(long today)
    {
        (double firstRoom, double secondRoom) = (scenario.Capacity, scenario.SecondCapacity ?? double.PositiveInfinity);
        for (long day = today; ; day++)
        {
            ReadOnlySpan<Outlook> outlooks = _demand.Outlooks;
            for (int item = 0; item < outlooks.Length; item++)
            {
                _units[item] = outlooks[item].Rate;
            }

            forecast.Overwrite(_units, day);
            (double first, double second) = (VectorArray.Dot(_units, _loads), VectorArray.Dot(_units, _secondLoads));
            double days = Math.Min(firstRoom / first, secondRoom / second);
            if (days <= 1 || day > forecast.LastDay || day - today > Setting.Year)
            {
                return Math.Min(day - today + (double.IsFinite(days) ? days : 1), Limits.FollowedDays);
            }

            (firstRoom, secondRoom) = (firstRoom - first, secondRoom - second);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteSurprise(int item, long day, double largestLine, double expected)
    {
        bool isGiant = _demand.IsGiant(item, largestLine - expected);
        if (isGiant || (!_demand.IsKnown(item) && largestLine > 0 && Levels[item].Outlook.Rate == 0))
        {
            _excusedUntil[item] = day + (long)Delay;
            OnSurprise?.Invoke(new Surprise(item, day, _excusedUntil[item], isGiant ? largestLine : null));
        }
    }
}
