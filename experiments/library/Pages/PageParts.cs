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
        tables.OfType<TableBlock>().Sum(table => table.Rows.Count) <= ShortTable
            ? tables.Concat(figures)
            : figures.Concat(tables);

    public static Block[] Warnings(IReadOnlyList<string> warnings) =>
        warnings.Count == 0 ? [] : [new Heading("Warnings"), new Bullets(warnings)];

    public static FigureBlock Figure(Chart chart, string description, string caption = "") =>
        new(Path: "", new ChartImage(chart).ToSvg(), description, caption);

    /// <summary>
    /// These columns of a frame with a row for each item, rounded, and with intervals where it has any.
    /// </summary>
    public static TableBlock ItemTable(Frame frame, IEnumerable<ColumnInfo> wanted)
    {
        (ColumnInfo Column, string[] Cells)[] shown =
        [
            .. wanted
                .Where(column => frame[column.Name] is not NumberColumn numbers || numbers.Values.Any(IsKnown))
                .Select(column => (column, Cells(frame, column))),
        ];
        return new TableBlock(
            [.. shown.Select(each => new ColumnHeading(each.Column.Label, each.Column.Type != ColumnType.Text))],
            [
                .. Enumerable.Range(0, Math.Min(frame.RowCount, MostRows))
                    .Select(row => Array.ConvertAll(shown, each => each.Cells[row])),
            ],
            frame.RowCount > MostRows
                ? $"These are the first {MostRows:N0} of {frame.RowCount:N0} items; --format csv prints them all."
                : "");

        static bool IsKnown(double? value) => value is not null;
    }

    /// <summary>The overall measures, with a column for each summary.</summary>
    public static TableBlock OverallTable(IReadOnlyList<(string Name, Frame Summary)> columns, string caption) => new(
        [new ColumnHeading("Measure"), .. columns.Select(column => new ColumnHeading(column.Name, IsNumeric: true))],
        [
            .. Measures.Overall
                .Where(measure => columns.Any(column => column.Summary.At(measure.Name) is not null))
                .Select(measure => (string[])[measure.Label, .. columns.Select(each => Show(each.Summary, measure))]),
        ],
        caption);

    private static string Show(Frame summary, ColumnInfo measure) =>
        NumberText.Interval(summary.At(measure.Name), summary.At(measure.HalfWidthName));

    private static string[] Cells(Frame frame, ColumnInfo column) => frame[column.Name] switch
    {
        NumberColumn numbers when frame.Find(column.HalfWidthName) is NumberColumn halfWidths =>
            NumberText.Column(numbers.Values, halfWidths.Values),
        NumberColumn numbers => NumberText.Column(numbers.Values),
        _ => Array.ConvertAll(frame.Texts(column.Name), text => text ?? ""),
    };
}
