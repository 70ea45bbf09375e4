namespace FullTruckload.Sim;

/// <summary>Demand that no level could have been ready for: an item's first, or a giant order.</summary>
/// <param name="ItemIndex">The item's index in the scenario.</param>
/// <param name="Day">The day on which it came, counted from 0.</param>
/// <param name="LastDay">
/// The last day on which the item's misses are put down to it: by then a truck can be there.
/// </param>
/// <param name="GiantSize">The units of a giant order. Null for a new item.</param>
public readonly record struct Surprise(int ItemIndex, long Day, long LastDay, double? GiantSize);
