using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;
using FullTruckload.Sim.Policies;
using FullTruckload.Sim.Tuning;

namespace FullTruckload.Sim.Following;

/// <summary>
/// Runs a policy at levels that follow demand. It keeps the items' positions, and at each update brings the policy's
/// rule to them, just as <c>Simulator.DueTrucks</c> does.
/// </summary>
/// <remarks>It starts with no stock, and sends no truck until its first update.</remarks>
/// <param name="scenario">Its items' aims and loads count, and their demand does not.</param>
/// <param name="briefing">What else it is told.</param>
internal sealed class Follower(ResolvedScenario scenario, Briefing briefing) : IStockWatcher
{
    private readonly double _dayLength = scenario.Settings.DayLength ?? 1;
    private readonly int _period = (int)(scenario.Settings.UpdatePeriod ?? 1);
    private readonly bool _projectsStock = scenario.ProjectsStock;
    private readonly LevelRule _levels = new(scenario, briefing);
    private readonly Step _step = new(scenario.Items.Count);
    private readonly double[] _netStock = VectorArray.Zeros(scenario.Items.Count);
    private readonly double[] _onOrder = VectorArray.Zeros(scenario.Items.Count);
    private readonly double[] _surplus = VectorArray.Zeros(scenario.Items.Count);
    private readonly Quad[] _levelSums = new Quad[Quads.For(scenario.Items.Count)];
    private readonly Quad[] _truckShares = Quads.Of(scenario.ItemSpan, scenario.ShareOfTruck);
    private IOrderingRule? _rule;
    private long _day;
    private long _measuredDays;
    private double? _lastReview;

    /// <summary>The time over which <see cref="MeanLevels"/> are taken.</summary>
    public (double From, double To) Measured { get; init; }

    public double TimeOfAReview => briefing.UpdateDay * _dayLength;

    public IReadOnlyList<Surprise> Surprises => _levels.Events.Surprises;

    public Silence[] Silences => _levels.Silences(_day - 1);

    public double[] MeanLevels =>
    [
        .. Enumerable.Range(0, scenario.Items.Count).Select(item =>
            _measuredDays > 0 ? _levelSums.ByItem()[item] / _measuredDays : _levels.Levels.ByItem()[item]),
    ];

    /// <summary>The levels in force, for a scenario like the follower's, which may have more costs.</summary>
    public FollowedLevels Describe(Scenario own)
    {
        own = Described(own);
        return new(own, [.. own.Items.Select((item, index) => _levels.Explain(index, item))], [.. Surprises], Silences);
    }

