using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Simulation;

/// <summary>An item's replenishment cycles in one replication, and those of them that ended out of stock.</summary>
internal readonly record struct CycleTotals(long Cycles, long StockOuts);

/// <summary>
/// Counts each item's replenishment cycles, for any number of sets of levels. A cycle ends with a delivery, or with
/// several at one instant. It is a stock-out if the item then has backorders, or has lost a sale since the last.
/// </summary>
internal sealed class CycleCounter(ResolvedScenario scenario, IReadOnlyList<double[]> levelSets)
{
    private readonly Account[] _accounts =
    [
        .. scenario.Items.Select(item =>
            new Account { LastDelivery = double.NaN, Tolerance = scenario.ShortageTolerance(item) }),
    ];

    private readonly long[,] _stockOuts = new long[scenario.Items.Count, levelSets.Count];

    /// <summary>Notes units that leave an item's stock, and whether more were wanted and are lost.</summary>
    public void Take(int item, double units, bool isLoss = false)
    {
        _accounts[item].Shortfall += units;
        _accounts[item].HasLost |= isLoss;
    }

    public void Deliver(int item, double time, double quantity)
    {
        ref Account account = ref _accounts[item];
        if (time != account.LastDelivery)
        {
            account.Cycles++;
            for (int set = 0; set < levelSets.Count; set++)
            {
                bool isOut = account.HasLost || account.Shortfall - levelSets[set][item] > account.Tolerance;
                _stockOuts[item, set] += isOut ? 1 : 0;
            }
        }

        account.Shortfall -= quantity;
        account.LastDelivery = time;
        account.HasLost = false;
    }

    /// <summary>Forgets the cycles so far.</summary>
    public void Open()
    {
        Array.Clear(_stockOuts);
        foreach (ref Account account in _accounts.AsSpan())
        {
            account.Cycles = 0;
        }
    }

    public void RestartClock(double time)
    {
        foreach (ref Account account in _accounts.AsSpan())
        {
            account.LastDelivery -= time;
        }
    }

    public CycleTotals[] Totals(int set) =>
        [.. _accounts.Select((account, item) => new CycleTotals(account.Cycles, _stockOuts[item, set]))];

    private struct Account
    {
        public double Shortfall;
        public double Tolerance;
        public double LastDelivery;
        public long Cycles;
        public bool HasLost;
    }
}
