namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>Finds out from a history's times whether its rows are totals by week, month or the like.</summary>
internal sealed class Cadence
{
    private readonly HashSet<DateOnly> _dates = [];
    private DateOnly _last;
    private CalendarPeriod? _named;
    private bool _hasClocks;

    /// <summary>Whether the times are the names of periods.</summary>
    public bool HasNames => _named is not null;

    /// <summary>Notes a row's time, and the period if it names one.</summary>
    /// <exception cref="InputException">Earlier rows name another kind of period, or none.</exception>
    public void Add(in TimeCell cell, DateOnly date, CalendarPeriod? named)
    {
        if (_dates.Count > 0 && named != _named)
        {
            throw cell.Error($"is a {named?.Name ?? "date"}, but earlier rows have a {_named?.Name ?? "date"}; "
                + "a history has order lines, or totals for one kind of period");
        }

        _named = named;
        if (date != _last)
        {
            _dates.Add(_last = date);
        }
    }

    /// <summary>
    /// Notes a time of day. Totals are stamped with midnight or a day's last minute, so any other time shows that the
    /// rows are not totals.
    /// </summary>
    public void Add(WrittenClock clock) =>
        _hasClocks |= clock.Ticks is > 0 and < TimeSpan.TicksPerDay - TimeSpan.TicksPerMinute;

    /// <param name="isExpected">Whether a heading or the kind of file speaks for totals.</param>
    /// <param name="areEnds">Whether a date ends its period, where the dates do not show it.</param>
    public CalendarPeriod? Find(bool isExpected, bool areEnds)
    {
        // Two dates alone may be a week apart by chance. They count as totals only if totals are expected, or if both
        // start a month or both end one.
        bool isTelling = isExpected || _dates.Count > 2 || _dates.All(date => date.Day == 1)
            || _dates.All(date => date == CalendarPeriod.Month.End(date));
        return _named ?? (_hasClocks || !isTelling ? null : CalendarPeriod.Of([.. _dates.Order()], areEnds));
    }

    /// <summary>
    /// Whether named months lie further apart than totals do, as when the day Mar-01 is read as March 2001.
    /// </summary>
    public bool AreMonthsScattered => _named == CalendarPeriod.Month && _dates.Count > 1
        && _dates.Max().DayNumber - _dates.Min().DayNumber > 92 * _dates.Count
        && 2 * _dates.Count(date => _dates.Contains(date.AddYears(1))) >= _dates.Count;
}
