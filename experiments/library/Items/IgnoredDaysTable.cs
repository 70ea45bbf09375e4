using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>Some days of one item, or of all.</summary>
internal sealed record ItemDays(string? Item, DateOnly From, DateOnly To)
{
    /// <summary>The only warehouse that they are for, if the row names one.</summary>
    public (string Name, Location Location)? Warehouse { get; init; }
}

/// <summary>Reads the table of --ignore-days: item, from and to, and perhaps a warehouse.</summary>
internal static class IgnoredDaysTable
{
    private static readonly string[] Firsts = ["from", "from_date", "start", "start_date", "first_day"];
    private static readonly string[] Lasts = ["to", "to_date", "end", "end_date", "last_day"];

    /// <exception cref="InputException">The first fault in the file.</exception>
    public static List<ItemDays> Read(TableSource source, DateOrder? order, Action<string> warn)
    {
        static bool IsKnown(string name) =>
            ItemColumns.IsKnown(name) || Firsts.Concat(Lasts).Select(TableHeader.Key).Contains(TableHeader.Key(name));

        var input = new InputFile(source, InputLimits.ItemsTableBytes);
        var file = new TableFile(input, new(), IsKnown, warn, sheet => Firsts.Any(sheet.Header.Has) ? 1 : 0);
        TableHeader header = file.Header;
        int item = ItemColumns.FindName(header);
        int first = header.Find(Firsts) ?? throw ItemColumns.Missing(header, Firsts[0]);
        int last = header.Find(Lasts) ?? throw ItemColumns.Missing(header, Lasts[0]);

        int? warehouse = ColumnNames.OfPlaces(header.Names).FirstOrNull();
        var dates = new DateColumns(file, item, [first, last], order);
        using TableReader table = file.ReadRows(item, []);
        var names = new NameColumn(table, header, item);
        List<ItemDays> rows = [];
        while (table.Read())
        {
            InputException Blank(int column) =>
                new(table.Location, $"{header.Names[column]} is blank; for a single day, give it in both columns");
            DateOnly from = dates.Read(table, first)?.First ?? throw Blank(first);
            DateOnly to = dates.Read(table, last)?.Last ?? throw Blank(last);
            rows.Add(to >= from
                ? new ItemDays(table.Text(item).IsEmpty ? null : names.Read(), from, to)
                {
                    Warehouse = table.TextOrNull(warehouse) is { } name ? (name, table.Location) : null,
                }
                : throw table.Error(last, $"is before {header.Names[first]}, {from:O}"));
        }

        return rows;
    }
}
