using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>Reads a table with a row for each order line.</summary>
internal sealed class ListReader(OrderFile file, ReadingContext context, FileTally tally)
    : LineReader(file, context, tally)
{
    private readonly int _item = file.Columns.Item!.Value;
    private readonly int _quantity = file.Columns.Quantity!.Value;
    private bool _hasIncompleteLines;

    public IEnumerable<OrderLine> Lines()
    {
        using TableReader rows = File.ReadRows([_quantity]);
        while (rows.Read())
        {
            if (!SkipsUndated(rows) && ReadLine(rows) is { } line)
            {
                yield return line;
            }
        }
    }

    private OrderLine? ReadLine(TableReader row)
    {
        long ticks = ReadTime(row);
        if (!IsInWindow(ticks))
        {
            Tally.Counts.OutsideWindow++;
            return null;
        }

        ReadOnlySpan<char> name = row.Text(_item);
        if (name.IsEmpty)
        {
            return SkipIncomplete(row, "item");
        }

        if (Context.Items.Find(name, row.Location) is not { } item)
        {
            Tally.Counts.OtherItems++;
            return null;
        }

        if (ReadQuantity(row, _quantity) is not { } quantity)
        {
            return SkipIncomplete(row, "quantity");
        }

        int customer = File.Columns.Customer is { } column && row.Text(column) is { IsEmpty: false } text
            ? Context.Customers.FindOrAdd(text) + 1
            : 0;
        return Count(quantity) ? new OrderLine(ticks, quantity, item, customer) : null;
    }

    /// <summary>Totals, units and notes have no date. An order line must have one.</summary>
    private bool SkipsUndated(TableReader row)
    {
        ReadOnlySpan<char> time = row.Text(File.Columns.Time);
        if (!time.IsEmpty && char.IsAsciiDigit(time[0]) && !char.IsAsciiLetterLower(time[^1]))
        {
            return false;
        }

        ReadOnlySpan<char> item = row.Text(_item);
        if (CellText.MentionsTotal(time) || (time.IsEmpty && CellText.MentionsTotal(item)))
        {
            Context.Warn($"{row.Location}: skipped a totals row");
            return true;
        }

        bool hasQuantity = row.Text(_quantity).ContainsAnyInRange('0', '9');
        if ((item.IsEmpty || !hasQuantity) && !DateParser.TryParse(time, out _, out _))
        {
            Context.Warn($"{row.Location}: skipped a row with no date and no {(item.IsEmpty ? "item" : "quantity")}");
            return true;
        }

        return time.IsEmpty
            ? throw new InputException(row.Location, $"the line for item {CellText.Quote(item)} has no date")
            : false;
    }

    private OrderLine? SkipIncomplete(TableReader row, string lacking)
    {
        if (!_hasIncompleteLines)
        {
            Context.Warn($"{row.Location}: skipped a line with no {lacking}; any more are counted, without a warning");
        }

        _hasIncompleteLines = true;
        Tally.Counts.Incomplete++;
        return null;
    }
}
