using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;
using FullTruckload.Sim.Policies;
using FullTruckload.Sim.Tuning;

namespace FullTruckload.Sim.Following;

/// <summary>
/// Keeps the books for levels that follow demand: the days, each item's demand and misses in them, and its position.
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
    private long _day;
    private long _measuredDays;

    // How far the last review's trucks left each item below its level, where a headroom is learnt from that.
    private double[]? _belowAtReview;

    /// <summary>The time over which <see cref="MeanLevels"/> are taken.</summary>
    public (double From, double To) Measured { get; init; }

    public double TimeOfAReview => briefing.UpdateDay * _dayLength;

    /// <summary>The time at which the day under way ends.</summary>
    public double Midnight => (_day + 1) * _dayLength;

    /// <inheritdoc cref="Outlook.Rates"/>
    public ReadOnlySpan<Quad> Rates => _levels.Rates;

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
        NoteSize(ref tally, item, size);
    }

    /// <summary>The follower as the loop sees it: a rule with an alarm each midnight.</summary>
    public RuleMaker AsRule() => scenario is { HasReviews: false, Policy.RuleForMovingLevels: not null }
        ? RuleMaker.WithClock((_, clock) => new FollowingRule<ShortfallQsRule>(this, clock, new(scenario)))
        : RuleMaker.WithClock((_, clock) => new FollowingRule<RemadeRule>(this, clock, new(Described)));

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteDemand(int item, double size)
    {
        ref Tally tally = ref _step.At(item);
        ref double netStock = ref _netStock.At(item);
        Step.Of(ref tally.Missed, item) += size - double.MinNative(double.MaxNative(netStock, 0), size);
        Step.Of(ref tally.Units, item) += size;
        Step.Of(ref tally.Lines, item)++;
        netStock -= size;
        NoteSize(ref tally, item, size);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NoteTruck(ReadOnlySpan<TruckLine> lines)
    {
        foreach ((int item, double quantity) in lines)
        {
            _onOrder[item] += quantity;
            _belowAtReview?[item] -= quantity;
        }
    }

    /// <summary>Returns whether the rule must first be brought to the positions anew.</summary>
    public bool NoteReview()
    {
        if (_levels.Headroom is not null && _day >= RuleConstants.FirstUpdate)
        {
            _belowAtReview ??= new double[scenario.Items.Count];
            for (int item = 0; item < _belowAtReview.Length; item++)
            {
                _belowAtReview[item] = _levels.Levels.ByItem()[item] - Position(item);
            }
        }

        return _projectsStock;
    }

    /// <summary>Ends a day, and returns whether the next has new levels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool EndDay()
    {
        LearnFromDay();
        bool isUpdate = _day == RuleConstants.FirstUpdate
            || (_day > RuleConstants.FirstUpdate && (_period == 1 || (_day - briefing.UpdateDay) % _period == 0));
        if (isUpdate)
        {
            _levels.Update(_day, _step.Days);
        }

        if (_day * _dayLength >= Measured.From && _day * _dayLength < Measured.To)
        {
            _measuredDays++;
            for (int quad = 0; quad < _levelSums.Length; quad++)
            {
                _levelSums[quad] += _levels.Levels.At(quad);
            }
        }

        return isUpdate;
    }

    /// <summary>Each item's inventory position less its level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Quad> Surplus()
    {
        Quad wanted = Quad.Zero;
        for (int quad = 0; quad < _truckShares.Length; quad++)
        {
            Quad position = _netStock.AsVectors().At(quad) + _onOrder.AsVectors().At(quad);
            position = _projectsStock ? position.AtLeast(_levels.Rates[quad] * _levels.LeadTimes[quad]) : position;
            Quad surplus = _surplus.AsVectors().At(quad) = position - _levels.Levels.At(quad);
            wanted += (-surplus).AtLeast(0) * _truckShares[quad];
        }

        return wanted.Sum() <= Limits.TrucksPerUpdate ? _surplus.AsVectors() : throw TooMany(wanted.Sum());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void NoteSize(ref Tally tally, int item, double size)
    {
        ref double largest = ref Step.Of(ref tally.LargestLine, item);
        largest = double.MaxNative(largest, size);
    }

    /// <summary>The levels allow for the wait until a review, so positions count as they were at the last.</summary>
    private void NoteSurplus(Headroom headroom)
    {
        for (int item = 0; item < scenario.Items.Count && (_belowAtReview is not null || !scenario.HasReviews); item++)
        {
            headroom.Note(item, -_belowAtReview?[item] ?? Position(item) - _levels.Levels.ByItem()[item]);
        }
    }

    private double Position(int item) => _netStock[item] + _onOrder[item];

    private ResolvedScenario Described() => ResolvedScenario.Of(Described(scenario.Settings));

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
}
