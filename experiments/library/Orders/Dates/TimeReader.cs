using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>Reads the times of a history's rows, all under one order of day and month.</summary>
/// <param name="stated">The order that the user names.</param>
/// <param name="openDates">All the history's dates that do not show their order. Searched at most once.</param>
internal sealed class TimeReader(DateOrder? stated, IEnumerable<OpenDate> openDates)
{
    private DateEvidence? _evidence = stated is { } order ? new([order], $"{DateOrders.Option} declares") : null;
    private Location? _firstWithOffset;
    private Location? _firstWithoutOffset;

    // Lines come in runs with the same time.
    private readonly char[] _lastText = new char[64];
    private int _lastLength = -1;
    private (long Midnight, WrittenClock? Clock) _last;

    /// <summary>Whether any time is other than midnight on the clock that it was written by.</summary>
    public bool HasTimesOfDay { get; private set; }

    /// <summary>Whether any time has an offset other than 0.</summary>
    public bool HasShiftedTimes { get; private set; }

    /// <summary>The row's time, in UTC if it has an offset.</summary>
    /// <exception cref="InputException">It is not a time, or could be either of two.</exception>
    public long Read(TableReader row, OrderColumns columns)
    {
        (long midnight, WrittenClock? written) = ReadDate(row, columns.Time);
        WrittenClock clock = written ?? default;
        if (columns.Clock is { } column && clock.Ticks == 0 && !row.Text(column).IsEmpty)
        {
            clock = ReadClock(row.Text(column)) ?? throw row.Error(column, "is not a time of day");
        }

        HasShiftedTimes |= clock.Offset is not (null or 0);
        HasTimesOfDay |= clock.Ticks != 0;
        _firstWithOffset ??= clock.Offset is null ? null : row.Location;
        _firstWithoutOffset ??= clock.Offset is null ? row.Location : null;
        return Math.Min(midnight + clock.Ticks - (clock.Offset ?? 0), DateTime.MaxValue.Ticks);
    }

    /// <summary>Warns if only some of the times read had an offset from UTC.</summary>
    public void CheckOffsets(Action<string> warn)
    {
        if (_firstWithOffset is { } with && _firstWithoutOffset is { } without)
        {
            warn($"{without}: this time has no offset, unlike that at {with}; all such times are taken as UTC");
        }
    }

    /// <summary>
    /// A spreadsheet keeps a time of day as a fraction of a day, or as a time on some day of its own.
    /// </summary>
    private static WrittenClock? ReadClock(ReadOnlySpan<char> text) =>
        text is "0" or ['0', '.' or ',', ..] && NumberParser.UnderEitherMark(text) is { } days
            ? new WrittenClock(DateParser.TicksOfDays(days))
            : ClockParser.Parse(text) ?? (DateParser.TryParse(text, out _, out WrittenClock? clock) ? clock : null);

    private (long Midnight, WrittenClock? Clock) ReadDate(TableReader row, int column)
    {
        ReadOnlySpan<char> text = row.Text(column);
        if (text.Length == _lastLength && text.SequenceEqual(_lastText.AsSpan(0, _lastLength)))
        {
            return _last;
        }

        if (!DateParser.TryParse(text, out WrittenDate date, out WrittenClock? clock))
        {
            throw row.Error(column, "is not a date; write it like 2024-03-15 or 2024-03-15 14:30:00+01:00");
        }

        DateOnly day = date.Order is { } order
            ? date.Read(order) ?? throw row.Error(column, "is not a date in the calendar")
            : Settle(date, row, column);
        _lastLength = text.TryCopyTo(_lastText) ? text.Length : -1;
        return _last = (day.DayNumber * TimeSpan.TicksPerDay, clock);
    }

    private DateOnly Settle(WrittenDate date, TableReader row, int column)
    {
        (IReadOnlyList<DateOrder> orders, string reason) = _evidence ??= DateOrderSearch.Run(openDates);
        DateOnly? day = date.Read(orders[0]);
        for (int i = 1; i < orders.Count; i++)
        {
            if (date.Read(orders[i]) != day)
            {
                throw row.Error(column, Ambiguous(date, orders));
            }
        }

        return day ?? throw row.Error(column, Impossible(date, orders[0], reason));
    }

    private static string Ambiguous(WrittenDate date, IReadOnlyList<DateOrder> orders) =>
        $"could be {string.Join(" or ", orders.Select(order => $"{date.Read(order):d MMMM yyyy}").Distinct())}; "
        + $"settle it with {DateOrders.Option} {string.Join('|', orders.Select(DateOrders.Name))}";

    private static string Impossible(WrittenDate date, DateOrder order, string reason) =>
        DateOrders.All.Any(other => date.Read(other) is not null)
            ? $"is not a date when read {order.Name()}, which {reason} the dates to be"
            : "is not a date in the calendar";
}
