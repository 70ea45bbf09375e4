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

    /// <summary>Where sales are lost, an item whose level would start it with backorders starts with nothing.</summary>
    public Loop<TRule, TLedger> Started(int items)
    {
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
        bool watchesTimers = _timers.WatchDemands;
        while (!IsDone)
        {
            // Whatever is due at the instant of a demand comes before it.
            double timer = _timers.Next;
            double interruption = double.MinNative(double.MinNative(Road.NextArrival, StageEnd), timer);
            ReadOnlySpan<DemandEvent> next = block.HasZeros ? BeforeAZero(demands, interruption) : demands;
            (int served, bool isTruckDue) = watchesTimers ? ServeAndWatch(next, interruption)
                : _losesSales ? ServeOrLose(next, interruption)
                : Serve(next, interruption);
            ReadOnlySpan<DemandEvent> past = demands[..served];
            demands = demands[served..];
            Positions?.Take(past);
            if (isTruckDue)
            {
                SendTrucks(ref _rule, past[^1]);
            }
            else if (watchesTimers && _timers.Next != timer)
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
                FireTimer();
            }
            else
            {
                Deliver(Road.Arrive(out double time), time);
            }
        }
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

    /// <summary>
    /// Serves the demands before <paramref name="time"/>, but stops after one that makes a truck due.
    /// </summary>
    /// <remarks>
    /// It works on copies of the structs, and nothing is called. That lets the compiler keep them in registers: a
    /// running total that passes through memory costs the loop about a third more time.
    /// </remarks>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private (int Served, bool IsTruckDue) Serve(ReadOnlySpan<DemandEvent> demands, double time)
    {
        (TRule rule, TLedger ledger, bool isTruckDue) = (_rule, Ledger, false);
        ref DemandEvent first = ref MemoryMarshal.GetReference(demands);
        ref DemandEvent end = ref Unsafe.Add(ref first, demands.Length);
        ref DemandEvent next = ref first;
        while (Unsafe.IsAddressLessThan(ref next, ref end))
        {
            if (Unsafe.ByteOffset(ref next, ref end) > Ahead * Unsafe.SizeOf<DemandEvent>())
            {
                ledger.Expect(Unsafe.Add(ref next, Ahead).Item);
            }

            DemandEvent demand = next;
            if (demand.Time >= time || !ledger.TryDemand(demand.Item, demand.Time, demand.Size))
            {
                break;
            }

            next = ref Unsafe.Add(ref next, 1);
            if (rule.Record(demand.Item, demand.Size))
            {
                isTruckDue = true;
                break;
            }
        }

        _rule = rule;
        return ((int)(Unsafe.ByteOffset(ref first, ref next) / Unsafe.SizeOf<DemandEvent>()), isTruckDue);
    }

    /// <summary>As <see cref="Serve"/>, where the rule sees only what was sold.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private (int Served, bool IsTruckDue) ServeOrLose(ReadOnlySpan<DemandEvent> demands, double time) =>
        ServeWithEvents(demands, time, losesSales: true, watchesTimers: false);

    /// <summary>As <see cref="Serve"/>, where a demand can move a timer. It also stops after one that has.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private (int Served, bool IsTruckDue) ServeAndWatch(ReadOnlySpan<DemandEvent> demands, double time) =>
        ServeWithEvents(demands, time, _losesSales, watchesTimers: true);

    /// <summary>It is inlined, so that each caller is compiled without the work that it does not ask for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Served, bool IsTruckDue) ServeWithEvents(
        ReadOnlySpan<DemandEvent> demands, double time, bool losesSales, bool watchesTimers)
    {
        (TRule rule, TLedger ledger, int served, bool isTruckDue) = (_rule, Ledger, 0, false);
        double timer = watchesTimers ? _timers.Next : 0;
        while (!isTruckDue && served < demands.Length && demands[served].Time < time)
        {
            (double now, double size, int item) = demands[served];
            if (!losesSales && !ledger.TryDemand(item, now, size))
            {
                break;
            }

            double sold = losesSales ? ledger.Sell(item, now, size) : size;
            if (sold < size)
            {
                Watcher?.OnLoss(item, size, sold);
            }

            served++;
            if (watchesTimers)
            {
                _timers.NoteDemand(now, size);
            }

            isTruckDue = sold > 0 && rule.Record(item, sold);
            if (watchesTimers && _timers.Next != timer)
            {
                break;
            }
        }

        _rule = rule;
        return (served, isTruckDue);
    }

    private void FireTimer()
    {
        double time = _timers.Fire(ref _rule);
        if (_rule.IsTruckDue)
        {
            SendTrucks(ref _rule, new DemandEvent(time, Size: 0, Item: 0));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Deliver(ReadOnlySpan<TruckLine> lines, double time)
    {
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
            if ((uint)(delivered + Ahead) < (uint)lines.Length)
            {
                ledger.Expect(lines[delivered + Ahead].ItemIndex);
            }

            delivered++;
        }

        return delivered;
    }
}
