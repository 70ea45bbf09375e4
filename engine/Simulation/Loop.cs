using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Simulation;

/// <summary>The simulation loop: written once, and compiled for each pair of rule and ledger.</summary>
internal sealed class Loop<TRule, TLedger> : Pass<TLedger>
    where TRule : struct, IOrderingRule
    where TLedger : struct, ILedger
{
    private readonly Inspector _inspector;
    private readonly double _reviewPeriod;
    private readonly Road _road;
    private TRule _rule;
    private TLedger _ledger;
    private TruckTotals _trucks;
    private Stage _stage;
    private double _stageEnd;
    private double _closeAt;
    private double _nextReview;
    private double _lastDeparture;
    private double _epochStart;

    /// <summary>The road must have been started.</summary>
    public Loop(Scenario scenario, TRule rule, TLedger ledger, Road road, Period measured)
    {
        (_inspector, _rule, _ledger, _road) = (new Inspector(scenario), rule, ledger, road);
        (_stageEnd, _closeAt) = (measured.Start, measured.End);
        (_reviewPeriod, _nextReview) = scenario.ReviewPeriod is { } period
            ? (period, period)
            : (0, double.PositiveInfinity);
        for (int item = 0; item < scenario.Items.Count; item++)
        {
            _ledger.Start(item, -_inspector.CheckStart(_rule.StartingSurplus(item)));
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Consume(DemandBlock block)
    {
        ReadOnlySpan<DemandEvent> demands = block.Demands;
        while (_stage != Stage.Done)
        {
            // Whatever is due at the instant of a demand comes before it.
            double review = _nextReview - Limits.Tie * _reviewPeriod;
            double interruption = double.MinNative(double.MinNative(_road.NextArrival, _stageEnd), review);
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
            else if (interruption == review)
            {
                Review();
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

    public override void StartAnew(double time, TLedger ledger, Period measured)
    {
        RestartClock(time);
        if (_reviewPeriod > 0)
        {
            // The rounding error of adding up many periods can have put the old run's last review just after its end.
            if (_nextReview < _reviewPeriod / 2)
            {
                _nextReview = 0;
                Review();
            }

            _nextReview = _reviewPeriod;
        }

        (_ledger, _stageEnd, _closeAt, _epochStart) = (ledger, measured.Start, measured.End, 0);
    }

    /// <summary>
    /// Serves the demands before <paramref name="time"/>, but stops after one that makes a truck due.
    /// </summary>
    /// <remarks>
    /// The structs go in and out by value, and nothing is called. That lets the compiler keep them in registers: a
    /// running total that passes through memory costs the loop about a third more time.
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

    private void Review()
    {
        _rule.Review();
        if (_rule.IsTruckDue)
        {
            SendTrucks(new DemandEvent(_nextReview, Size: 0, Item: 0));
        }

        _nextReview += _reviewPeriod;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendTrucks(DemandEvent cause)
    {
        (double time, double runTime) = (cause.Time, _epochStart + cause.Time);
        long sent = 0;
        do
        {
            Span<TruckLine> bay = _road.LoadingBay();
            ReadOnlySpan<TruckLine> lines = _inspector.CheckCount(bay, _rule.Load(bay), runTime);
            _inspector.CheckConvoy(++sent, cause.Item, cause.Size, runTime);
            _trucks.Add(
                time - _lastDeparture,
                lines.Length,
                _inspector.Weigh(lines, runTime),
                _road.Depart(time, lines.Length));
            _lastDeparture = time;
            OnTruck?.Invoke(runTime, lines);
        }
        while (_rule.IsTruckDue);
    }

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
        _nextReview -= time;
        _lastDeparture -= time;
        _epochStart += time;
    }
}
