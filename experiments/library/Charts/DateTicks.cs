using System.Globalization;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>Round dates for an axis of days.</summary>
internal static class DateTicks
{
    private static readonly (Func<DateOnly, bool> IsRound, string Format)[] Kinds =
    [
        .. new[] { 1, 2, 7, 14 }.Select(days => (Every(date => date.DayNumber, days), "d MMM")),
        .. new[] { 1, 2, 3, 6 }
            .Select(months => (Every(date => date.Day == 1 ? date.Month - 1 : null, months), "MMM yyyy")),
        .. new[] { 1, 2, 5, 10, 50, 500 }
            .Select(years => (Every(date => date.DayOfYear == 1 ? date.Year : null, years), "yyyy")),
    ];

    /// <summary>Sets of ticks, the finest first.</summary>
    public static IEnumerable<Tick[]> Candidates(AxisRange range, DateOnly origin)
    {
        int DayAt(double position) => (int)Math.Clamp(origin.DayNumber + position, 0, DateOnly.MaxValue.DayNumber);
        (int first, int last) = (DayAt(Math.Ceiling(range.Min)), DayAt(Math.Floor(range.Max)));
        var dates = Enumerable.Range(first, Math.Max(last - first + 1, 0)).Select(DateOnly.FromDayNumber);
        return Kinds.Select(kind => dates.Where(kind.IsRound).Select(date => TickAt(date, kind.Format)).ToArray());

        Tick TickAt(DateOnly date, string format) =>
            new(range.Fraction(date.DayNumber - origin.DayNumber), date.ToString(format, CultureInfo.InvariantCulture));
    }

    private static Func<DateOnly, bool> Every(Func<DateOnly, int?> number, int step) =>
        date => number(date) % step == 0;
}
