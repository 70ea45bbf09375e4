using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Demand;

/// <summary>
/// One rule's way through <see cref="DemandRuns"/>. It skips to just before the next truck by the items' totals, and
/// puts only the last few demands in order.
/// </summary>
/// <remarks>
/// How far it skips affects speed and last bits, but the rule alone decides which demand sends a truck.
/// </remarks>
internal sealed class RunReader
{
    /// <summary>Taking this many demands one by one costs about as much as trying two more skips.</summary>
    private const double FewDemands = 8;

    /// <summary>Some item has usually reached its floor within this many times the recent mean.</summary>
    private const double UsualWaits = 1.5;

    /// <summary>That mean is over about this many skips, and starts at the time of this many demands.</summary>
    private const double RecentWaits = 16, FirstWaitDemands = 64;

    /// <summary>A skip stops this share of a short while before a total, so rounding never takes it past.</summary>
    private const double Margin = 1e-7;

    private readonly DemandRuns _runs;
    private readonly NextDemands _queue;
    private readonly double[] _sizeUnits;
    private readonly double _shortWhile;
    private readonly nint[] _next;

    // For each item, what the skip that was last tried would take: its quantity, and the index after it.
    private readonly double[] _quantities;
    private readonly nint[] _after;

    // Each item's units above its floor, and the items that would reach theirs.
    private readonly double[] _headroom;
    private readonly int[] _callers;
    private double _meanWait;
    private double _now;

    public RunReader(ResolvedScenario scenario, DemandRuns runs)
    {
        int count = scenario.Items.Count;
        _runs = runs;
        _queue = new NextDemands(count);
        _sizeUnits = VectorArray.Of(scenario.ItemSpan, item => item.Sizes.Unit);
        _shortWhile = FewDemands / scenario.ArrivalRate;
        _next = new nint[count];
        _after = new nint[count];
        _callers = new int[count];
        _quantities = VectorArray.Zeros(count);
        _headroom = VectorArray.Zeros(count);
        _meanWait = FirstWaitDemands / scenario.ArrivalRate;
    }

    /// <summary>No demand after this time is given out.</summary>
    public double Last { get; set; }

    /// <summary>For each item, the index of the first demand that has not been given out.</summary>
    public Span<nint> Next => _next;

    private ReadOnlySpan<double> Quantities => _quantities.AsSpan(0, _next.Length);

    public void StartWindow()
    {
        _runs.Firsts.CopyTo(_next);
        _now = _runs.WindowStart;
        _queue.Origin = _now - _shortWhile;
    }

    /// <summary>Skips most of the demands that stay short of a rule's trigger, and returns each item's total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Skip<TRule>(ref TRule rule, in Trigger trigger)
        where TRule : IOrderingRule
    {
        if (trigger.Kind == TriggerKind.Total)
        {
            TryShortOfTotal(ref rule, trigger.Wait);
        }
        else if (trigger.Kind == TriggerKind.Floor)
        {
            VectorArray.Add(trigger.Positions, trigger.Floors[.._next.Length], -1, _headroom);
            TryAboveFloors();
        }
        else
        {
            Try(double.NegativeInfinity);
        }

        SkipAsTried();
        return Quantities;
    }

    /// <summary>Skips all the demands that may be given out, and returns each item's total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> SkipAll()
    {
        double last = _now = Last;
        TickSearch search = _runs.Ticks.Before(last);
        RunningTotals totals = _runs.Totals;
        Span<nint> next = _next;
        Span<double> quantities = _quantities;
        Span<double> sizeUnits = _sizeUnits;
        for (nint item = next.Length - 1; item >= 0; item--)
        {
            nint from = next.At(item);
            nint to = next.At(item) = totals.After(search.From(from), last);
            quantities.At(item) = totals.Units(from, to) * sizeUnits.At(item);
        }

        return Quantities;
    }

    /// <summary>After a skip, takes the earliest demand that is left, unless that is too late.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(out DemandEvent demand)
    {
        RunningTotals totals = _runs.Totals;
        int item = _queue.First();
        nint index = _next.At(item);
        double time = totals.Time(index);
        if (time > Last)
        {
            (demand, _now) = (default, Last);
            return false;
        }

        (_next.At(item), _now) = (index + 1, time);
        _queue.Set(item, totals.Time(index + 1));
        demand = new DemandEvent(time, totals.Units(index, index + 1) * _sizeUnits.At(item), item);
        return true;
    }

    /// <summary>Tries a time by which some item has probably reached its floor, and searches those that have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryAboveFloors()
    {
        for (double ahead = UsualWaits * _meanWait + _shortWhile; ; ahead *= 2)
        {
            double time = double.MinNative(_now + ahead, Last);
            Try(time);
            if (FirstCall() is < double.PositiveInfinity and double call)
            {
                _meanWait += (call - _now - _meanWait) / RecentWaits;
                Try(call);
                return;
            }

            if (time == Last)
            {
                return;
            }
        }
    }

    /// <summary>
    /// Finds a skip after which the truck still has a short wait. Each try aims a little before the time that the rule
    /// expects from the one before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryShortOfTotal<TRule>(ref TRule rule, double ahead)
        where TRule : IOrderingRule
    {
        (double safe, double tooLate, double tried) = (_now, double.PositiveInfinity, _now);
        while ((ahead <= 0 || ahead > _shortWhile) && safe < Last && tooLate - safe > _shortWhile)
        {
            double aim = tried + (ahead - _shortWhile / 2) * _runs.SlownessAt(tried);
            Try(tried = double.MinNative(aim > safe && aim < tooLate ? aim : (safe + tooLate) / 2, Last));
            ahead = rule.WaitAfter(Quantities) - Margin * _shortWhile;
            (safe, tooLate) = ahead > 0 ? (tried, tooLate) : (safe, tried);
        }

        if (safe == _now || tried != safe)
        {
            Try(safe == _now ? double.NegativeInfinity : safe);
        }
    }

    /// <summary>The time of the first demand, of those tried, that takes an item to its floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FirstCall()
    {
        const double WithATie = 1 + Limits.Tie;
        RunningTotals totals = _runs.Totals;
        double call = double.PositiveInfinity;
        foreach (int item in VectorArray.Below(_headroom, WithATie, _quantities, 0, from: 0, _callers.Length, _callers))
        {
            if (_after[item] > _next[item])
            {
                double units = _headroom[item] / (WithATie * _sizeUnits[item]);
                call = double.MinNative(call, totals.Time(totals.Reaching(_next[item], _after[item], units)));
            }
        }

        return call;
    }

    /// <summary>Finds what a skip would take of the demands that are surely before this time.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Try(double time)
    {
        TickSearch search = _runs.Ticks.Before(time);
        RunningTotals totals = _runs.Totals;
        Span<nint> next = _next;
        Span<nint> after = _after;
        Span<double> quantities = _quantities;
        Span<double> sizeUnits = _sizeUnits;
        for (nint item = next.Length - 1; item >= 0; item--)
        {
            nint from = next.At(item);
            nint to = search.From(from);
            after.At(item) = to;
            quantities.At(item) = totals.Units(from, to) * sizeUnits.At(item);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SkipAsTried()
    {
        RunningTotals totals = _runs.Totals;
        Span<nint> next = _next;
        Span<nint> after = _after;
        Span<double> times = _queue.Times;
        for (nint item = next.Length - 1; item >= 0; item--)
        {
            nint index = after.At(item);
            next.At(item) = index;
            times.At(item) = totals.Time(index);
        }

        _queue.Start();
    }
}
