using FullTruckload.Sim.Experiments.Context;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>A user's forecast, in any layout that an order history may have.</summary>
/// <param name="Items">The items that it names, in order of appearance.</param>
/// <param name="Days">The units of an item on a day, counted from the history's first.</param>
internal sealed record ForecastFile(IReadOnlyList<string> Items, RecordedDemand[] Days)
{
    private const string OneDay = "one day";

    /// <summary>Reads the items that the history's filters let through, and says what it read.</summary>
    /// <exception cref="InputException">
    /// The first fault in the file, or it has nothing for the history's days.
    /// </exception>
    public static ForecastFile Read(string path, OrderHistory history, RunContext context)
    {
        OrderQuery orders = history.Query;
        var query = new OrderQuery([path])
        {
            Include = orders.Include,
            Exclude = orders.Exclude,
            DateOrder = orders.DateOrder,
            DecimalMark = orders.DecimalMark,
            IsForecast = true,
        };
        var warnings = new FileWarnings(context.Warn);
        IReadOnlyList<OrderFile> files = OrderFile.OpenAll(query, warnings.Add);
        var times = new TimeReader(query.DateOrder, files.SelectMany(file => file.OpenDates()));
        var reading = new ReadingContext(query, times, warnings.Add, context.Cancellation);
        OrderLine[] lines = [.. files.SelectMany(file => LineReader.Read(file, reading, new FileTally(new())))];

        DateOnly[] dates = [.. lines.Select(line => Window.DayOf(line.Ticks)).Distinct().Order()];
        (string period, Func<DateOnly, (DateOnly First, int Days)> cover) = PeriodOf(dates);
        int origin = history.Window.First.DayNumber;
        RecordedDemand[] days =
        [
            .. from line in lines
               let covered = cover(Window.DayOf(line.Ticks))
               from day in Enumerable.Range(covered.First.DayNumber - origin, covered.Days)
               where day >= 0
               select new RecordedDemand(day, line.Item, line.Quantity / covered.Days),
        ];
        if (days.Length == 0)
        {
            throw new InputException(
                query.Location, $"it has no quantity for any of the items from {history.Window.First:O} on");
        }

        context.Note($"{path}: a forecast for {LineCounts.Of(reading.Items.Names.Count, "item")} from {dates[0]:O} "
            + $"to {dates[^1]:O}, with each quantity for {period}");
        if (period == OneDay && dates.Zip(dates.Skip(1)).All(pair => pair.Second.DayNumber - pair.First.DayNumber > 1))
        {
            context.Warn($"{path}: no two dates are next to each other, yet each quantity is taken as one day's; "
                + "date totals a week apart, or on the first of each month");
        }

        return new ForecastFile(reading.Items.Names, days);
    }

    private static (string, Func<DateOnly, (DateOnly, int)>) PeriodOf(DateOnly[] dates)
    {
        static int DaysInMonth(DateOnly date) => DateTime.DaysInMonth(date.Year, date.Month);
        int[] gaps = [.. dates.Zip(dates.Skip(1), (date, next) => next.DayNumber - date.DayNumber)];
        bool areMonths = dates.All(date => date.Day == 1) || dates.All(date => date.Day == DaysInMonth(date));

        // Some periods may be missing, but not most.
        return areMonths && 2 * gaps.Count(gap => gap <= 31) > gaps.Length
                ? ("the month of its date", date => (date.AddDays(1 - date.Day), DaysInMonth(date)))
            : gaps.All(gap => gap % 7 == 0) && 2 * gaps.Count(gap => gap == 7) > gaps.Length
                ? ("the week that starts on its date", date => (date, 7))
            : (OneDay, date => (date, 1));
    }
}
