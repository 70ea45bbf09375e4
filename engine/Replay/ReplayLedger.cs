using FullTruckload.Sim.Model;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Replay;

/// <summary>
/// The ledger of a simulation, which also notes the starting stock, and tells any observers of each event.
/// </summary>
internal readonly struct ReplayLedger(ResolvedScenario scenario, double[] levels, bool countsCycles = false) : ILedger
{
    private readonly CycleLedger _books = new(scenario, [levels], countsCycles);

    public double[] StartingStock { get; } = new double[levels.Length];

    /// <summary>Each item's level less its net stock, as of now.</summary>
    public double[] Shortfalls { get; } = new double[levels.Length];

    public StockHistory? History { get; init; }

    public Diary? Diary { get; init; }

    public Tracer? Tracer { get; init; }

    /// <summary>Starts the items where a run-up left them.</summary>
    public ReplayLedger After(ReplayLedger runUp)
    {
        for (int item = 0; item < levels.Length; item++)
        {
            Start(item, runUp.Shortfalls[item]);
        }

        return this;
    }

    public void Start(int item, double shortfall)
    {
        _books.Start(item, shortfall);
        Shortfalls[item] = shortfall;
        StartingStock[item] = levels[item] - shortfall;
        History?.Start(item, StartingStock[item]);
        Tracer?.Start(item, StartingStock[item]);
        Diary?.NoteStock(0, before: 0, StartingStock[item]);
    }

    public bool TryDemand(int item, double time, double size)
    {
        bool isBooked = _books.TryDemand(item, time, size);
        if (isBooked)
        {
            Diary?.NoteDemand(item, time, levels[item] - Shortfalls[item], size);
            Shortfalls[item] += size;
            History?.Change(item, time, -size);
            Tracer?.Demand(item, time, size, taken: size);
        }

        return isBooked;
    }

    public double Sell(int item, double time, double size)
    {
        (double before, double sold) = (levels[item] - Shortfalls[item], _books.Sell(item, time, size));
        Shortfalls[item] += sold;
        if (size == 0)
        {
            StartingStock[item] -= sold;
            History?.Start(item, StartingStock[item]);
            Tracer?.Start(item, StartingStock[item]);
        }
        else
        {
            Diary?.NoteDemand(item, time, before, size);
            History?.Change(item, time, -sold, isLoss: sold < size);
            Tracer?.Demand(item, time, size, sold);
        }

        return sold;
    }

    public void MakeRoom(int item) => _books.MakeRoom(item);

    public bool TryDeliver(TruckLine line, double time)
    {
        bool isBooked = _books.TryDeliver(line, time);
        if (isBooked)
        {
            Diary?.NoteStock(time, levels[line.ItemIndex] - Shortfalls[line.ItemIndex], line.Quantity);
            Shortfalls[line.ItemIndex] -= line.Quantity;
            History?.Change(line.ItemIndex, time, line.Quantity);
            Tracer?.Deliver(line, time);
        }

        return isBooked;
    }

    public void Open(double time)
    {
        _books.Open(time);
        Tracer?.Open(time);
    }

    public void Close(double time) => _books.Close(time);

    /// <summary>A recorded history has one epoch, so no diary or stock history meets this.</summary>
    public void RestartClock(double time)
    {
        _books.RestartClock(time);
        Tracer?.RestartClock(time);
    }

    public Replication Measured(double length, TruckTotals trucks) => _books.Measured(set: 0, length, trucks);
}
