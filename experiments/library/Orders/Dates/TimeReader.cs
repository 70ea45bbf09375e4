using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>Reads the times of a history's rows, all under one order of day and month.</summary>
/// <param name="stated">The order that the user names.</param>
/// <param name="openDates">All the history's dates that do not show their order. Searched at most once.</param>
/// <param name="period">
/// What each row is a total for, if that is known. A row's time is then its period's start.
/// </param>
internal sealed class TimeReader(DateOrder? stated, IEnumerable<OpenDate> openDates, CalendarPeriod? period = null)
{
    private DateEvidence? _evidence = stated is { } order ? new([order], $"{DateOrders.Option} declares") : null;
    private Location? _firstWithOffset;
    private Location? _firstWithoutOffset;

    // The last text and its parsed time are cached, since consecutive lines often have the same time.
    private readonly char[] _lastText = new char[64];
    private int _lastLength = -1;
    private (long Midnight, WrittenClock? Clock) _last;

    /// <summary>Whether any time is other than midnight on the clock that it was written by.</summary>
    public bool HasTimesOfDay { get; private set; }

    /// <summary>Whether any time has an offset other than 0.</summary>
    public bool HasShiftedTimes { get; private set; }

    public Cadence Cadence { get; } = new();

    /// <summary>The time of a date and any time of day that stands apart from it, in UTC if it has an offset.</summary>
    /// <exception cref="InputException">It is not a time, or could be either of two.</exception>
    public long Read(in TimeCell date, in TimeCell timeOfDay = default)
    {
        (long midnight, WrittenClock? written) = ReadDate(date);
        if (period is not null)
        {
            return midnight;
        }

        WrittenClock clock = written ?? default;
        if (clock.Ticks == 0 && !timeOfDay.Text.IsEmpty)
        {
            clock = ReadClock(timeOfDay.Text) ?? throw timeOfDay.Error("is not a time of day");
        }

        Cadence.Add(clock);
        HasShiftedTimes |= clock.Offset is not (null or 0);
        HasTimesOfDay |= clock.Ticks != 0;
        _firstWithOffset ??= clock.Offset is null ? null : date.Location;
        _firstWithoutOffset ??= clock.Offset is null ? date.Location : null;
        return Math.Min(midnight + clock.Ticks - (clock.Offset ?? 0), DateTime.MaxValue.Ticks);
    }

    /// <summary>The day as it is written, whatever its time; or the first and last of a period that is named.</summary>
    /// <exception cref="InputException">It is not a date, or could be either of two.</exception>
    public (DateOnly First, DateOnly Last) ReadDays(in TimeCell cell)
    {
        (CalendarPeriod? named, DateOnly day) = Parse(cell, out _);
        return (day, named?.End(day) ?? day);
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

    private (long Midnight, WrittenClock? Clock) ReadDate(in TimeCell cell)
    {
        ReadOnlySpan<char> text = cell.Text;
        if (text.Length == _lastLength && text.SequenceEqual(_lastText.AsSpan(0, _lastLength)))
        {
            return _last;
        }

        // Times such as 2024-03-15 14:30 mostly have the date of the line above, and then only the clock is read.
        if (text is [_, _, _, _, '-', _, _, '-', _, _, ' ' or 'T', .. var rest] && _lastLength == text.Length
            && _lastText.AsSpan().StartsWith(text[..^rest.Length]) && ClockParser.Parse(rest) is { } later)
        {
            return (_last.Midnight, later);
        }

        (CalendarPeriod? named, DateOnly day) = Parse(cell, out WrittenClock? clock);
        Cadence.Add(cell, day, named);
        day = period?.Start(day) ?? day;
        _lastLength = text.TryCopyTo(_lastText) ? text.Length : -1;
        return _last = (day.DayNumber * TimeSpan.TicksPerDay, clock);
    }

    private (CalendarPeriod? Named, DateOnly Day) Parse(in TimeCell cell, out WrittenClock? clock) =>
        DateParser.TryParse(cell.Text, out WrittenDate date, out clock)
            ? (null, DayOf(date, cell))
            : PeriodParser.Parse(cell.Text, cell.Plain) ?? throw cell.Error(
                "is not a date; write it like 2024-03-15 or 2024-03-15 14:30:00+01:00, "
                + "a month like 2024-03 or an ISO week like 2024-W11, or join columns with --time-column YEAR+MONTH");

    private DateOnly DayOf(WrittenDate date, in TimeCell cell)
    {
        if (date.Order is { } order)
        {
            return date.Read(order) ?? throw cell.Error("is not a date in the calendar");
        }

        (IReadOnlyList<DateOrder> orders, string reason) = _evidence ??= DateOrderSearch.Run(openDates);
        DateOnly? day = date.Read(orders[0]);
        for (int i = 1; i < orders.Count; i++)
        {
            if (date.Read(orders[i]) != day)
            {
                throw cell.Error(Ambiguous(date, orders));
            }
        }

        return day ?? throw cell.Error(Impossible(date, orders[0], reason));
    }

    private static string Ambiguous(WrittenDate date, IReadOnlyList<DateOrder> orders) =>
        $"could be {string.Join(" or ", orders.Select(order => $"{date.Read(order):d MMMM yyyy}").Distinct())}; "
        + $"settle it with {DateOrders.Option} {string.Join('|', orders.Select(DateOrders.Name))}";

    private static string Impossible(WrittenDate date, DateOrder order, string reason) =>
        DateOrders.All.Any(other => date.Read(other) is not null)
            ? $"is not a date when read {order.Name()}, which {reason} the dates to be"
            : "is not a date in the calendar";
}
