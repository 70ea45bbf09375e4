using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// The simulation loop, which takes every demand in order of time. It is written once, and compiled for each pair of
/// rule and ledger.
/// </summary>
internal sealed class Loop<TRule, TLedger>(
    ResolvedScenario scenario,
    TRule rule,
    Clock? clock,
    TLedger ledger,
    Road road,
    Period measured,
    PositionLedger? positions)
    : Pass<TLedger>(scenario, rule, ledger, road, measured, positions)
    where TRule : struct, IOrderingRule
    where TLedger : struct, ILedger
{
    /// <summary>The ledger is told of an event this many before it, which is about the time of a cache miss.</summary>
    private const int Ahead = 16;

    private readonly bool _losesSales = scenario.LosesSales;
    private Timers _timers = new(scenario, clock);
    private TRule _rule = rule;

    /// <summary>The time of the next review, from which the later ones follow.</summary>
    public double NextReview { get => _timers.Review; set => _timers.Review = value; }

    /// <summary>Where sales are lost, an item whose level would start it with backorders starts with nothing.</summary>
    public Loop<TRule, TLedger> Started(int items)
    {
        _timers.PhaseReviews(Watcher?.TimeOfAReview ?? 0);
        for (int item = 0; _losesSales && item < items; item++)
        {
            if (Ledger.Sell(item, 0, 0) is < 0 and double owed)
            {
                _rule.Record(item, owed);
            }
        }

        return this;
    }

    public override void StartAnew(double time, TLedger ledger, Period measured)
    {
        base.StartAnew(time, ledger, measured);
        _timers.AlignReviews();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RunThrough(DemandBlock block)
    {
        ReadOnlySpan<DemandEvent> demands = block.Demands;
        bool isWatched = _timers.WatchDemands || (_losesSales && Watcher is not null);
        TRule rule = _rule;
        while (!IsDone)
        {
            // Whatever is due at the instant of a demand comes before it.
            double timer = _timers.Next;
            double interruption = double.MinNative(double.MinNative(Road.NextArrival, StageEnd), timer);
            ReadOnlySpan<DemandEvent> next = block.HasZeros ? BeforeAZero(demands, interruption) : demands;
            Stop stop;
            rule = isWatched ? ServeAndWatch(rule, next, interruption, out stop)
                : _losesSales ? ServeOrLose(rule, next, interruption, out stop)
                : Serve(rule, next, interruption, out stop);
            ReadOnlySpan<DemandEvent> past = demands[..stop.Served];
            demands = demands[stop.Served..];
            Positions?.Take(past);
            if (stop.IsTruckDue)
            {
                SendTrucks(ref rule, past[^1]);
            }
            else if (isWatched && _timers.Next != timer)
            {
                continue;
            }
            else if (!demands.IsEmpty && demands[0].Time < interruption)
            {
                demands = PassOrMakeRoom(demands);
            }
            else if (demands.IsEmpty && interruption > block.End)
            {
                break;
            }
            else if (interruption == StageEnd)
            {
                EndStage();
            }
            else if (interruption == timer)
            {
                FireTimer(ref rule);
            }
            else
            {
                Deliver(Road.Arrive(out double time), time);
            }
        }

        _rule = rule;
    }

    protected override void Ship(ReadOnlySpan<TruckLine> lines, double time) => Positions!.Ship(lines, time);

    protected override void RestartClock(double time)
    {
        base.RestartClock(time);
        _timers.RestartClock(time);
    }

    private static ReadOnlySpan<DemandEvent> BeforeAZero(ReadOnlySpan<DemandEvent> demands, double time)
    {
        int count = 0;
        while (count < demands.Length && demands[count].Size > 0 && demands[count].Time < time)
        {
            count++;
        }

        return demands[..count];
    }

    /// <summary>The first demand was not served: its size is 0, or else the ledger refused it.</summary>
    private ReadOnlySpan<DemandEvent> PassOrMakeRoom(ReadOnlySpan<DemandEvent> demands)
    {
        if (demands[0].Size == 0)
        {
            Positions?.Take(demands[..1]);
            return demands[1..];
        }

        Ledger.MakeRoom(demands[0].Item);
        return demands;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private TRule Serve(in TRule rule, ReadOnlySpan<DemandEvent> demands, double time, out Stop stop) =>
        ServeBefore(rule, demands, time, losesSales: false, isWatched: false, out stop);

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private TRule ServeOrLose(in TRule rule, ReadOnlySpan<DemandEvent> demands, double time, out Stop stop) =>
        ServeBefore(rule, demands, time, losesSales: true, isWatched: false, out stop);

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private TRule ServeAndWatch(in TRule rule, ReadOnlySpan<DemandEvent> demands, double time, out Stop stop) =>
        ServeBefore(rule, demands, time, _losesSales, isWatched: true, out stop);

    /// <summary>
    /// Serves the demands before a time, but stops after one that makes a truck due or moves a timer. It is inlined,
    /// so that each caller is compiled without the work that it does not ask for.
    /// </summary>
    /// <remarks>
    /// It works on copies of the structs, and unless it is watched nothing is called. That lets the compiler keep them
    /// in registers: a running total that passes through memory costs the loop about a third more time. So the rule
    /// is returned, since even storing it in a field would call the garbage collector.
    /// </remarks>
    /// <param name="before">The rule as it is now.</param>
    /// <param name="demands">In order of time.</param>
    /// <param name="time">When the next other event is due.</param>
    /// <param name="losesSales">Whether the rule sees only what was sold.</param>
    /// <param name="isWatched">Whether the timers and any watcher are told of demands and losses.</param>
    /// <param name="stop">How far it came.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TRule ServeBefore(
        in TRule before, ReadOnlySpan<DemandEvent> demands, double time, bool losesSales, bool isWatched, out Stop stop)
    {
        (TRule rule, TLedger ledger, bool isTruckDue) = (before, Ledger, false);
        double timer = isWatched ? _timers.Next : 0;
        ref DemandEvent first = ref MemoryMarshal.GetReference(demands);
        ref DemandEvent end = ref Unsafe.Add(ref first, demands.Length);
        ref DemandEvent next = ref first;
        while (Unsafe.IsAddressLessThan(ref next, ref end))
        {
            if (TLedger.LooksAhead && Unsafe.ByteOffset(ref next, ref end) > Ahead * Unsafe.SizeOf<DemandEvent>())
            {
                ledger.Expect(Unsafe.Add(ref next, Ahead).Item);
            }

            (double now, double size, int item) = next;
            if (now >= time || (!losesSales && !ledger.TryDemand(item, now, size)))
            {
                break;
            }

            double sold = losesSales ? ledger.Sell(item, now, size) : size;
            next = ref Unsafe.Add(ref next, 1);
            if (isWatched)
            {
                Watch(item, now, size, sold);
            }

            if ((!losesSales || sold > 0) && rule.Record(item, sold))
            {
                isTruckDue = true;
                break;
            }

            if (isWatched && _timers.Next != timer)
            {
                break;
            }
        }

        stop = new Stop((int)((uint)Unsafe.ByteOffset(ref first, ref next) / Unsafe.SizeOf<DemandEvent>()), isTruckDue);
        return rule;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Watch(int item, double time, double size, double sold)
    {
        if (sold < size)
        {
            Watcher?.OnLoss(item, size, sold);
        }

        _timers.NoteDemand(time, size);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FireTimer(ref TRule rule)
    {
        double time = _timers.Fire(ref rule);
        if (rule.IsTruckDue)
        {
            SendTrucks(ref rule, new DemandEvent(time, Size: 0, Item: 0));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Deliver(ReadOnlySpan<TruckLine> lines, double time)
    {
        if (TLedger.TakesCohorts)
        {
            Ledger.DeliverCohorts(lines, time);
            return;
        }

        Watcher?.OnDelivery(lines);
        while (!(lines = lines[TryDeliver(lines, time)..]).IsEmpty)
        {
            Ledger.MakeRoom(lines[0].ItemIndex);
        }
    }

    /// <summary>Returns how many lines the ledger took. Like <see cref="Serve"/>, it calls nothing.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int TryDeliver(ReadOnlySpan<TruckLine> lines, double time)
    {
        (TLedger ledger, int delivered) = (Ledger, 0);
        while (delivered < lines.Length && ledger.TryDeliver(lines[delivered], time))
        {
            if (TLedger.LooksAhead && (uint)(delivered + Ahead) < (uint)lines.Length)
            {
                ledger.Expect(lines[delivered + Ahead].ItemIndex);
            }

            delivered++;
        }

        return delivered;
    }

    private readonly record struct Stop(int Served, bool IsTruckDue);
}
