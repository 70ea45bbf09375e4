namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>The dates on which trucks can be ordered.</summary>
/// <param name="Weekdays">With none, any will do.</param>
/// <param name="Closed">Those on which the supplier takes no orders.</param>
internal sealed record OrderDates(Weekdays Weekdays, IReadOnlySet<DateOnly>? Closed = null)
{
    public bool Has(DateOnly day) => Closed?.Contains(day) != true
        && (Weekdays == Weekdays.None || Weekdays.HasFlag(Enum.Parse<Weekdays>(day.DayOfWeek.ToString())));

    /// <summary>The first that is so many days after a day, or later.</summary>
    public DateOnly From(DateOnly day, double days = 0)
    {
        day = Later(day, days);
        while (day < DateOnly.MaxValue && !Has(day))
        {
            day = day.AddDays(1);
        }

        return day;
    }

    /// <summary>The day on which so many days have passed since the start of another.</summary>
    public static DateOnly Later(DateOnly day, double days) =>
        DateOnly.FromDayNumber((int)Math.Min(day.DayNumber + days + 1e-6, DateOnly.MaxValue.DayNumber));
}
