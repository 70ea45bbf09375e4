using System.Runtime.CompilerServices;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// The simulation in which only trucks and reviews are events. Between two of them the order of different items'
/// demands does not matter, so the rule and the ledger each take an item's demands as one run. Its blocks are the
/// windows of the runs.
/// </summary>
/// <remarks>
/// Trucks do not depend on the stock, so all that leave in a window are sent before any is delivered.
/// </remarks>
internal sealed class Sweep<TRule, TLedger>(
    ResolvedScenario scenario,
    TRule rule,
    TLedger ledger,
    Road road,
    Period measured,
    DemandRuns runs,
    PositionLedger? positions)
    : Pass<TLedger>(scenario, rule, ledger, road, measured, positions)
    where TRule : struct, IOrderingRule
    where TLedger : struct, IRunLedger
{
    private readonly RunReader _reader = new(scenario, runs);
    private readonly Deliveries _deliveries = new(scenario, runs);
    private readonly Deliveries? _departures = positions is null ? null : new(scenario, runs);
    private Timers _timers = new(scenario, clock: null);
    private TRule _rule = rule;

    protected override void RunThrough(DemandBlock block)
    {
        _reader.StartWindow();
        _deliveries.StartWindow();
        _departures?.StartWindow();
        while (!IsDone && StageEnd <= block.End)
        {
            RunUpTo(StageEnd);
            EndStage();
        }

        if (!IsDone)
        {
            RunUpTo(block.End);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Ship(ReadOnlySpan<TruckLine> lines, double time)
    {
        _departures!.Add(lines, time, _reader.Next);
        if (_departures.IsFull)
        {
            _departures.Book(Positions!, Math.Min(time, _reader.Last));
        }
    }

    protected override void RestartClock(double time)
    {
        base.RestartClock(time);
        _timers.RestartClock(time);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunUpTo(double end)
    {
        while (_timers.Next < end)
        {
            ServeBefore(_timers.Next);
            double time = _timers.Fire(ref _rule);
            if (_rule.IsTruckDue)
            {
                SendTrucks(ref _rule, new DemandEvent(time, Size: 0, Item: 0));
            }
        }

        ServeBefore(end);
        _departures?.Book(Positions!, _reader.Last);
        if (HasRoad)
        {
            DeliverUpTo(_reader.Last);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ServeBefore(double end)
    {
        _reader.Last = ScalarMath.JustBelow(end);
        while (true)
        {
            bool wasDue = _rule.IsTruckDue;
            Trigger trigger = _rule.Trigger;
            bool waitsForReview = trigger.Kind == TriggerKind.Review;
            _rule.RecordTotals(waitsForReview ? _reader.SkipAll() : _reader.Skip(ref _rule, trigger));
            if (_rule.IsTruckDue && !wasDue)
            {
                throw LateTrigger(end);
            }

            if (waitsForReview)
            {
                return;
            }

            DemandEvent demand;
            do
            {
                if (!_reader.TryTake(out demand))
                {
                    return;
                }
            }
            while (!_rule.Record(demand.Item, demand.Size));

            SendTrucks(ref _rule, demand);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DeliverUpTo(double last)
    {
        // A truck comes after the demands up to when it is due, which with no lead time include its own.
        while (Road.NextArrival is var due && due <= last)
        {
            _deliveries.Add(Road.Arrive(out double time), time, due);
            if (_deliveries.IsFull)
            {
                _deliveries.Book(Ledger, due);
            }
        }

        _deliveries.Book(Ledger, last);
    }
}
