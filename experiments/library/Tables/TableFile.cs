using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>
/// A table in a CSV, xlsx or Parquet file, however it was saved. Callers choose their columns from
/// <see cref="Header"/>, and then stream the rows with <see cref="ReadRows"/>.
/// </summary>
/// <remarks>
/// The header is the first row with names that the caller knows. Of a workbook's sheets, the one that the user names
/// is taken, or else the most suitable.
/// </remarks>
internal sealed class TableFile
{
    private readonly TableLayout _layout;
    private readonly TableOptions _options;
    private readonly Action<string> _warn;
    private readonly (string Name, string Value)[] _constants;

    /// <exception cref="InputException">The file holds no table.</exception>
    public TableFile(
        InputFile file,
        TableOptions options,
        Func<string, bool> isKnownColumn,
        Action<string> warn,
        Func<TableSample, int>? suitability = null)
        : this(TableLayout.Find(file, isKnownColumn, new(options.Sheet, suitability), warn), options, warn)
    {
    }

    private TableFile(TableLayout layout, TableOptions options, Action<string> warn)
    {
        (_layout, _options, _warn) = (layout, options, warn);
        _constants = [.. options.Constants.Where(constant => !layout.Header.Has(constant.Name))];
        Header = layout.Header.With(_constants.Select(constant => constant.Name));
    }

    public TableHeader Header { get; }

    public TableSample Sample() => new(_layout, _constants);

    /// <summary>
    /// The same file with all its rows as the table's, under the names "column 1", "column 2" and so on.
    /// </summary>
    public TableFile WithoutHeader()
    {
        string[] names = [.. _layout.Header.Names.Select((_, column) => $"column {column + 1}")];
        return new(_layout with { Header = new(Header.Location with { Line = null }, names) }, _options, _warn);
    }

    /// <summary>Starts to read the rows below the header.</summary>
    /// <param name="nameColumn">The column that says what a row is about, in which a totals row has its label.</param>
    /// <param name="numberColumns">The columns that will be read as numbers. They share one decimal mark.</param>
    public TableReader ReadRows(int nameColumn, IReadOnlyList<int> numberColumns)
    {
        CheckRowsAboveHeader(nameColumn, numberColumns);
        var numbers = new TableNumbers(_layout, numberColumns, _options, _warn);
        return new TableReader(_layout, _constants, nameColumn, numbers, _warn);
    }

    /// <summary>The decimal mark that the numbers in these columns show, if any does.</summary>
    public DecimalMark? FindDecimalMark(IReadOnlyList<int> numberColumns) =>
        new TableNumbers(_layout, numberColumns, _options, _warn).FindMark();

    /// <summary>
    /// Checks for data above the header. Sorting a sheet can move the header down among the rows, and the rows above it
    /// must not be skipped as a title.
    /// </summary>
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
