namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>What Detect finds: a table's layout, and which of its columns hold what.</summary>
/// <param name="Time">Null if the times are across the top.</param>
/// <param name="Item">Null if the items are across the top.</param>
/// <param name="Numbers">The columns of quantities. Order lines with none count one unit each.</param>
internal abstract record OrderSchema(TimeColumns? Time, ItemSource? Item, int[] Numbers)
{
    /// <summary>The columns that were taken, as the user is told.</summary>
    public required string Wording { get; init; }

    public string[] Warnings { get; init; } = [];

    public required RowTest[] Tests { get; init; }

    public bool AreLines => this is LineSchema;
}

/// <summary>The columns that name a row's item, the product's own among them, and those that describe it.</summary>
internal sealed record ItemSource(int[] Parts, int Column, int? Unit, int? Description, int? Price);

/// <summary>A row for each order line, perhaps with columns for the order's number and its customer.</summary>
internal sealed record LineSchema(TimeColumns Time, ItemSource Item, int[] Numbers, int? Order, int? Customer)
    : OrderSchema(Time, Item, Numbers)
{
    /// <summary>Other columns in which some row says "Total", as one of warehouses may.</summary>
    public required int[] Labels { get; init; }

    /// <summary>Whether, with no order numbers, an order's later lines leave its time and details blank.</summary>
    public required bool HasBareLines { get; init; }

    /// <summary>The column that says whether the item was in stock, if that is wanted.</summary>
    public required int? InStock { get; init; }

    /// <summary>The column that names the warehouse, if that is wanted.</summary>
    public required int? Warehouse { get; init; }
}

/// <summary>A row for each date, and a column for each item.</summary>
internal sealed record WideSchema(TimeColumns Time, int[] Numbers) : OrderSchema(Time, null, Numbers);

/// <summary>Rows for items, and a column for each period. If the headings have no year, a column has.</summary>
internal sealed record AcrossSchema(ItemSource Item, int[] Numbers, int? Year) : OrderSchema(null, Item, Numbers)
{
    /// <summary>A column, such as one of warehouses, that names an item's further rows in a pivot table.</summary>
    public required int? Breakdown { get; init; }

    /// <summary>The names of the rows that head a pivot table's groups, and sum the rows below them.</summary>
    public required List<string> Groups { get; init; }
}
