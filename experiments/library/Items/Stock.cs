using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>Units that have been ordered, and are due on a known day.</summary>
internal sealed record OpenOrder(double Quantity, DateOnly Due, Location Location);

/// <summary>What a warehouse has, owes and awaits of an item.</summary>
/// <param name="Location">The item's first row.</param>
/// <param name="Net">On hand, less backorders and reservations; or a whole position, less any open orders.</param>
/// <param name="Undated">On order, with no due date.</param>
/// <param name="Orders">The rest of what is on order.</param>
internal sealed record Stock(Location Location, double Net, double Undated, IReadOnlyList<OpenOrder> Orders)
{
    /// <summary>For an item that needs no row, and has none.</summary>
    public static Stock None(Location location) => new(location, Net: 0, Undated: 0, Orders: []);

    /// <summary>False if only open orders name the item.</summary>
    public bool IsListed { get; init; } = true;

    public double OnOrder => Undated + Orders.Sum(order => order.Quantity);

    /// <summary>With another lot, or another warehouse's.</summary>
    public Stock Plus(Stock other) =>
        new(Location, Net + other.Net, Undated + other.Undated, [.. Orders, .. other.Orders]);
}
