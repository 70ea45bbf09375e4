using FullTruckload.Sim.Model;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Replay;

/// <summary>The ledger of a simulation, which also notes the starting stock and, if asked, stock over time.</summary>
internal readonly struct ReplayLedger(
    ResolvedScenario scenario, double[] levels, StockHistory? history, Diary? diary = null)
    : ILedger
{
    private readonly StockLedger _books = new(scenario, [levels]);

    public double[] StartingStock { get; } = new double[levels.Length];

    /// <summary>Each item's level less its net stock, as of now.</summary>
    public double[] Shortfalls { get; } = new double[levels.Length];

    public StockHistory? History => history;

    public Diary? Diary => diary;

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
        history?.Start(item, StartingStock[item]);
        diary?.NoteStock(0, before: 0, StartingStock[item]);
    }

    public bool TryDemand(int item, double time, double size)
    {
        bool isBooked = _books.TryDemand(item, time, size);
        if (isBooked)
        {
            diary?.NoteDemand(item, time, levels[item] - Shortfalls[item], size);
            Shortfalls[item] += size;
            history?.Change(item, time, -size);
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
            history?.Start(item, StartingStock[item]);
        }
        else
        {
            diary?.NoteDemand(item, time, before, size);
            history?.Change(item, time, -sold, isLoss: sold < size);
        }

        return sold;
    }

    public void Expect(int item) => _books.Expect(item);

    public void MakeRoom(int item) => _books.MakeRoom(item);

    public bool TryDeliver(TruckLine line, double time)
    {
        bool isBooked = _books.TryDeliver(line, time);
        if (isBooked)
        {
            diary?.NoteStock(time, levels[line.ItemIndex] - Shortfalls[line.ItemIndex], line.Quantity);
            Shortfalls[line.ItemIndex] -= line.Quantity;
            history?.Change(line.ItemIndex, time, line.Quantity);
        }

        return isBooked;
    }

    public void Open(double time) => _books.Open(time);

    public void Close(double time) => _books.Close(time);

    /// <summary>Only the run-up to a <see cref="SteadyStart"/> has several epochs, and it is not traced.</summary>
    public void RestartClock(double time) => _books.RestartClock(time);

    public ItemTotals[] Totals(double length) => _books.Totals(set: 0, length);
}
