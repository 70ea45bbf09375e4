namespace FullTruckload.Sim;

/// <summary>An item's following level for one day, and what it is made of. Its three parts add up to it.</summary>
public sealed class FollowedItem
{
    internal FollowedItem(Item item, double leadTimeDemand, double cycleStock) =>
        (Item, LeadTimeDemand, CycleStock) = (item, leadTimeDemand, cycleStock);

    /// <summary>The item with its level, and with its demand as it is now taken to be.</summary>
    public Item Item { get; }

    /// <summary>
    /// The share by which its rate is above that of the last months: −1 if it has stopped selling, and null if it has
    /// never been sold.
    /// </summary>
    public double? RateChange { get; internal init; }

    /// <summary>
    /// The factor by which the season that is foreseen raises its rate. It is null in a history's first year, and for
    /// an item that is not selling.
    /// </summary>
    public double? SeasonalFactor { get; internal init; }

    /// <summary>The units expected during a lead time.</summary>
    public double LeadTimeDemand { get; }

    /// <summary>
    /// The units expected during half a cycle, less the surplus that the policy's trucks bring beyond the level. The
    /// surplus is 0 under QS. Under allocation it can exceed the level's other parts together.
    /// </summary>
    public double CycleStock { get; }

    /// <summary>The rest of the level, which is for demand above what is expected.</summary>
    public double SafetyStock => Item.Level.GetValueOrDefault() - LeadTimeDemand - CycleStock;
}
