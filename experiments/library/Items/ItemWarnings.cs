using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>Points out rows that are valid, but may not be what the user meant.</summary>
internal static class ItemWarnings
{
    public static void Check(IReadOnlyList<ItemRow> rows, Action<string> warn)
    {
        CheckNames(rows, warn);
        CheckLastRow(rows, warn);
    }

    private static void CheckNames(IReadOnlyList<ItemRow> rows, Action<string> warn)
    {
        Location Place(string name) => rows.First(row => row.Name == name).Location;

        string[] names = [.. rows.Select(row => row.Name).Distinct()];
        foreach ((string first, string second, string outcome) in Lookalikes.Pairs(names))
        {
            warn($"{Place(second)}: {Lookalikes.Describe(second, first)} on line {Place(first).Line}; {outcome}");
        }

        if (Array.FindAll(names, Lookalikes.SeemsSubtotal) is { Length: > 0 } subtotals)
        {
            warn($"{Place(subtotals[0])}: {Lookalikes.DescribeSubtotals(subtotals)}; remove any rows of subtotals");
        }
    }

    /// <summary>A totals row under a label that is not known as one still gives itself away by its sums.</summary>
    private static void CheckLastRow(IReadOnlyList<ItemRow> rows, Action<string> warn)
    {
        ItemRow last = rows[^1];
        if (rows.Count > 2 && IsSum(Setting.SizeMean) && IsSum(Setting.InterarrivalMean))
        {
            warn($"{last.Location}: {CellText.Quote(last.Name)} is read as an item, but its means are the sums of "
                + "those above; if it is a totals row, remove it or name it Total");
        }

        bool IsSum(Setting setting) =>
            last[setting] is { } value
            && Math.Abs(rows.SkipLast(1).Sum(row => row[setting] ?? 0) - value) < 1e-3 * value;
    }
}
