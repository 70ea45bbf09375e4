using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>The table of --open-orders: an item, a quantity and a due date on each row.</summary>
/// <param name="Location">Its header.</param>
/// <param name="Warehouses">Those that its rows name.</param>
/// <param name="Orders">The lines that have something left to come.</param>
internal sealed record OpenOrdersTable(
    Location Location, IReadOnlyList<string> Warehouses, IReadOnlyList<(StockKey Key, OpenOrder Order)> Orders)
{
    private static readonly Terms Remainders = new(
        "open_quantity open_qty quantity_open qty_open outstanding_quantity outstanding_qty outstanding "
        + "remaining_quantity remaining_qty remaining pending_quantity pending_qty on_order");

    private static readonly Terms Receipts =
        new("received received_quantity received_qty quantity_received qty_received delivered_quantity delivered_qty");

    private static readonly Terms Statuses = new("status line_status order_status po_status state");

    /// <summary>Words of a status by which nothing more will come.</summary>
    private static readonly Terms Ended =
        new($"{Vocabulary.Cancelled} {Vocabulary.Unplaced} closed done complete completed finished");

    /// <exception cref="InputException">The first fault in the file.</exception>
    public static OpenOrdersTable Read(TableSource source, StockReading reading)
    {
        static bool IsQuantity(string name) => Remainders.Has(name) || Vocabulary.Quantities.Has(name);

        var file = new StockFile(source, reading, IsQuantity, header => header.Names.Any(IsQuantity));
        int? received = file.First(Remainders) is null ? file.First(Receipts) : null;
        int quantity = file.First(Remainders) ?? file.First(Vocabulary.Quantities)
            ?? throw ItemColumns.Missing(file.Header, "quantity");
        int dueColumn = file.Due ?? throw ItemColumns.Missing(file.Header, "due_date");
        int? status = file.First(Statuses);

        List<(StockKey, OpenOrder)> orders = [];
        (HashSet<string> seen, List<string> ended, List<Location> repeats) = ([], [], []);
        foreach ((TableReader row, StockKey key, _) in file.Rows(received is { } at ? [quantity, at] : [quantity]))
        {
            if (row.TextOrNull(status) is { } word && (Ended.HasWordOf(word) || Receipts.Has(word)))
            {
                ended.Add(word);
                continue;
            }

            if (!seen.Add(file.Whole(row)))
            {
                repeats.Add(row.Location);
            }

            InputException Lacks(int column) =>
                new(row.Location, $"item {CellText.Quote(key.Item)} has no {file.Header.Names[column]}");
            double units = row.Number(quantity) ?? throw Lacks(quantity);
            if (Setting.SizeMean.Fault(units) is not null)
            {
                throw row.Error(quantity, units < 0 ? "must be 0 or more" : "is out of range");
            }

            if (units - Math.Max(received is { } column ? row.Number(column) ?? 0 : 0, 0) is > 0 and double open)
            {
                orders.Add((key, new OpenOrder(open, file.DueDate(row) ?? throw Lacks(dueColumn), row.Location)));
            }
        }

        if (ended.Count > 0)
        {
            reading.Warn($"{source.Name}: left out {LineCounts.Of(ended.Count, "row")} with the status "
                + TableHeader.List(ended.Distinct()));
        }

        if (repeats.Count > 0)
        {
            reading.Warn($"{repeats[0]}: this row repeats an earlier one, and both count; there "
                + $"{(repeats.Count == 1 ? "is" : "are")} {LineCounts.Of(repeats.Count, "such row")}");
        }

        return new(file.Header.Location, file.Warehouses, orders);
    }
}