    /// <summary>Sets today's levels anew for real order lines, which are lumpier than totals that are spread.</summary>
    public void AllowForLines() => _levels.Update(_day, _step.Days, isForLines: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OnDelivery(ReadOnlySpan<TruckLine> lines)
    {
        foreach ((int item, double quantity) in lines)
        {
            _netStock[item] += quantity;
            _onOrder.At(item) -= quantity;
        }
    }

    public void OnLoss(int item, double size, double sold)
    {
        ref Tally tally = ref _step.At(item);
        Step.Of(ref tally.Units, item) += size - sold;
        Step.Of(ref tally.Missed, item) += size - sold;
        Step.Of(ref tally.Lines, item) += sold > 0 ? 0 : 1;
        Step.Of(ref tally.LargestLine, item) = Math.Max(Step.Of(ref tally.LargestLine, item), size);
    }

    /// <summary>The follower as the loop sees it: a rule with an alarm each midnight.</summary>
    public RuleMaker AsRule() => RuleMaker.WithClock((_, clock) => new Rule(this, clock));

    /// <summary>Ends a day without beginning the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LearnFromDay()
    {
        (_day, _step.Days) = (_day + 1, _step.Days + 1);
        if (_levels.Headroom is { } headroom)
        {
            NoteSurplus(headroom);
        }

        if (briefing.Periods.EndsBefore(_day))
        {
            _levels.Learn(_step);
            _step.StartNext();
        }
    }

    /// <summary>The levels allow for the wait until a review, so positions count as they were at the last.</summary>
    private void NoteSurplus(Headroom headroom)
    {
        double daysSince = _day - _lastReview / _dayLength ?? 0;
        for (int item = 0; item < scenario.Items.Count; item++)
        {
            double position = _netStock[item] + _onOrder[item] + daysSince * _levels.Rates.ByItem()[item];
            headroom.Note(item, position - _levels.Levels.ByItem()[item]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Record(int item, double size)
    {
        ref Tally tally = ref _step.At(item);
        ref double largest = ref Step.Of(ref tally.LargestLine, item);
        double before = _netStock.At(item);
        Step.Of(ref tally.Units, item) += size;
        Step.Of(ref tally.Missed, item) += size - double.MinNative(double.MaxNative(before, 0), size);
        Step.Of(ref tally.Lines, item)++;
        (largest, _netStock.At(item)) = (double.MaxNative(largest, size), before - size);
        return _rule?.Record(item, size) ?? false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Load(Span<TruckLine> lines)
    {
        int count = _rule!.Load(lines);
        foreach ((int item, double quantity) in lines[..count])
        {
            _onOrder[item] += quantity;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EndDay()
    {
        LearnFromDay();
        if (_day == RuleConstants.FirstUpdate
            || (_day > RuleConstants.FirstUpdate && (_period == 1 || (_day - briefing.UpdateDay) % _period == 0)))
        {
            _rule = _levels.Update(_day, _step.Days) ? RuleAtPositions() : null;
        }

        if (_day * _dayLength >= Measured.From && _day * _dayLength < Measured.To)
        {
            _measuredDays++;
            for (int quad = 0; quad < _levelSums.Length; quad++)
            {
                _levelSums[quad] += _levels.Levels.At(quad);
            }
        }
    }

    private void Review(double time)
    {
        (_lastReview, _rule) = (time, _projectsStock && _rule is not null ? RuleAtPositions() : _rule);
        _rule?.Review();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IOrderingRule RuleAtPositions()
    {
        Quad wanted = Quad.Zero;
        for (int quad = 0; quad < _truckShares.Length; quad++)
        {
            Quad position = _netStock.AsVectors().At(quad) + _onOrder.AsVectors().At(quad);
            position = _projectsStock ? position.AtLeast(_levels.Rates[quad] * _levels.LeadTimes[quad]) : position;
            Quad surplus = _surplus.AsVectors().At(quad) = position - _levels.Levels.At(quad);
            wanted += (-surplus).AtLeast(0) * _truckShares[quad];
        }

        if (!(wanted.Sum() <= Limits.TrucksPerUpdate))
        {
            throw TooMany(wanted.Sum());
        }

        if (_rule is not IMovableRule kept)
        {
            return NewRule();
        }

        kept.MoveTo(_surplus.AsVectors(), _levels.Rates);
        return _rule;
    }

    private IOrderingRule NewRule() => Positions.RuleBetweenReviews(
        ResolvedScenario.Of(Described(scenario.Settings)), _surplus.AsSpan(0, scenario.Items.Count)).Rule;

    /// <summary>With the items' demand as it is now taken to be, and a guess at what calibration would find.</summary>
    private Scenario Described(Scenario own)
    {
        var items = new Item[own.Items.Count];
        for (int item = 0; item < items.Length; item++)
        {
            items[item] = _levels.Describe(item, own.Items[item]);
        }

        own = own with { Items = items };
        return own.Policy.WeighsCosts && items.Any(item => item.HasDemand) ? OpenSettings.GuessAll(own) : own;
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

        /// <summary>A review at midnight has the new day's levels.</summary>
        public void Review()
        {
            if (_clock.Now >= _clock.Alarm - Limits.Tie * _clock.Alarm)
            {
                OnAlarm();
            }

            _follower.Review(_clock.Now);
        }

        public void OnAlarm()
        {
            _follower.EndDay();
            _clock.SetAlarm((_follower._day + 1) * _follower._dayLength);
        }
    }
}
