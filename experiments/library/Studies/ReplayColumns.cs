using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>The columns that only a replay has. docs/replay.md defines each.</summary>
internal static class ReplayColumns
{
    public static readonly ColumnInfo StartingStock = new("starting_stock", "Starting stock", Scope.Item);
    public static readonly ColumnInfo PlannedFillRate = Planned(Columns.FillRate, "Planned fill rate");
    public static readonly ColumnInfo PlannedMeanStock = Planned(Columns.MeanStock, "Planned mean stock");
    public static readonly ColumnInfo PlannedOverallFillRate = Planned(Columns.OverallFillRate, "Planned fill rate");
    public static readonly ColumnInfo PlannedTotalStock = Planned(Columns.TotalStock, "Planned total stock");

    /// <summary>The columns of the table of items, on a terminal and on a page.</summary>
    public static IReadOnlyList<ColumnInfo> ForPeople { get; } =
    [
        Columns.Item,
        Columns.Level,
        Columns.LinesDemanded with { Label = "Order lines" },
        PlannedFillRate,
        Columns.FillRate with { Label = "Achieved fill rate" },
        PlannedMeanStock,
        Columns.MeanStock with { Label = "Achieved mean stock" },
    ];

    private static ColumnInfo Planned(ColumnInfo measure, string label) =>
        new("planned_" + measure.Name, label, measure.Scope);
}
