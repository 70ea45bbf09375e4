using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;
using FullTruckload.Sim.Policies;

namespace FullTruckload.Sim.Following;

/// <summary>
/// Runs a policy at levels that follow demand. It keeps the items' positions, and at each update brings the policy's
/// rule to them, just as <c>Simulator.DueTrucks</c> does.
/// </summary>
/// <remarks>It starts with no stock, and sends no truck until its first update.</remarks>
/// <param name="scenario">Its items' targets and loads count, and their demand does not.</param>
/// <param name="updateDay">A day on which an update falls.</param>
/// <param name="forecast">The user's own, if any.</param>
internal sealed class Follower(ResolvedScenario scenario, long updateDay = 0, UserForecast? forecast = null)
    : IStockWatcher
{
    /// <summary>The days that are only learnt from.</summary>
    public const int FirstUpdate = 21;

    private readonly ResolvedScenario _inDays = InDays(scenario);
    private readonly double _dayLength = scenario.Settings.DayLength ?? 1;
    private readonly LevelRule _levels = new(InDays(scenario), forecast ?? new UserForecast(scenario.Items.Count));
    private readonly DayOfItem[] _today = new DayOfItem[scenario.Items.Count];
    private readonly double[] _netStock = new double[scenario.Items.Count];
    private readonly double[] _positions = new double[scenario.Items.Count];
    private readonly double[] _levelSums = new double[scenario.Items.Count];
    private readonly double[] _surplus = new double[scenario.Items.Count];
    private readonly bool[] _hasDemand = new bool[scenario.Items.Count];
    private readonly double[] _truckShares = [.. scenario.Items.Select(scenario.ShareOfTruck)];
    private IOrderingRule? _rule;
    private long _day;
    private long _measuredDays;

    /// <summary>The time over which <see cref="MeanLevels"/> are taken.</summary>
    public (double From, double To) Measured { get; init; }

    public Action<Surprise>? OnSurprise { set => _levels.OnSurprise = value; }

    public double[] MeanLevels => _measuredDays > 0
        ? Array.ConvertAll(_levelSums, sum => sum / _measuredDays)
        : Array.ConvertAll(_levels.Levels, each => each.Level);

    /// <summary>The levels in force, for these items, which may have costs.</summary>
    public FollowedItem[] Describe(IReadOnlyList<Item> items) =>
    [
        .. items.Zip(_levels.Levels, (item, each) => new FollowedItem(
            each.Outlook.Describe(item) with { Level = each.Level },
            each.Outlook.UsualRate > 0 ? each.Outlook.Rate / each.Outlook.UsualRate - 1 : null,
            each.LeadTimeDemand,
            each.CycleStock)),
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OnDelivery(ReadOnlySpan<TruckLine> lines)
    {
        foreach (TruckLine line in lines)
        {
            _netStock[line.ItemIndex] += line.Quantity;
        }
    }

    public void OnLoss(int item, double size, double sold)
    {
        ref DayOfItem day = ref _today[item];
        (day.Units, day.Missed) = (day.Units + (size - sold), day.Missed + (size - sold));
        (day.LargestLine, day.Lines) = (Math.Max(day.LargestLine, size), day.Lines + (sold > 0 ? 0 : 1));
    }

    /// <summary>The follower as the loop sees it: a rule with an alarm each midnight.</summary>
    public RuleMaker AsRule() => RuleMaker.WithClock((_, clock) => new Rule(this, clock));

    /// <summary>Ends a day without beginning the next.</summary>
    public void LearnFromDay()
    {
        _levels.Learn(_day++, _today, _positions);
        Array.Clear(_today);
    }

    /// <summary>Demand is learnt by the day, so the levels and the rule need the one lead time in days too.</summary>
    private static ResolvedScenario InDays(ResolvedScenario scenario) => ResolvedScenario.Of(scenario.Settings with
    {
        LeadTime = scenario.LongestLeadTime / (scenario.Settings.DayLength ?? 1),
        Items = [.. scenario.Items.Select(item => item.LeadTime is null ? item : item with { LeadTime = null })],
    });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Record(int item, double size)
    {
        ref DayOfItem day = ref _today.At(item);
        day.Units += size;
        day.Missed += size - double.MinNative(double.MaxNative(_netStock.At(item), 0), size);
        day.LargestLine = double.MaxNative(day.LargestLine, size);
        day.Lines++;
        _netStock.At(item) -= size;
        _positions.At(item) -= size;
        return _rule?.Record(item, size) ?? false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Load(Span<TruckLine> lines)
    {
        int count = _rule!.Load(lines);
        foreach ((int item, double quantity) in lines[..count])
        {
            _positions[item] += quantity;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EndDay()
    {
        LearnFromDay();
        if (_day == FirstUpdate
            || (_day > FirstUpdate && (_day - updateDay) % (scenario.Settings.UpdatePeriod ?? 1) == 0))
        {
            _rule = _levels.Update(_day) ? RuleAtNewLevels() : null;
        }

        if (_day * _dayLength >= Measured.From && _day * _dayLength < Measured.To)
        {
            _measuredDays++;
            for (int item = 0; item < _levelSums.Length; item++)
            {
                _levelSums[item] += _levels.Levels[item].Level;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IOrderingRule RuleAtNewLevels()
    {
        double trucks = 0;
        for (int item = 0; item < _surplus.Length; item++)
        {
            ref readonly FollowedLevel own = ref _levels.Levels[item];
            (_surplus[item], _hasDemand[item]) = (_positions[item] - own.Level, own.Outlook.Rate > 0);
            trucks += double.MaxNative(-_surplus[item], 0) * _truckShares[item];
        }

        if (!(trucks <= Limits.TrucksPerUpdate))
        {
            throw TooMany(trucks);
        }

        if (_rule is not IMovableRule kept)
        {
            return NewRule();
        }

        kept.MoveTo(_surplus, _hasDemand);
        return _rule;
    }

    private IOrderingRule NewRule()
    {
        var items = new Item[_surplus.Length];
        for (int item = 0; item < items.Length; item++)
        {
            items[item] = _levels.Levels[item].Outlook.Describe(_inDays.ItemSpan[item]);
        }

        return Positions.RuleAt(ResolvedScenario.Of(_inDays.Settings with { Items = items }), _surplus).Rule;
    }

    private ScenarioException TooMany(double trucks) => new(
        $"the levels of day {_day + 1} call for {Wording.Number(Math.Ceiling(trucks))} trucks at once, more than the "
        + $"limit of {Wording.Number(Limits.TrucksPerUpdate)}; check capacity and its unit",
        Setting.Capacity.Name);

    private readonly struct Rule : IOrderingRule
    {
        private readonly Follower _follower;
        private readonly Clock _clock;

        public Rule(Follower follower, Clock clock)
        {
            (_follower, _clock) = (follower, clock);
            clock.IsOnlyAnAlarm = true;
            clock.SetAlarm(follower._dayLength);
        }

        public bool IsTruckDue => _follower._rule?.IsTruckDue ?? false;

        public double StartingSurplus(int item) => 0;

        public bool Record(int item, double size) => _follower.Record(item, size);

        public int Load(Span<TruckLine> lines) => _follower.Load(lines);

        public void OnAlarm()
        {
            _follower.EndDay();
            _clock.SetAlarm((_follower._day + 1) * _follower._dayLength);
        }
    }
}
