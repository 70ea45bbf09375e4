using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>The items that share trucks: those that one supplier sends to one warehouse.</summary>
/// <param name="Items">Their names, in the order of <see cref="FollowedHistory.Names"/>.</param>
/// <param name="Demands">Those of the history that are theirs.</param>
internal sealed record Lane(string[] Items, IEnumerable<OrderDemand> Demands)
{
    /// <summary>Null if the options describe the trucks.</summary>
    public Supplier? Supplier { get; init; }

    /// <summary>An index of <see cref="OrderHistory.Warehouses"/>; 0 if there are none.</summary>
    public int Warehouse { get; init; }

    /// <summary>All of a history, as one lane.</summary>
    public static Lane Whole(FollowedHistory source) => new(source.Names, source.History.Demands());
}
