using System.Text;
using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>What the pages of a plan and of a replay share.</summary>
internal static class PageParts
{
    /// <summary>A browser shows and searches this many rows at once without a pause.</summary>
    public const int MostRows = 5000;

    /// <summary>A table with more rows goes after the figures, where it does not bury them.</summary>
    private const int ShortTable = 100;

    public static void Save(Document page, string path) =>
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(HtmlPage.Write(page))));

    public static IEnumerable<Block> Arrange(Block[] tables, IEnumerable<Block> figures) =>
        tables.OfType<TableBlock>().Sum(table => table.RowCount) <= ShortTable
            ? tables.Concat(figures)
            : figures.Concat(tables);

    public static Block[] Warnings(IReadOnlyList<string> warnings) =>
        warnings.Count == 0 ? [] : [new Heading("Warnings"), new Bullets(warnings)];

    public static Block[] IfAny(IReadOnlyList<string> remarks) => remarks.Count == 0 ? [] : [new Bullets(remarks)];

    public static FigureBlock Figure(Chart chart, string description, string caption = "") =>
        new(Path: "", new ChartImage(chart).ToSvg(), description, caption);

    /// <summary>Those of these columns of a frame with a row for each item that have any values.</summary>
    public static TableBlock ItemTable(Frame frame, IEnumerable<(string Name, string Label)> wanted) => new(
        [
            .. from column in wanted
               where HasValues(frame, column.Name)
               let shown = ShownColumn.Of(frame, column.Name)
               select shown with { Heading = column.Label, Cells = [.. shown.Cells.Take(MostRows)] },
        ],
        frame.RowCount > MostRows
            ? $"These are the first {MostRows:N0} of {frame.RowCount:N0} items; --format csv prints them all."
            : "");

    public static bool HasValues(Frame frame, string column) =>
        frame[column] is not NumberColumn numbers || numbers.Values.Any(value => value is not null);

    /// <summary>The overall measures, with a column for each summary.</summary>
    public static TableBlock OverallTable(IReadOnlyList<(string Name, Frame Summary)> columns, string caption)
    {
        ColumnInfo[] measures = OverallMeasuresOf([.. columns.Select(column => column.Summary)]);
        ShownColumn Show(string name, Frame summary) => new(
            name,
            [.. measures.Select(
                each => NumberText.Interval(summary.At(each.Name), summary.At(each.HalfWidthName)))]);
        var labels = new ShownColumn("Measure", [.. measures.Select(measure => measure.Label)], IsNumeric: false);
        return new([labels, .. columns.Select(column => Show(column.Name, column.Summary))], caption);
    }

    /// <summary>Those that any of the summaries has a value for. The ones at the targets lead.</summary>
    public static ColumnInfo[] OverallMeasuresOf(params Frame[] summaries) =>
    [
        .. from column in Columns.AtTargets.Concat(Columns.Measures)
               .Concat([Columns.Of(Measure.StockSaving), Columns.Of(Measure.FillRateGain)])
           where column.Scope == Scope.Run && summaries.Any(summary => summary.At(column.Name) is not null)
           select column,
    ];
}
