using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Policies;

namespace FullTruckload.Sim.Following;

/// <summary>
/// A policy's rule at levels that follow demand. It has an alarm each midnight, and at each update brings that rule to
/// the positions, just as <c>Simulator.DueTrucks</c> does.
/// </summary>
internal struct FollowingRule<TRule> : IOrderingRule
    where TRule : struct, IMovableRule
{
    private readonly Follower _follower;
    private readonly Clock _clock;

    [SuppressMessage("Style", "IDE0044", Justification = "Its methods change it, and must not be given a copy.")]
    private TRule _rule;

    public FollowingRule(Follower follower, Clock clock, TRule rule)
    {
        (_follower, _clock, _rule) = (follower, clock, rule);
        clock.IsOnlyAnAlarm = true;
        clock.SetAlarm(follower.Midnight);
        _rule.MoveTo(follower.Surplus(), follower.Rates);
    }

    public bool IsTruckDue => _rule.IsTruckDue;

    public readonly double StartingSurplus(int item) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        _follower.NoteDemand(item, size);
        return _rule.Record(item, size);
    }

    public int Load(Span<TruckLine> lines)
    {
        int count = _rule.Load(lines);
        _follower.NoteTruck(lines[..count]);
        return count;
    }

    /// <summary>A review at midnight has the new day's levels.</summary>
    public void Review()
    {
        if (_clock.Now >= _clock.Alarm - Limits.Tie * _clock.Alarm)
        {
            OnAlarm();
        }

        if (_follower.NoteReview())
        {
            _rule.MoveTo(_follower.Surplus(), _follower.Rates);
        }

        _rule.Review();
    }

    public void OnAlarm()
    {
        if (_follower.EndDay())
        {
            _rule.MoveTo(_follower.Surplus(), _follower.Rates);
        }

        _clock.SetAlarm(_follower.Midnight);
    }
}
