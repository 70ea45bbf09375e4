using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Results;

/// <summary>One event of one variant's run, for one item. docs/grids.md describes the columns.</summary>
internal readonly record struct TraceRow(
    string Variant,
    double Time,
    string Event,
    string Item,
    double Quantity,
    double? Served,
    long? Truck,
    double NetStock,
    double InventoryPosition)
{
    private static readonly string[] EventNames = [.. Spelling.NamesOf<TraceEventKind>()];

    /// <summary>The names of the columns, in the order of the properties.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [
        Columns.Variant.Name, CommandColumns.Time, "event", Columns.Item.Name, CommandColumns.Quantity,
        Measure.UnitsServed.Name, CommandColumns.Truck, "net_stock", "inventory_position",
    ];

    public static TraceRow Of(Variant variant, TraceEvent each) => new(
        variant.Name,
        each.Time,
        EventNames[(int)each.Kind],
        variant.Scenario.Items[each.ItemIndex].Name,
        each.Quantity,
        each.Served,
        each.Truck,
        each.NetStock,
        each.InventoryPosition);

    public bool Is(TraceEventKind kind) => Event == EventNames[(int)kind];
}
