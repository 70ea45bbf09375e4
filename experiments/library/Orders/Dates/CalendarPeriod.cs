namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>Equal spans of days or months that follow one another, for each of which a history has totals.</summary>
/// <param name="Length">In days or months.</param>
/// <param name="IsMonths">Which of the two.</param>
/// <param name="Phase">The number of a day or month with which one span starts, modulo the length.</param>
internal sealed record CalendarPeriod(int Length, bool IsMonths, int Phase = 0)
{
    /// <summary>A month's first or last working day is no further than this from its edge.</summary>
    private const int Weekend = 3;

    /// <summary>Day 0 of the calendar is a Monday, on which ISO weeks start.</summary>
    public static CalendarPeriod Week { get; } = new(7, IsMonths: false);

    public static CalendarPeriod Month { get; } = new(1, IsMonths: true);

    public static CalendarPeriod Quarter { get; } = new(3, IsMonths: true);

    public string Name => (IsMonths, Length) switch
    {
        (false, 7) => "week",
        (false, _) => $"period of {Length / 7} weeks",
        (true, 1) => "month",
        (true, 3) => "quarter",
        _ => $"period of {Length} months",
    };

    /// <summary>
    /// The period that dates stand for, if they keep to one. Some periods may be missing, but not most.
    /// </summary>
    /// <param name="dates">Distinct and rising.</param>
    /// <param name="areEnds">Whether a date ends its period, where the dates do not show it.</param>
    public static CalendarPeriod? Of(DateOnly[] dates, bool areEnds)
    {
        bool areFirst = dates.All(date => date.Day <= 1 + Weekend);
        bool areLast = dates.All(date => date.Day >= DateTime.DaysInMonth(date.Year, date.Month) - Weekend);
        if (Step([.. dates.Select(date => date.DayNumber)]) is > 0 and <= 28 and int days && days % 7 == 0)
        {
            return new CalendarPeriod(days, IsMonths: false, (dates[0].DayNumber + (areEnds ? 1 : 0)) % days);
        }

        return (areFirst || areLast || dates.All(date => date.Day == dates[0].Day))
            && Step([.. dates.Select(MonthNumber)]) is (1 or 3) and int months
                ? new CalendarPeriod(
                    months, IsMonths: true, (MonthNumber(dates[0]) + (areLast || areEnds ? 1 : 0)) % months)
                : null;
    }

    /// <summary>The first day of the period that holds a day.</summary>
    public DateOnly Start(DateOnly day) => DateOnly.FromDayNumber(Math.Max(0, Boundary(day, ahead: 0)));

    public DateOnly End(DateOnly day) => DateOnly.FromDayNumber(Boundary(day, ahead: Length) - 1);

    private static int MonthNumber(DateOnly date) => (12 * date.Year) + date.Month - 1;

    /// <summary>
    /// The smallest gap between consecutive numbers, if most gaps equal it and all are multiples of it; otherwise 0.
    /// </summary>
    private static int Step(int[] numbers)
    {
        int[] gaps = [.. numbers.Zip(numbers.Skip(1), (number, next) => next - number)];
        int step = gaps.DefaultIfEmpty().Min();
        return step > 0 && gaps.All(gap => gap % step == 0) && 2 * gaps.Count(gap => gap == step) > gaps.Length
            ? step
            : 0;
    }

    private int Boundary(DateOnly day, int ahead)
    {
        int number = IsMonths ? MonthNumber(day) : day.DayNumber;
        int first = number - ((number + Length - Phase) % Length) + ahead;
        int beyond = DateOnly.MaxValue.DayNumber + 1;
        return !IsMonths ? Math.Min(first, beyond)
            : first > MonthNumber(DateOnly.MaxValue) ? beyond
            : new DateOnly(first / 12, (first % 12) + 1, 1).DayNumber;
    }
}
