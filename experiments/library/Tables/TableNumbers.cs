using System.Globalization;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>
/// Reads the numbers of one table under one decimal mark. Unless the user has named it, the first number that can be
/// read only one way settles it, and all the others must agree.
/// </summary>
internal sealed class TableNumbers(
    TableLayout layout, IReadOnlyList<int> numberColumns, TableOptions options, Action<string> warn)
{
    private const string Remedy = "--decimal-mark point|comma (decimal_mark in a definition)";

    private DecimalMark? _mark = options.DecimalMark;
    private string _evidence = $"{Remedy} declares";
    private bool _hasLookedAhead;
    private bool _hasAssumedPoint;

    /// <summary>The mark that the user has named, or that the numbers read so far have shown.</summary>
    public DecimalMark? Mark => _mark;

    /// <summary>The number in a cell, or null if the cell is blank.</summary>
    public double? Read(IRowSource row, int column)
    {
        if (row.StoredNumber(column) is { } stored)
        {
            return stored;
        }

        ReadOnlySpan<char> cell = row[column];
        if (cell.IsEmpty)
        {
            return null;
        }

        if (long.TryParse(cell, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole))
        {
            return whole;
        }

        if (_mark is null && !TrySettle(row, column))
        {
            return ReadUnsettled(row, column);
        }

        return NumberParser.Parse(cell, _mark!.Value) ?? throw Unreadable(row, column);
    }

    /// <summary>The mark that the table's numbers show, if any does.</summary>
    public DecimalMark? FindMark() => _mark is not null || LookAhead() ? _mark : null;

    private double ReadUnsettled(IRowSource row, int column)
    {
        ReadOnlySpan<char> cell = row[column];
        double byPoint = NumberParser.Parse(cell, DecimalMark.Point) ?? throw Unreadable(row, column);
        double byComma = NumberParser.Parse(cell, DecimalMark.Comma) ?? throw Unreadable(row, column);
        if (byPoint == byComma)
        {
            return byPoint;
        }

        if (!_hasLookedAhead && LookAhead())
        {
            return _mark == DecimalMark.Point ? byPoint : byComma;
        }

        // A comma-separated file suggests a decimal point: programs that write decimal commas use another separator.
        if (layout.Separator == ',' && cell.Contains('.'))
        {
            AssumePoint(row, column);
            return byPoint;
        }

        if (options.MarkOfOthers?.Invoke() is { } mark)
        {
            (_mark, _evidence) = (mark, "the other files show");
            return mark == DecimalMark.Point ? byPoint : byComma;
        }

        string readings = FormattableString.Invariant($"{byPoint} or {byComma}");
        throw Error(row, column, $"could be {readings}; settle it with {Remedy}");
    }

    private void AssumePoint(IRowSource row, int column)
    {
        if (!_hasAssumedPoint && options.MarkOfOthers?.Invoke() != DecimalMark.Point)
        {
            warn($"{layout.Header.Location with { Line = row.Line }}: the point in {layout.Header.Names[column]} is "
                + "read as a decimal mark, but could part thousands (1.200 as 1.2, not 1200); settle it "
                + $"with {Remedy}");
        }

        _hasAssumedPoint = true;
    }

    /// <summary>Searches the table, with a reader of its own, for a number that settles the mark.</summary>
    private bool LookAhead()
    {
        _hasLookedAhead = true;
        using IRowSource rows = layout.OpenBody();
        while (rows.MoveNext())
        {
            // In a row of another width the cells may have shifted. It is refused when its turn comes.
            bool isWhole = Math.Abs(rows.CellCount - layout.Header.Names.Count) <= 1;
            for (int i = 0; isWhole && i < numberColumns.Count; i++)
            {
                if (TrySettle(rows, numberColumns[i]))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool TrySettle(IRowSource row, int column)
    {
        ReadOnlySpan<char> cell = row.CellOrEmpty(column);
        if (!cell.ContainsAny('.', ',') || row.StoredNumber(column) is not null)
        {
            return false;
        }

        bool fitsPoint = NumberParser.Parse(cell, DecimalMark.Point) is not null;
        bool fitsComma = NumberParser.Parse(cell, DecimalMark.Comma) is not null;
        if (fitsPoint == fitsComma)
        {
            return false;
        }

        _mark = fitsPoint ? DecimalMark.Point : DecimalMark.Comma;
        _evidence = $"{CellText.Quote(cell)} on line {row.Line} shows";
        return true;
    }

    private InputException Unreadable(IRowSource row, int column)
    {
        if (row[column] is ['=', ..])
        {
            return Error(row, column, "is a formula with no result; open the file in a spreadsheet and save it again");
        }

        (DecimalMark other, string name) =
            _mark == DecimalMark.Point ? (DecimalMark.Comma, "point") : (DecimalMark.Point, "comma");
        return NumberParser.Parse(row[column], other) is null
            ? Error(row, column, "is not a number")
            : Error(row, column, $"is not a number with a decimal {name}, which {_evidence} this table to have");
    }

    private InputException Error(IRowSource row, int column, string fault) => new(
        layout.Header.Location with { Line = row.Line },
        $"{layout.Header.Names[column]} {CellText.Quote(row[column])} {fault}");
}
