using System.Runtime.CompilerServices;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Policies;

namespace FullTruckload.Sim.Simulation;

/// <summary>The time over which a run is measured, from its start up to but not including its end.</summary>
internal readonly record struct Period(double Start, double Length)
{
    public static Period Never => new(double.PositiveInfinity, 0);

    public double End => Start + Length;
}

/// <summary>A pass with any ledger.</summary>
internal interface IPass
{
    /// <summary>The trucks that left in the measured period.</summary>
    TruckTotals Trucks { get; }

    /// <summary>Each item's orders in that period, where its line cost is paid for those.</summary>
    long[]? Orders { get; }

    /// <summary>A second ledger, where shortages are to be expected ones.</summary>
    PositionLedger? Positions { get; }

    /// <summary>The rule's hooks for deliveries and losses, if it has any.</summary>
    IStockWatcher? Watcher { get; }

    /// <summary>Runs to the end of the block. Blocks after the measured period are ignored.</summary>
    void Consume(DemandBlock block);
}

/// <summary>
/// One policy and one ledger on their way through a demand history: the trucks, the stages and the clock.
/// </summary>
internal abstract class Pass<TLedger> : IPass
    where TLedger : struct, ILedger
{
    private readonly Inspector _inspector;
    private readonly OrderLines? _orders;
    private TruckTotals _trucks;
    private bool _isMeasuring;
    private double _closeAt;
    private double _lastDeparture;
    private double _epochStart;

    /// <summary>The road must have been started.</summary>
    protected Pass(
        ResolvedScenario scenario,
        IOrderingRule rule,
        TLedger ledger,
        Road road,
        Period measured,
        PositionLedger? positions)
    {
        (_inspector, Ledger, Road, Positions) = (new Inspector(scenario), ledger, road, positions);
        (StageEnd, _closeAt) = (measured.Start, measured.End);
        _orders = scenario.Settings.LineCostPer == LineCostPer.Order ? new OrderLines(scenario.Items.Count) : null;
        for (int item = 0; item < scenario.Items.Count; item++)
        {
            double shortfall = -_inspector.CheckStart(rule.StartingSurplus(item));
            ledger.Start(item, shortfall);
            positions?.Start(item, shortfall);
        }
    }

    /// <summary>Is told of each truck as it leaves, with the time since the start of the run.</summary>
    public Action<double, ReadOnlySpan<TruckLine>>? OnTruck { get; set; }

    public IStockWatcher? Watcher { get; init; }

    public TLedger Ledger { get; private set; }

    public PositionLedger? Positions { get; }

    public TruckTotals Trucks => _trucks;

    public long[]? Orders => _orders?.Counts;

    /// <summary>Whether trucks are followed until they arrive.</summary>
    protected static bool HasRoad => typeof(TLedger) != typeof(NoLedger);

    protected Road Road { get; }

    /// <summary>When the warm-up ends, and after that the measured period.</summary>
    protected double StageEnd { get; private set; }

    protected bool IsDone { get; private set; }

    public void Consume(DemandBlock block)
    {
        RunThrough(block);
        if (block.EndsEpoch && !IsDone)
        {
            RestartClock(block.End);
        }
    }

    /// <summary>
    /// Makes <paramref name="time"/>, which a pass still warming up has just reached, the start of a new run. The rule
    /// and the road carry on. Where only time brings reviews it must be the time of a review, past or still to come.
    /// </summary>
    /// <param name="time">The end of the last block.</param>
    /// <param name="ledger">The new run's ledger, with its items started.</param>
    /// <param name="measured">In the new run's time.</param>
    public virtual void StartAnew(double time, TLedger ledger, Period measured)
    {
        RestartClock(time);
        (Ledger, StageEnd, _closeAt, _epochStart) = (ledger, measured.Start, measured.End, 0);
    }

    /// <summary>Ends the warm-up, or else the measured period, of a pass that was given no times for them.</summary>
    public void EndStageAt(double time)
    {
        StageEnd = time;
        EndStage();
    }

    protected abstract void RunThrough(DemandBlock block);

    /// <summary>Tells <see cref="Positions"/> of a truck that leaves.</summary>
    protected abstract void Ship(ReadOnlySpan<TruckLine> lines, double time);

    /// <summary>Sends the truck that is due, and any that are due after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void SendTrucks<TRule>(ref TRule rule, DemandEvent cause)
        where TRule : IOrderingRule
    {
        (double time, double runTime) = (cause.Time, _epochStart + cause.Time);
        long sent = 0;
        do
        {
            Span<TruckLine> bay = Road.LoadingBay(spare: TLedger.TakesCohorts ? 1 : 0);
            ReadOnlySpan<TruckLine> lines = _inspector.CheckCount(bay, rule.Load(bay), runTime);
            _inspector.CheckConvoy(++sent, cause.Item, cause.Size, runTime);
            (double, double) loads = TLedger.TakesCohorts ? (1, 0) : _inspector.Weigh(lines, runTime);
            int carried = TLedger.TakesCohorts ? CohortLines.ItemsCarried(lines) : lines.Length;
            _trucks.Add(time - _lastDeparture, carried, loads, HasRoad ? Road.Depart(time, lines.Length) : 0);
            _lastDeparture = time;
            if (Positions is not null)
            {
                Ship(lines, time);
            }

            _orders?.Add(lines, runTime);
            OnTruck?.Invoke(runTime, lines);
        }
        while (rule.IsTruckDue);
    }

    protected InvalidOperationException LateTrigger(double time) => _inspector.LateTrigger(_epochStart + time);

    protected void EndStage()
    {
        if (_isMeasuring)
        {
            Ledger.Close(StageEnd);
            Positions?.Close(StageEnd);
            IsDone = true;
        }
        else
        {
            Ledger.Open(StageEnd);
            Positions?.Open(StageEnd);
            _orders?.Counts.AsSpan().Clear();
            (_trucks, StageEnd, _isMeasuring) = (default, _closeAt, true);
        }
    }

    protected virtual void RestartClock(double time)
    {
        Ledger.RestartClock(time);
        Positions?.RestartClock(time);
        Road.RestartClock(time);
        StageEnd -= time;
        _closeAt -= time;
        _lastDeparture -= time;
        _epochStart += time;
    }
}
