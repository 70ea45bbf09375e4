using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// The events at which a rule is called without a demand: the policy's reviews, and the rule's own alarm. Times count
/// from the start of the epoch, as those of demands do.
/// </summary>
internal struct Timers(ResolvedScenario scenario, Clock? clock)
{
    /// <summary>A rule that rings more alarms than this between two demands would never let the run end.</summary>
    private const int MostAlarms = 10_000_000;

    private readonly double _period = scenario.ReviewPeriod ?? double.PositiveInfinity;
    private readonly double _reviewSlack = Limits.Tie * (scenario.ReviewPeriod ?? scenario.Calendar?.DayLength) ?? 0;
    private readonly double _quantity = scenario.Settings.ReviewQuantity * (1 - Limits.Tie) ?? double.PositiveInfinity;
    private readonly OrderCalendar? _calendar = scenario.Calendar;
    private double _review =
        scenario.ReviewPeriod ?? scenario.Calendar?.From(1) * scenario.Calendar?.DayLength ?? double.PositiveInfinity;
    private double _unitsSinceReview;
    private int _alarmsSinceDemand;

    // The clock's reading at the start of the epoch.
    private double _origin = clock?.Now ?? 0;

    /// <summary>Whether each demand must go through <see cref="NoteDemand"/>, because it can move a timer.</summary>
    public readonly bool WatchDemands => clock is { IsOnlyAnAlarm: false } || double.IsFinite(_quantity);

    /// <summary>Demands from this time on come after the next event. It is infinite if there is none.</summary>
    public readonly double Next
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => clock is null ? NextReview : Math.Min(NextReview, clock.Alarm - _origin - clock.Slack);
    }

    /// <summary>The time of the next review.</summary>
    public double Review { readonly get => _review; set => _review = value; }

    private readonly double NextReview => _review - _reviewSlack;

    /// <summary>
    /// Call it for each demand, sold or lost, before the rule records it. It can bring a review forward to now.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteDemand(double time, double size)
    {
        SetClock(time);
        _alarmsSinceDemand = 0;
        if ((_unitsSinceReview += size) >= _quantity)
        {
            _review = time;
        }
    }

    /// <summary>Tells the rule of the next event, and returns its time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Fire<TRule>(ref TRule rule)
        where TRule : IOrderingRule
    {
        if (clock is not null && Next < NextReview)
        {
            clock.Ring(ref rule);
            return clock.IsOnlyAnAlarm || ++_alarmsSinceDemand <= MostAlarms
                ? clock.Now - _origin
                : throw new InvalidOperationException(FormattableString.Invariant(
                    $"Policy {scenario.Policy} rang {MostAlarms} alarms between two demands at time {clock.Now}."));
        }

        double time = _review;
        _review = _calendar is null ? time + _period : OrderDayAfter(time, _calendar);
        _unitsSinceReview = 0;
        SetClock(time);
        rule.Review();
        return time;
    }

    /// <summary>Counts later times from <paramref name="time"/>. The rule's clock runs on.</summary>
    public void RestartClock(double time)
    {
        _review -= time;
        _origin += time;
    }

    /// <summary>Where only time brings reviews, moves the first so that one falls at a later time.</summary>
    public void PhaseReviews(double time)
    {
        if (double.IsFinite(_period) && !double.IsFinite(_quantity) && time % _period > _reviewSlack)
        {
            _review = time % _period;
        }
    }

    /// <summary>Where only time brings reviews, puts the next at a whole number of periods from time 0.</summary>
    public void AlignReviews()
    {
        if (double.IsFinite(_period) && !double.IsFinite(_quantity))
        {
            _review = Math.Round(_review / _period) * _period;
        }
    }

    private readonly double OrderDayAfter(double time, OrderCalendar calendar) =>
        calendar.From((long)Math.Round((_origin + time) / calendar.DayLength) + 1) * calendar.DayLength - _origin;

    /// <summary>Events of one instant can differ by rounding, but the clock never goes back.</summary>
    private readonly void SetClock(double time) => clock?.Now = Math.Max(clock.Now, _origin + time);
}
