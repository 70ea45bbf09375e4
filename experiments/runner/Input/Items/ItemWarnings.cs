using FullTruckload.Sim;

namespace FullTruckload.Runner.Input;

/// <summary>Points out rows that are valid, but may not be what the user meant.</summary>
internal static class ItemWarnings
{
    public static void Check(IReadOnlyList<ItemRow> rows, Action<string> warn)
    {
        CheckCase(rows, warn);
        CheckLastRow(rows, warn);
    }

    private static void CheckCase(IReadOnlyList<ItemRow> rows, Action<string> warn)
    {
        Dictionary<string, ItemRow> firsts = new(StringComparer.OrdinalIgnoreCase);
        ItemRow[] alike = [.. rows.DistinctBy(row => row.Name).Where(row => !firsts.TryAdd(row.Name, row))];
        if (alike is [ItemRow second, ..])
        {
            ItemRow first = firsts[second.Name];
            warn($"{second.Location}: {CellText.Quote(second.Name)} differs only in case from "
                + $"{CellText.Quote(first.Name)} on line {first.Location.Line}; they are kept as two items"
                + (alike.Length > 1 ? $", and so are {alike.Length - 1} more such pairs" : ""));
        }
    }

    /// <summary>A totals row under a label that is not known as one still gives itself away by its sums.</summary>
    private static void CheckLastRow(IReadOnlyList<ItemRow> rows, Action<string> warn)
    {
        ItemRow last = rows[^1];
        if (rows.Count > 2 && IsSum(Parameter.SizeMean) && IsSum(Parameter.InterarrivalMean))
        {
            warn($"{last.Location}: {CellText.Quote(last.Name)} is read as an item, but its means are the sums of "
                + "those above; if it is a totals row, remove it or name it Total");
        }

        bool IsSum(Parameter parameter) =>
            last[parameter] is { } value
            && Math.Abs(rows.SkipLast(1).Sum(row => row[parameter] ?? 0) - value) < 1e-3 * value;
    }
}
