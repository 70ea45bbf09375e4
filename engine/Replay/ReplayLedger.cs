using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Replay;

/// <summary>The ledger of a simulation, which also notes the starting stock and, if asked, stock over time.</summary>
internal readonly struct ReplayLedger(Scenario scenario, double[] levels, StockHistory? history) : ILedger
{
    private readonly StockLedger _books = new(scenario, [levels]);

    public double[] StartingStock { get; } = new double[levels.Length];

    public StockHistory? History => history;

    public void Start(int item, double shortfall)
    {
        _books.Start(item, shortfall);
        StartingStock[item] = levels[item] - shortfall;
        history?.Start(item, StartingStock[item]);
    }

    public bool TryDemand(int item, double time, double size)
    {
        bool isBooked = _books.TryDemand(item, time, size);
        if (isBooked)
        {
            history?.Change(item, time, -size);
        }

        return isBooked;
    }

    public void MakeRoom(int item) => _books.MakeRoom(item);

    public void Deliver(ReadOnlySpan<TruckLine> lines, double time)
    {
        _books.Deliver(lines, time);
        for (int i = 0; history is not null && i < lines.Length; i++)
        {
            history.Change(lines[i].ItemIndex, time, lines[i].Quantity);
        }
    }

    public void Open(double time) => _books.Open(time);

    public void Close(double time) => _books.Close(time);

    public void RestartClock(double time) => throw new NotSupportedException("A history is one epoch.");

    public ItemTotals[] Totals(double length) => _books.Totals(set: 0, length);
}
