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
    private readonly double _period = scenario.ReviewPeriod ?? double.PositiveInfinity;
    private readonly double _reviewSlack = Limits.Tie * scenario.ReviewPeriod ?? 0;
    private double _review = scenario.ReviewPeriod ?? double.PositiveInfinity;

    // The clock's reading at the start of the epoch.
    private double _origin = clock?.Now ?? 0;

    /// <summary>Whether each demand must go through <see cref="NoteDemand"/>, because it can move a timer.</summary>
    public readonly bool WatchDemands => clock is not null;

    /// <summary>Demands from this time on come after the next event. It is infinite if there is none.</summary>
    public readonly double Next
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => clock is null ? NextReview : Math.Min(NextReview, clock.Alarm - _origin - clock.Slack);
    }

    private readonly double NextReview => _review - _reviewSlack;

    /// <summary>Call it for each demand, before the rule records it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void NoteDemand(double time) => SetClock(time);

    /// <summary>Tells the rule of the next event, and returns its time.</summary>
    public double Fire<TRule>(ref TRule rule)
        where TRule : IOrderingRule
    {
        if (clock is not null && Next < NextReview)
        {
            clock.Ring(ref rule);
            return clock.Now - _origin;
        }

        double time = _review;
        _review += _period;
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

    /// <summary>Puts a review that is nearly a whole number of periods from time 0 at exactly that.</summary>
    public void AlignReviews()
    {
        if (double.IsFinite(_period))
        {
            _review = Math.Round(_review / _period) * _period;
        }
    }

    /// <summary>Events of one instant can differ by rounding, but the clock never goes back.</summary>
    private readonly void SetClock(double time) => clock?.Now = Math.Max(clock.Now, _origin + time);
}
