namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>An order in which items are listed: a value of --sort.</summary>
/// <param name="Name">As the option has it.</param>
/// <param name="Phrase">Says which come first.</param>
/// <param name="Key">The lowest comes first, and an item without one last. With no key, names are compared.</param>
internal sealed record ItemOrder(string Name, string Phrase, Func<ItemFacts, double?>? Key)
{
    public static ItemOrder Missed { get; } = new("units_missed", "most units missed first", item => -item.Missed);

    public static ItemOrder FillRate { get; } = new("fill_rate", "lowest fill rate first", item => item.FillRate);

    public static ItemOrder Stock { get; } = new("mean_stock", "most stock first", item => -item.Stock);

    public static ItemOrder Level { get; } = new("level", "highest level first", item => -item.Level);

    public static ItemOrder Demand { get; } = new("demand_rate", "most demand first", item => -item.Demand);

    public static ItemOrder Lines { get; } = new("lines", "most order lines first", item => -item.Lines);

    public static ItemOrder Quantity { get; } = new("quantity", "largest quantity first", item => -item.Quantity);

    public static ItemOrder ByName { get; } = new("item", "by name", Key: null);

    public static ItemOrder AsGiven { get; } = new("none", "in the table's order", _ => 0);

    /// <summary>The places of the items in this order. Equal ones stay as they were.</summary>
    public IEnumerable<int> Of(IReadOnlyList<ItemFacts> items) => Key is null
        ? Enumerable.Range(0, items.Count).OrderBy(item => items[item].Name, StringComparer.OrdinalIgnoreCase)
        : Enumerable.Range(0, items.Count).OrderBy(item => Key(items[item]) ?? double.PositiveInfinity);
}

/// <summary>What an item can be sorted by. Where policies are compared, it is the first one's figures.</summary>
internal sealed record ItemFacts(string Name)
{
    public double? Missed { get; init; }

    public double? FillRate { get; init; }

    public double? Stock { get; init; }

    public double? Level { get; init; }

    public double? Demand { get; init; }

    public double? Lines { get; init; }

    public double? Quantity { get; init; }

    public static ItemFacts Of(ItemResult item) => new(item.Item.Name)
    {
        Missed = item.FillRate is null ? null : item.UnitsDemanded.Value - item.UnitsServed.Value,
        FillRate = item.FillRate?.Value,
        Stock = item.MeanStock.Value,
        Level = item.Level,
        Demand = item.UnitsDemanded.Value,
    };
}
