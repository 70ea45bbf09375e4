using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>A date whose form does not show its order, and where it stands.</summary>
internal readonly record struct OpenDate(WrittenDate Date, string Text, Location Location)
{
    /// <summary>Null if the text is no such date, or is the one that was met last.</summary>
    public static OpenDate? In(ReadOnlySpan<char> text, Location location, WrittenDate last = default) =>
        DateParser.TryParse(text, out WrittenDate date, out _) && date.Order is null && date != last
            ? new OpenDate(date, text.ToString(), location)
            : null;
}

/// <summary>What is known of the order of a history's dates.</summary>
/// <param name="Orders">Those that are still possible: at least one.</param>
/// <param name="Reason">What ruled out the others, to complete "which ...".</param>
internal sealed record DateEvidence(IReadOnlyList<DateOrder> Orders, string Reason);

/// <summary>
/// Finds the one order of all a history's dates, by ruling out those under which some date does not exist.
/// </summary>
internal static class DateOrderSearch
{
    public static DateEvidence Run(IEnumerable<OpenDate> dates)
    {
        List<Reading> readings = [.. DateOrders.All.Select(order => new Reading(order, int.MaxValue, 0))];
        string reason = "the other dates show";
        foreach ((WrittenDate date, string text, Location location) in dates)
        {
            // A date that exists under no remaining order is refused when its turn comes.
            List<Reading> fitting = [.. readings.Select(reading => reading.With(date)).OfType<Reading>()];
            bool rulesOut = fitting.Count > 0 && fitting.Count < readings.Count;
            reason = rulesOut ? $"{CellText.Quote(text)} at {location} shows" : reason;
            readings = fitting.Count > 0 ? fitting : readings;
            if (readings.Count == 1)
            {
                break;
            }
        }

        // Nearly every date like 15/03/24 also exists with the year first. But the wrong reading takes days for years,
        // and so spreads the history over decades.
        int shortest = readings.Min(reading => reading.Span);
        bool isYearLast = readings.Any(reading => reading.Order != DateOrder.YearFirst && reading.Span == shortest);
        readings.RemoveAll(reading => isYearLast && reading.Order == DateOrder.YearFirst);
        return new DateEvidence([.. readings.Select(reading => reading.Order)], reason);
    }

    /// <summary>An order, and the first and last day of the dates so far when they are read in it.</summary>
    private sealed record Reading(DateOrder Order, int First, int Last)
    {
        public int Span => Last - First;

        public Reading? With(WrittenDate date) =>
            date.Read(Order) is { DayNumber: int day } ? new(Order, Math.Min(First, day), Math.Max(Last, day)) : null;
    }
}
