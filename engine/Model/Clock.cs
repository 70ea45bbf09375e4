using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim;

/// <summary>The time in one replication, and an alarm that the replication's rule may set.</summary>
public sealed class Clock
{
    internal Clock()
    {
    }

    /// <summary>The time of the call to the rule that is under way, from the start of the run's warm-up.</summary>
    public double Now { get; internal set; }

    /// <summary>When the alarm is to ring. It is infinite if none is set.</summary>
    public double Alarm { get; private set; } = double.PositiveInfinity;

    /// <summary>Whether its rule uses it only as the alarm rings, so that demands need not set it.</summary>
    internal bool IsOnlyAnAlarm { get; set; }

    /// <summary>An event this much before the alarm counts as at the same instant.</summary>
    internal double Slack { get; private set; }

    /// <summary>
    /// Has <see cref="IOrderingRule.OnAlarm"/> called once, at this time, before any demand of that instant. It
    /// replaces any alarm that is set, and an infinite time sets none.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is before <see cref="Now"/>.</exception>
    public void SetAlarm(double time)
    {
        if (!(time >= Now))
        {
            throw new ArgumentOutOfRangeException(
                nameof(time), time, "An alarm cannot be set for a time that is past.");
        }

        Alarm = time;
        Slack = double.IsFinite(time) ? Limits.Tie * (time - Now) : 0;
    }

    /// <summary>Moves on to the alarm's time, and tells the rule.</summary>
    internal void Ring<TRule>(ref TRule rule)
        where TRule : IOrderingRule
    {
        Now = Alarm;
        SetAlarm(double.PositiveInfinity);
        rule.OnAlarm();
    }
}
