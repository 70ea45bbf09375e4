using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>The columns of the summary that measure one policy by itself.</summary>
internal static class Measures
{
    /// <summary>Those that compare it with its targets or with another policy.</summary>
    public static IReadOnlyList<ColumnInfo> Comparisons { get; } =
    [
        Columns.Deviation, Columns.DeviationAverage, Columns.DeviationMax, Columns.DeviationMin,
        Columns.DeviationOfMean, Columns.FillRateDifference, Columns.StockDifference, Columns.GroupStockDifference,
        Columns.TotalStockDifference, Columns.TotalCostDifference,
    ];

    public static IReadOnlyList<ColumnInfo> Overall { get; } = Of(Scope.Run);

    public static IReadOnlyList<ColumnInfo> OfItems { get; } = Of(Scope.Item);

    /// <summary>A row for each item, with all the columns of the summary.</summary>
    public static Frame Summary(Outcome outcome) => RowBuffer.ToFrame(ResultTable.Summary, [outcome]);

    /// <summary>A cell, or null if the frame lacks the column.</summary>
    public static double? At(this Frame frame, string column, int row = 0) =>
        (frame.Find(column) as NumberColumn)?.Values[row];

    private static ColumnInfo[] Of(Scope scope) =>
        [.. Columns.Summary.Except(Columns.Settings).Except(Comparisons).Where(column => column.Scope == scope)];
}
