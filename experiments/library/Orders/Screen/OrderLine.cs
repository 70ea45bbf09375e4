using System.Runtime.InteropServices;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>A line as it is read.</summary>
/// <param name="Ticks">Its time, as <see cref="DateTime"/> counts it.</param>
/// <param name="Quantity">Negative for a return.</param>
/// <param name="Item">An index of <see cref="OrderHistory.Items"/>.</param>
/// <param name="Customer">A number for each customer; 0 if there is none, or returns are not netted.</param>
/// <param name="Warehouse">An index of <see cref="OrderHistory.Warehouses"/>; 0 if there are none.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct OrderLine(long Ticks, double Quantity, int Item, int Customer, int Warehouse);

/// <summary>A line with a positive quantity.</summary>
/// <param name="Time">Since the start of the window, in its unit.</param>
/// <param name="Item">An index of <see cref="OrderHistory.Items"/>.</param>
/// <param name="Quantity">Above 0.</param>
internal readonly record struct OrderDemand(double Time, int Item, double Quantity)
{
    /// <summary>The item that the line names, which <see cref="Item"/> may have replaced.</summary>
    public int Sold { get; init; } = Item;

    /// <summary>An index of <see cref="OrderHistory.Warehouses"/>; 0 if there are none.</summary>
    public int Warehouse { get; init; }
}
