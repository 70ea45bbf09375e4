using System.Globalization;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>
/// Reads the name of a month, ISO week or quarter: 2024-04, Apr-24, 202404, 2024-W01, KW 1/2024, Q1 2024.
/// </summary>
internal static class PeriodParser
{
    /// <summary>The period and its first day, or null if the text names none.</summary>
    /// <param name="text">A year, a number and perhaps a word for the period, in any order.</param>
    /// <param name="plain">The period that a number with no word counts.</param>
    public static (CalendarPeriod Period, DateOnly Start)? Parse(ReadOnlySpan<char> text, CalendarPeriod plain)
    {
        var scanner = new Scanner(text);
        (int? year, int? number, CalendarPeriod? period) = (null, null, null);
        for (; !scanner.IsAtEnd; scanner.SkipMarks(), scanner.Take('_'))
        {
            int digits = scanner.Digits(out int value);
            ReadOnlySpan<char> word = digits == 0 ? scanner.Word() : [];
            switch (digits)
            {
                case 6 when (year, number) is (null, null):
                    (year, number) = Math.DivRem(value, 100);
                    break;
                case 4 when year is null:
                    year = value;
                    break;
                case 1 or 2 or 3 when number is null:
                    number = value;
                    break;
                case 2 when (year, period) is (null, not null):
                    year = 2000 + value;
                    break;
                case 0 when (number, period) is (null, null) && CalendarWords.Month(word) is > 0 and int month:
                    (number, period) = (month, CalendarPeriod.Month);
                    break;
                case 0 when period is null && CalendarWords.PeriodOf(word) is { } named:
                    period = named;
                    break;
                default:
                    return null;
            }
        }

        period ??= plain;
        return year is >= 1950 and < 2100 && number > 0 && Start(period, year.Value, number.Value) is { } start
            ? (period, start)
            : null;
    }

    private static DateOnly? Start(CalendarPeriod period, int year, int number) => period.IsMonths
        ? number * period.Length <= 12 ? new DateOnly(year, ((number - 1) * period.Length) + 1, 1) : null
        : number <= ISOWeek.GetWeeksInYear(year) ? ISOWeek.ToDateOnly(year, number, DayOfWeek.Monday) : null;
}
