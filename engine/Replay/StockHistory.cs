using FullTruckload.Sim.Model;

namespace FullTruckload.Sim;

/// <summary>
/// Stock over time, for each item and for all together, in memory that does not grow with the history.
/// </summary>
public sealed class StockHistory
{
    /// <summary>About one for every two pixels of a chart.</summary>
    private const int MostSlices = 300;

    /// <summary>Slices for all items together, at 16 bytes each.</summary>
    private const int SliceBudget = 1 << 22;

    private readonly ResolvedScenario _scenario;
    private readonly StockTrace[] _netStock;

    internal StockHistory(ResolvedScenario scenario, double length)
    {
        int slices = Math.Clamp(SliceBudget / scenario.Items.Count, 16, MostSlices);
        _scenario = scenario;
        _netStock = [.. scenario.Items.Select(_ => new StockTrace(length, slices))];
        OnHand = new StockTrace(length, MostSlices);
        Backorders = new StockTrace(length, MostSlices);
    }

    /// <summary>Each item's stock on hand less its backorders.</summary>
    public IReadOnlyList<StockTrace> NetStock => _netStock;

    /// <summary>The stock on hand of all items together.</summary>
    public StockTrace OnHand { get; }

    /// <summary>The backorders of all items together.</summary>
    public StockTrace Backorders { get; }

    /// <summary>Sets where an item starts, in place of any start that it had.</summary>
    internal void Start(int item, double netStock)
    {
        double before = _netStock[item].Value;
        _netStock[item].StartWith(netStock - before);
        OnHand.StartWith(Math.Max(netStock, 0) - Math.Max(before, 0));
        Backorders.StartWith(Math.Min(before, 0) - Math.Min(netStock, 0));
    }

    /// <summary>Books a delivery, or a demand as a negative change.</summary>
    internal void Change(int item, double time, double change, bool isLoss = false)
    {
        double before = _netStock[item].Value;
        double after = before + change;

        // With the stock ledger's tolerance, so that just the demands that it counts as missed are marked.
        bool isStockOut = isLoss || (change < 0 && -after > _scenario.ShortageTolerance(_scenario.Items[item]));
        _netStock[item].Step(time, change, isStockOut);
        OnHand.Step(time, Math.Max(after, 0) - Math.Max(before, 0));
        Backorders.Step(time, Math.Min(before, 0) - Math.Min(after, 0));
    }
}
