using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using MathNet.Numerics.Distributions;

namespace FullTruckload.Sim.Following;

/// <summary>An item's level, and the expected demand that it covers.</summary>
internal readonly record struct FollowedLevel(Outlook Outlook, double Level, double LeadTimeDemand, double CycleStock);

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
    public void Learn(long day, DayOfItem[] items, double[] positions)
    {
        bool isClosed = _demand.IsClosed(items.Sum(item => item.Lines));
        double excess = 0;
        for (int item = 0; item < items.Length; item++)
        {
            (DayOfItem own, double? expected) = (items[item], forecast.On(item, day));
            _sold[item] += own.Units;
            if (_totalRate > 0 && own.Lines > 0)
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
    public bool Update(long today)
    {
        ReadOnlySpan<Outlook> outlooks = _demand.Outlooks;
        for (int item = 0; item < Levels.Length; item++)
        {
            Levels[item] = new FollowedLevel(WithForecast(item, today, outlooks[item]), 0, 0, 0);
        }

        if (!FindTotals(today))
        {
            return false;
        }

        // Under QS a unit also waits for its truck, for a uniform share of a cycle. Other policies have headroom.
        (double leadTime, double wait) = (scenario.LongestLeadTime, _headroom is null ? _cycle : 0);
        double length = Math.Max(leadTime + wait / 2, Limits.Tie);
        double timeScv = (wait * wait / 12 + leadTime * leadTime * scenario.LeadTimeScv) / (length * length);
        double trade = _demand.Week.Within(today, _period, length);
        for (int item = 0; item < Levels.Length; item++)
        {
            (Outlook own, Outlook inUse) = (outlooks[item], Levels[item].Outlook);
            Exposure? foreseen = forecast.Cover(item, today, _period, length, own, _demand.Week);
            Exposure exposure = foreseen ?? new Exposure(own.Rate * trade, Bias: 0, own.Dispersion);
            double most = foreseen is null ? exposure.Units + MostTimesSold * _sold[item] : double.PositiveInfinity;
            double rate = inUse.Rate > 0 ? Math.Max(inUse.Rate, LeastShare * _totalRate) : 0;
            double quantile = _quantiles[item] + _correction.Value(_demand.Unsteadiness);

            // More than this is left over from times of higher levels, and a real warehouse may not have it.
            double headroom = Math.Min(_headroom?.At(item, exposure.Scale(timeScv)) ?? 0, rate * (leadTime + _cycle));
            double inLeadTime = exposure.Units * leadTime / length;
            Levels[item] = new FollowedLevel(
                inUse with { Rate = rate },
                Math.Min(exposure.Position(quantile, timeScv), most) - headroom,
                inLeadTime,
                exposure.Units - inLeadTime - headroom);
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

    /// <summary>A forecast may expect next to nothing for a while, so the total is at least the items' own.</summary>
    private bool FindTotals(long today)
    {
        (double inUse, double rate, double allowed) = (0, 0, 0);
        for (int item = 0; item < Levels.Length; item++)
        {
            double own = Math.Max(Levels[item].Outlook.Rate, _demand.Outlooks[item].Rate);
            (inUse, rate, allowed) = (inUse + Levels[item].Outlook.Rate, rate + own, allowed + own * _allowed[item]);
        }

        (_totalRate, _allowedShare, _cycle) = (rate, allowed / rate, CycleFrom(today));
        return inUse > 0;
    }

    /// <summary>The days until the demand that is expected fills a truck.</summary>
    private double CycleFrom(long today)
    {
        (double firstRoom, double secondRoom) = (scenario.Capacity, scenario.SecondCapacity ?? double.PositiveInfinity);
        for (long day = today; ; day++)
        {
            (double first, double second) = (0, 0);
            for (int item = 0; item < Levels.Length; item++)
            {
                double units = forecast.On(item, day) ?? _demand.Outlooks[item].Rate;
                first += units * scenario.Items[item].UnitLoad;
                second += units * scenario.Items[item].SecondUnitLoad;
            }

            double days = Math.Min(firstRoom / first, secondRoom / second);
            if (days <= 1 || day > forecast.LastDay || day - today > Setting.Year)
            {
                return Math.Min(day - today + (double.IsFinite(days) ? days : 1), Limits.FollowedDays);
            }

            (firstRoom, secondRoom) = (firstRoom - first, secondRoom - second);
        }
    }

    private void NoteSurprise(int item, long day, double largestLine, double expected)
    {
        bool isGiant = _demand.IsGiant(item, largestLine - expected);
        if (isGiant || (!_demand.IsKnown(item) && Levels[item].Outlook.Rate == 0))
        {
            _excusedUntil[item] = day + (long)Delay;
            OnSurprise?.Invoke(new Surprise(item, day, _excusedUntil[item], isGiant ? largestLine : null));
        }
    }
}
