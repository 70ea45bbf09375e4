using System.Runtime.CompilerServices;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Policies;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// The simulation in which only trucks are events. Between two of them the order of different items' demands does not
/// matter, so the rule and the ledger each take an item's demands as one run. Its blocks are the windows of the runs.
/// </summary>
/// <remarks>
/// Trucks do not depend on the stock, so all that leave in a window are sent before any is delivered.
/// </remarks>
internal sealed class Sweep<TLedger>(
    ResolvedScenario scenario,
    ISweepRule rule,
    TLedger ledger,
    Road road,
    Period measured,
    DemandRuns runs,
    PositionLedger? positions)
    : Pass<TLedger>(scenario, rule, ledger, road, measured, positions)
    where TLedger : struct, IRunLedger
{
    private readonly RunReader _reader = new(scenario, runs);
    private readonly Deliveries _deliveries = new(scenario, runs);
    private readonly Deliveries? _departures = positions is null ? null : new(scenario, runs);
    private ISweepRule _rule = rule;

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
            _departures.Book(Positions!, time);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunUpTo(double end)
    {
        double last = _reader.Last = Math.BitDecrement(end);
        _rule.Skip(_reader);
        while (_reader.TryTake(out DemandEvent demand))
        {
            if (_rule.Record(demand.Item, demand.Size))
            {
                SendTrucks(ref _rule, demand);
                _rule.Skip(_reader);
            }
        }

        _departures?.Book(Positions!, last);
        if (HasRoad)
        {
            DeliverUpTo(last);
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
