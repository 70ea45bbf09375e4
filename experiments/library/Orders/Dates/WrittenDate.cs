namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>The three numbers of a date, in the order in which they are written.</summary>
/// <param name="First">The first number.</param>
/// <param name="Second">The second.</param>
/// <param name="Third">The third.</param>
/// <param name="Order">What they mean, if the way they are written shows it.</param>
internal readonly record struct WrittenDate(int First, int Second, int Third, DateOrder? Order)
{
    /// <summary>As in POSIX: 69 is 1969, and 68 is 2068.</summary>
    private const int FirstYearOfLastCentury = 69;

    public static WrittenDate Of(DateOnly date) => new(date.Year, date.Month, date.Day, DateOrder.YearFirst);

    /// <summary>The date under the given order, or null if there is no such date.</summary>
    public DateOnly? Read(DateOrder order)
    {
        (int year, int month, int day) = order switch
        {
            DateOrder.DayFirst => (Third, Second, First),
            DateOrder.MonthFirst => (Third, First, Second),
            _ => (First, Second, Third),
        };
        year += year < FirstYearOfLastCentury ? 2000 : year < 100 ? 1900 : 0;
        bool exists = year is >= 1000 and <= 9999 && month is >= 1 and <= 12
            && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateOnly(year, month, day) : null;
    }
}

/// <summary>A time of day as it is written.</summary>
/// <param name="Ticks">Since midnight.</param>
/// <param name="Offset">How far the clock is ahead of UTC, if it says.</param>
internal readonly record struct WrittenClock(long Ticks, long? Offset = null);
