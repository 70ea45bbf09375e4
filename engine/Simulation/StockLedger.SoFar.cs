using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Simulation;

// What a ledger with one set of levels shows while its run is under way.
internal readonly partial struct StockLedger
{
    /// <summary>An item's stock and backorders, once some more units have arrived.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double OnHand, double Backorders) StockAfter(int item, double arriving)
    {
        ref readonly Shortage shortage = ref _shortages[item];
        double shortfall = _accounts[item].Shortfall.Value - arriving;
        return (double.MaxNative(shortage.Level - shortfall, 0), shortage.BackordersAt(shortfall));
    }

    /// <summary>The areas under an item's stock and backorders, and its units not served at once.</summary>
    /// <param name="item">Its index.</param>
    /// <param name="time">Now.</param>
    /// <param name="length">The time since the ledger was started or opened, over which they are taken.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Stock, double Backorders, double Missed) SoFar(int item, double time, double length)
    {
        ref readonly Account account = ref _accounts[item];
        ref readonly Shortage shortage = ref _shortages[item];
        double shortfall = account.ShortfallArea + account.Shortfall.AreaUntil(time);
        double backorders = shortage.BackorderArea + shortage.Backorders.AreaUntil(time);
        return (shortage.Level * length - shortfall + backorders, backorders, shortage.Units);
    }
}
