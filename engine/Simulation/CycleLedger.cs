using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// A <see cref="StockLedger"/> that can also count cycles. It is a type of its own, so that other runs pay nothing.
/// </summary>
internal readonly struct CycleLedger(ResolvedScenario scenario, IReadOnlyList<double[]> levelSets, bool counts = true)
    : IMeasuringLedger
{
    private readonly StockLedger _stock = new(scenario, levelSets);
    private readonly CycleCounter? _cycles = counts ? new(scenario, levelSets) : null;

    public void Start(int item, double shortfall)
    {
        _stock.Start(item, shortfall);
        _cycles?.Take(item, shortfall);
    }

    public bool TryDemand(int item, double time, double size)
    {
        _cycles?.Take(item, size);
        return _stock.TryDemand(item, time, size);
    }

    public double Sell(int item, double time, double size)
    {
        double sold = _stock.Sell(item, time, size);
        _cycles?.Take(item, sold, isLoss: size > 0 && sold < size);
        return sold;
    }

    public bool TryDeliver(TruckLine line, double time)
    {
        _cycles?.Deliver(line.ItemIndex, time, line.Quantity);
        return _stock.TryDeliver(line, time);
    }

    public void Book(int item, in DemandRun run, ReadOnlySpan<Delivery> deliveries, double end)
    {
        _stock.Book(item, run, deliveries, end);
        nint taken = 0;
        foreach (Delivery delivery in deliveries)
        {
            _cycles?.Take(item, run.Size(taken, delivery.After));
            _cycles?.Deliver(item, delivery.Time, delivery.Quantity);
            taken = delivery.After;
        }

        _cycles?.Take(item, run.Size(taken, run.Count));
    }

    /// <summary>A stock ledger never refuses a booking.</summary>
    public void MakeRoom(int item)
    {
    }

    public void Open(double time)
    {
        _stock.Open(time);
        _cycles?.Open();
    }

    public void Close(double time) => _stock.Close(time);

    public void RestartClock(double time)
    {
        _stock.RestartClock(time);
        _cycles?.RestartClock(time);
    }

    public Replication Measured(int set, double length, TruckTotals trucks) =>
        _stock.Measured(set, length, trucks) with { Cycles = _cycles?.Totals(set) };
}
