namespace FullTruckload.Sim.Experiments;

/// <summary>What an order history says of one item: a row of the table that ftl fit prints.</summary>
public sealed class ItemFit
{
    internal ItemFit(Item item, long lines, IReadOnlyList<string> flags) => (Item, Lines, Flags) = (item, lines, flags);

    /// <summary>The item with its demand, and no target or level.</summary>
    public Item Item { get; }

    /// <summary>The order lines that it rests on.</summary>
    public long Lines { get; }

    /// <summary>Reasons to doubt it, such as <c>few_lines</c> or <c>unsteady</c>.</summary>
    public IReadOnlyList<string> Flags { get; }
}
