namespace FullTruckload.Sim.Model;

/// <summary>The days at whose start an order can be placed. They count from day 0 of a run or a history.</summary>
/// <param name="Weekdays">At least one.</param>
/// <param name="DayLength">The units of time in a day.</param>
internal sealed record OrderCalendar(Weekdays Weekdays, double DayLength)
{
    private const int Week = 7;

    public DayOfWeek FirstWeekday { get; init; } = DayOfWeek.Monday;

    /// <summary>Days on which no order can be placed, whatever their weekday.</summary>
    public IReadOnlySet<long> Closed { get; init; } = new HashSet<long>();

    /// <summary>The mean days from one order day to the next, where none is closed.</summary>
    public double MeanGap => (double)Week / int.PopCount((int)Weekdays);

    /// <summary>The first order day from a day on.</summary>
    public long From(long day)
    {
        // The flags start with Monday, and DayOfWeek with Sunday.
        while (!Weekdays.HasFlag((Weekdays)(1 << (int)((day + (int)FirstWeekday + Week - 1) % Week)))
            || Closed.Contains(day))
        {
            day++;
        }

        return day;
    }

    /// <summary>The days from that order day to the next.</summary>
    public long GapFrom(long day) => From(From(day) + 1) - From(day);
}
