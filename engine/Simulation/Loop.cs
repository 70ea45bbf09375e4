using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FullTruckload.Sim.Demand;

namespace FullTruckload.Sim.Simulation;

/// <summary>The simulation loop: written once, and compiled for each pair of rule and ledger.</summary>
internal sealed class Loop<TRule, TLedger> : Pass<TLedger>
    where TRule : struct, IOrderingRule
    where TLedger : struct, ILedger
{
    private const int SpareTrucks = 10_000;

    private readonly Scenario _scenario;
    private readonly int _itemCount;
    private readonly Road _road;
    private TRule _rule;
#pragma warning disable IDE0044 // A ledger may change itself, and a read-only field would hand it a copy.
    private TLedger _ledger;
#pragma warning restore IDE0044
    private TruckTotals _trucks;
    private Stage _stage;
    private double _stageEnd;
    private double _closeAt;
    private double _lastDeparture;
    private double _epochStart;

    public Loop(Scenario scenario, TRule rule, TLedger ledger, Road road, Period measured)
    {
        (_scenario, _rule, _ledger, _road) = (scenario, rule, ledger, road);
        (_stageEnd, _closeAt) = (measured.Start, measured.End);
        _itemCount = scenario.Items.Count;
        road.Start(scenario);
        for (int item = 0; item < _itemCount; item++)
        {
            double surplus = _rule.StartingSurplus(item);
            _ledger.Start(item, double.IsFinite(surplus) ? -surplus : throw Misbehaved($"started at {surplus}", 0));
        }
    }

    private enum Stage
    {
        WarmingUp,
        Measuring,
        Done,
    }

    public override TLedger Ledger => _ledger;

    public override TruckTotals Trucks => _trucks;

    public override void Consume(DemandBlock block)
    {
        ReadOnlySpan<DemandEvent> demands = block.Demands;
        while (_stage != Stage.Done)
        {
            double interruption = double.MinNative(_road.NextArrival, _stageEnd);
            (_rule, int served, bool isTruckDue) = Serve(demands, interruption, _rule, _ledger);
            ReadOnlySpan<DemandEvent> past = demands[..served];
            demands = demands[served..];
            if (isTruckDue)
            {
                SendTrucks(past[^1]);
            }
            else if (!demands.IsEmpty && demands[0].Time < interruption)
            {
                _ledger.MakeRoom(demands[0].Item);
            }
            else if (demands.IsEmpty && interruption > block.End)
            {
                break;
            }
            else if (interruption == _stageEnd)
            {
                EndStage();
            }
            else
            {
                _ledger.Deliver(_road.Arrive(out double time), time);
            }
        }

        if (block.EndsEpoch && _stage != Stage.Done)
        {
            RestartClock(block.End);
        }
    }

    /// <summary>Serves the demands before <paramref name="time"/>, but stops after one that makes a truck due.</summary>
    /// <remarks>
    /// The structs go in and out by value, and nothing is called. That lets the compiler keep them in registers: a
    /// running total that passes through memory would alone double the time of the loop.
    /// </remarks>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static (TRule Rule, int Served, bool IsTruckDue) Serve(
        ReadOnlySpan<DemandEvent> demands, double time, in TRule before, in TLedger books)
    {
        (TRule rule, TLedger ledger, bool isTruckDue) = (before, books, false);
        ref DemandEvent first = ref MemoryMarshal.GetReference(demands);
        ref DemandEvent end = ref Unsafe.Add(ref first, demands.Length);
        ref DemandEvent next = ref first;
        while (Unsafe.IsAddressLessThan(ref next, ref end))
        {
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

        (TRule Rule, int Served, bool IsTruckDue) result;
        result.Rule = rule;
        result.Served = (int)(Unsafe.ByteOffset(ref first, ref next) / Unsafe.SizeOf<DemandEvent>());
        result.IsTruckDue = isTruckDue;
        return result;
    }

    private void SendTrucks(DemandEvent demand)
    {
        double time = demand.Time;
        long sent = 0;
        do
        {
            Span<TruckLine> bay = _road.LoadingBay();
            int count = _rule.Load(bay);
            if ((uint)count > (uint)bay.Length)
            {
                throw Misbehaved($"loaded {count} lines for {bay.Length} items", time);
            }

            // Far more than a truck for each item and a hundred for each truckload demanded: it would never stop.
            if (++sent > SpareTrucks && sent > SpareTrucks + bay.Length + 100 * demand.Size / _scenario.Capacity)
            {
                throw Misbehaved($"sent {sent} trucks for one demand of {demand.Size}", time);
            }

            ReadOnlySpan<TruckLine> lines = _road.Depart(time, count);
            _trucks.Add(time - _lastDeparture, lines.Length, LoadOf(lines, time));
            _lastDeparture = time;
            OnTruck?.Invoke(_epochStart + time, lines);
        }
        while (_rule.IsTruckDue);
    }

    /// <summary>The share of the truck that is filled.</summary>
    private double LoadOf(ReadOnlySpan<TruckLine> lines, double time)
    {
        double load = 0;
        foreach (TruckLine line in lines)
        {
            load += line.Quantity > 0 && (uint)line.Item < (uint)_itemCount
                ? line.Quantity
                : throw Misbehaved($"loaded {line.Quantity} of item number {line.Item}", time);
        }

        double share = load / _scenario.Capacity;
        return share is > 0 and < 1 + 1e-6
            ? share
            : throw Misbehaved($"loaded {load} on a truck of {_scenario.Capacity}", time);
    }

    private InvalidOperationException Misbehaved(FormattableString deed, double time) =>
        new(FormattableString.Invariant($"Policy {_scenario.Policy} {deed} at time {_epochStart + time}."));

    private void EndStage()
    {
        if (_stage++ == Stage.WarmingUp)
        {
            _ledger.Open(_stageEnd);
            (_trucks, _stageEnd) = (default, _closeAt);
        }
        else
        {
            _ledger.Close(_stageEnd);
        }
    }

    private void RestartClock(double time)
    {
        _ledger.RestartClock(time);
        _road.RestartClock(time);
        _stageEnd -= time;
        _closeAt -= time;
        _lastDeparture -= time;
        _epochStart += time;
    }
}
