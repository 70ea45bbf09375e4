using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>
/// A table in a CSV, xlsx or Parquet file, however it was saved. Callers choose their columns from
/// <see cref="Header"/>, and then stream the rows with <see cref="ReadRows"/>.
/// </summary>
/// <remarks>
/// The header is the first row with names that the caller knows. Of a workbook's sheets, the first with the highest
/// <c>suitability</c> is taken.
/// </remarks>
/// <exception cref="InputException">The file holds no table.</exception>
internal sealed class TableFile(
    InputFile file,
    TableOptions options,
    Func<string, bool> isKnownColumn,
    Action<string> warn,
    Func<TableHeader, int>? suitability = null)
{
    private readonly TableLayout _layout = TableLayout.Find(file, isKnownColumn, suitability ?? (_ => 0), warn);
    private readonly Action<string> _warn = warn;

    public TableHeader Header => _layout.Header;

    /// <summary>Starts to read the rows below the header.</summary>
    /// <param name="nameColumn">The column that says what a row is about, in which a totals row has its label.</param>
    /// <param name="numberColumns">The columns that will be read as numbers. They share one decimal mark.</param>
    public TableReader ReadRows(int nameColumn, IReadOnlyList<int> numberColumns)
    {
        CheckRowsAboveHeader(nameColumn, numberColumns);
        var numbers = new TableNumbers(_layout, numberColumns, options, _warn);
        return new TableReader(_layout, nameColumn, numbers, _warn);
    }

    /// <summary>The decimal mark that the numbers in these columns show, if any does.</summary>
    public DecimalMark? FindDecimalMark(IReadOnlyList<int> numberColumns) =>
        new TableNumbers(_layout, numberColumns, options, _warn).FindMark();

    /// <summary>Sorting can move the header down among the rows. Those above must not pass for a title.</summary>
    private void CheckRowsAboveHeader(int nameColumn, IReadOnlyList<int> numberColumns)
    {
        using IRowSource rows = _layout.OpenFile();
        while (rows.MoveToFilledRow() && rows.Line < Header.Location.Line)
        {
            Location location = Header.Location with { Line = rows.Line };
            ReadOnlySpan<char> name = rows.CellOrEmpty(nameColumn);
            int numbers = numberColumns
                .Count(column => NumberParser.UnderEitherMark(rows.CellOrEmpty(column)) is not null);
            if (numbers == 0 || name.IsEmpty || CellText.IsTotalsLabel(name))
            {
                continue;
            }

            if (2 * numbers > numberColumns.Count && rows.CellCount >= Header.Names.Count)
            {
                throw new InputException(
                    location,
                    $"this looks like a row of the table, but stands above the header on line {Header.Location.Line}");
            }

            _warn($"{location}: skipped the row {CellText.Quote(name)}, which stands above the header");
        }
    }
}
