using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>What can only be judged of all a history's files together.</summary>
internal static class HistoryChecks
{
    /// <summary>A window may start or end with a holiday; much more than that is a slip.</summary>
    private const int QuietDays = 7;

    /// <exception cref="InputException">Wide tables overlap.</exception>
    public static void CheckFiles(IReadOnlyList<SurveyedFile> files, TimeReader times, Action<string> warn)
    {
        WideCover.CheckApart(files.Select(file => file.Tally.Cover).OfType<WideCover>());
        Overlaps.Check(files, warn);
        if (times is { FirstWithOffset: { } with, FirstWithoutOffset: { } without })
        {
            warn($"{without}: this time has no offset, unlike that at {with}; all such times are taken as UTC");
        }
    }

    /// <summary>A stock ledger has its sales negative and its receipts positive.</summary>
    public static string? SignAdvice(LineCounts counts) => counts.Returns > counts.Demands
        ? "only positive quantities are demand, and most of these are negative; if sales are written negative, "
            + "as in a stock ledger, keep only the sales and reverse their signs"
        : null;

    /// <exception cref="InputException">There are no rows, all bear one date, or none is in the window.</exception>
    public static Window FindWindow(IReadOnlyList<SurveyedFile> files, OrderQuery query, Action<string> warn)
    {
        (long earliest, long latest) = (files.Min(file => file.Tally.First), files.Max(file => file.Tally.Last));
        if (earliest > latest)
        {
            throw new InputException(query.Location, "there are no order lines below the header");
        }

        var rows = new Window(Window.DayOf(earliest), Window.DayOf(latest), query.Unit);
        if (rows.Days == 1)
        {
            throw new InputException(
                query.Location,
                $"all rows bear one date, {rows.First:O}, which does not show how demand runs over time; "
                + "give a longer history, or choose another column with --time-column");
        }

        Window window = rows with { First = query.From ?? rows.First, Last = query.To ?? rows.Last };
        if (query.From > rows.Last || query.To < rows.First)
        {
            throw new InputException(
                new Location(query.From > rows.Last ? "--from" : "--to"), $"it leaves no rows; they run from {rows}");
        }

        int empty = Math.Max(0, rows.First.DayNumber - window.First.DayNumber)
            + Math.Max(0, window.Last.DayNumber - rows.Last.DayNumber);
        if (empty > QuietDays)
        {
            warn($"the rows run from {rows}; the {empty} other days from {window} count as days without demand");
        }

        return window;
    }
}
