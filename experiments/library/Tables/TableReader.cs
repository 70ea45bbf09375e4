using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>
/// Streams the rows of a table, leaving out empty rows, totals and repeats of the header. For a text file it allocates
/// nothing per row.
/// </summary>
internal sealed class TableReader(
    TableLayout layout,
    (string Name, string Value)[] constants,
    int nameColumn,
    TableNumbers numbers,
    Action<string> warn) : IDisposable
{
    private const int MaxTotalsWarnings = 5;

    private readonly IRowSource _rows = layout.OpenBody();
    private readonly TableHeader _header = layout.Header;
    private readonly int _width = layout.Header.Names.Count;
    private (int Cells, long Line)? _firstRow;
    private int _cells;
    private long _totalsRows;

    /// <summary>The line on which the current row starts; in a workbook, its row number.</summary>
    public Location Location { get; private set; } = layout.Header.Location;

    /// <summary>The decimal mark, if it is known by now.</summary>
    public DecimalMark? DecimalMark => numbers.Mark;

    /// <summary>Moves to the next row, or returns false at the end.</summary>
    /// <exception cref="InputException">The row is malformed.</exception>
    public bool Read()
    {
        while (_rows.MoveNext())
        {
            (_cells, Location) = (_rows.CellCount, Location with { Line = _rows.Line });
            ReadOnlySpan<char> label =
                nameColumn < _cells && _rows[nameColumn] is { IsEmpty: false } name ? name : _rows.FirstFilledCell();
            if (!label.IsEmpty && !SkipsTotals(label) && !RepeatsHeader())
            {
                CheckWidth();
                return true;
            }
        }

        return false;
    }

    /// <summary>A cell's text, valid until the next row is read.</summary>
    public ReadOnlySpan<char> Text(int column)
    {
        ReadOnlySpan<char> cell = column >= _width ? constants[column - _width].Value
            : column < _cells ? _rows[column]
            : [];
        return cell is [CellText.Guard or '=', ..] ? CellText.Unguard(cell) : cell;
    }

    /// <summary>The same, or null if the cell is blank or there is no such column.</summary>
    public string? TextOrNull(int? column) =>
        column is { } present && Text(present) is { IsEmpty: false } text ? text.ToString() : null;

    /// <summary>A cell's number, or null if the cell is blank.</summary>
    /// <exception cref="InputException">It is not a number, or could be either of two.</exception>
    public double? Number(int column) => column < _cells ? numbers.Read(_rows, column) : null;

    /// <summary>A cell's value, if the file stores it as a number rather than as text.</summary>
    public double? StoredNumber(int column) => column < Math.Min(_cells, _width) ? _rows.StoredNumber(column) : null;

    /// <summary>The error for a cell. The fault follows the column's name and the cell's text.</summary>
    public InputException Error(int column, string fault) =>
        new(Location, $"{NameOf(column)} {CellText.Quote(Text(column))} {fault}".TrimStart());

    public void Dispose() => _rows.Dispose();

    private string NameOf(int column) => column < _width ? _header.Names[column] : constants[column - _width].Name;

    private bool SkipsTotals(ReadOnlySpan<char> label)
    {
        if (!CellText.IsTotalsLabel(label))
        {
            return false;
        }

        if (++_totalsRows <= MaxTotalsWarnings)
        {
            warn($"{Location}: skipped the totals row {CellText.Quote(label)}; "
                + "if it is an item, put an apostrophe before its name"
                + (_totalsRows == MaxTotalsWarnings ? " (further totals rows are skipped without a warning)" : ""));
        }

        return true;
    }

    /// <summary>Files that were joined end to end have the header again.</summary>
    private bool RepeatsHeader()
    {
        for (int column = 0; column < _header.Names.Count; column++)
        {
            if (!_rows.CellOrEmpty(column).SequenceEqual(_header.Names[column]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// With a cell more or less, the others may stand in the wrong columns. The one difference allowed is a separator
    /// that ends the header alone, or every row but the header.
    /// </summary>
    private void CheckWidth()
    {
        int cells = _cells;
        if (cells == _firstRow?.Cells)
        {
            return;
        }

        int named = _header.Names.Count;
        bool fitsHeader = cells == named
            || (cells == named + 1 && _rows[named].IsEmpty)
            || (cells == named - 1 && _header.Names[cells].Length == 0);
        if (!fitsHeader)
        {
            throw WrongWidth(cells, _rows.Line, $"the header has {named}");
        }

        if (_firstRow is (int firstCells, long firstLine))
        {
            throw cells == named
                ? WrongWidth(firstCells, firstLine, $"the header has {named}")
                : WrongWidth(cells, _rows.Line, $"line {firstLine} has {firstCells}");
        }

        _firstRow = (cells, _rows.Line);
    }

    private InputException WrongWidth(int cells, long line, string expected)
    {
        string hint = cells > _header.Names.Count ? $"; a cell that holds '{layout.Separator}' must be in quotes" : "";
        return new InputException(
            _header.Location with { Line = line },
            $"the row has {cells} {(cells == 1 ? "cell" : "cells")}, but {expected}{hint}");
    }
}
