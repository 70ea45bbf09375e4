namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>How a value, or a whole column, stands to its bounds.</summary>
internal enum Standing
{
    Holds,

    /// <summary>The results are too uncertain to say.</summary>
    Open,
    Fails,
}

/// <summary>
/// A bounded column of a table, held against its bounds. It holds if every row that has a value does.
/// </summary>
internal sealed class Check
{
    public const string Rule =
        "A value holds if its whole 95 % interval is within the bounds, and fails (✗) if all of it is outside. "
        + "Otherwise it is open (?), as is a value without an interval in a quick run. A check holds if every row "
        + "does, and fails if any row does.";

    private readonly ColumnSpec _column;
    private readonly Standing[] _rows;

    private Check(TableResult table, int column, bool isQuick)
    {
        _column = table.Spec.Columns[column];
        _rows = [.. table.Rows.Select(row => Of(row.Cells[column], _column.Bounds, isQuick)).OfType<Standing>()];
        Standing = _rows.Append(_rows.Length == 0 || table.IsCapped ? Standing.Open : Standing.Holds).Max();
    }

    public Standing Standing { get; }

    public static IEnumerable<Check> In(TableResult table, bool isQuick) =>
        from column in table.Spec.Columns.Index()
        where column.Item.Bounds is not null
        select new Check(table, column.Index, isQuick);

    /// <summary>Null where there is no value, or no bound.</summary>
    public static Standing? Of(Aggregated? cell, Bounds? bounds, bool isQuick)
    {
        if (cell is null || bounds is null)
        {
            return null;
        }

        (double low, double high) = (cell.Value - (cell.HalfWidth ?? 0), cell.Value + (cell.HalfWidth ?? 0));
        return cell.IsWeak || (isQuick && cell.HalfWidth is null) ? Standing.Open
            : low >= bounds.AtLeast && high <= bounds.AtMost ? Standing.Holds
            : high < bounds.AtLeast || low > bounds.AtMost ? Standing.Fails
            : Standing.Open;
    }

    /// <summary>"Fails: “Change” is to be at most 0 (rows: 6 within, 2 outside)."</summary>
    public override string ToString()
    {
        (Value atLeast, Value atMost) = (Value.Of(_column.Bounds!.AtLeast), Value.Of(_column.Bounds.AtMost));
        string bounds = atLeast.IsMissing ? $"at most {atMost}"
            : atMost.IsMissing ? $"at least {atLeast}"
            : $"between {atLeast} and {atMost}";
        var counts = _rows.Order().CountBy(row => row).Select(count => $"{count.Value:N0} {WordFor(count.Key)}");
        string rows = string.Join(", ", counts.DefaultIfEmpty("none"));
        return $"{Standing}: “{_column.Label}” is to be {bounds} (rows: {rows}).";
    }

    private static string WordFor(Standing row) =>
        row switch { Standing.Holds => "within", Standing.Fails => "outside", _ => "open" };
}
