using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Fitting;

/// <summary>Says where a fit rests on too little, and what the history has that the model cannot see.</summary>
internal static class FitWarnings
{
    /// <summary>
    /// The shortest step, in days, that counts as a whole day. A day is an hour short when the clocks go forward.
    /// </summary>
    private const double ShortestDay = 0.95;

    /// <summary>
    /// If this many steps between times are all a day or longer, the history is taken to have dates only, even though
    /// it gives times of day.
    /// </summary>
    private const int ConvincingSteps = 20;

    public static IEnumerable<string> Of(Fit fit) =>
        new[] { Totals(fit), Gap(fit), Swing(fit) }.Concat(ItemWarnings(fit)).OfType<string>();

    public static string? Totals(Fit fit)
    {
        OrderHistory history = fit.History;
        if (history.Period is { Name: var period })
        {
            return $"the data are taken as totals by {period}, not order lines: each is one demand, at the start of "
                + $"its "
                + $"{period}. Totals cannot show the size of orders, or how demand varies within a {period}, so the "
                + "rate is right but levels are rough, most of all where trucks come more often than that";
        }

        double step = Days(fit, fit.Spacing.Shortest);
        bool hasOnlyDates = !history.HasTimesOfDay || (step >= ShortestDay && fit.Spacing.Steps >= ConvincingSteps);
        bool isWide = history.Files.Any(file => !file.Columns.AreLines);
        if (!isWide && !hasOnlyDates)
        {
            return null;
        }

        if (!isWide && fit.HasTies)
        {
            return "the lines bear dates but no times of day, so a day's demands count as simultaneous, "
                + "which raises interarrival_scv";
        }

        bool isCoarse = step >= 7 * ShortestDay && fit.Spacing.Steps > 1;
        string kind = isCoarse ? $"totals over {step:0} days or more" : hasOnlyDates ? "daily totals" : "totals";
        return $"the data {(isWide ? "are" : "seem to be")} {kind}, not order lines: each total counts as one demand, "
            + "so the model sees fewer and larger demands than there were"
            + (isCoarse && history.Query.To is null ? "; give --to, or the last total counts for one day only" : "");
    }

    /// <summary>One mistyped year, or a placeholder such as 1900-01-01, stretches the window for all items.</summary>
    private static string? Gap(Fit fit)
    {
        (Spacing spacing, Window window) = (fit.Spacing, fit.History.Window);
        double days = Days(fit, spacing.Longest);
        bool isOutOfLine = days > 14 && spacing.Longest > window.Length / 5
            && spacing.Longest * (spacing.Steps - 1) > 25 * (window.Length - spacing.Longest);
        return isOutOfLine
            ? $"there is no demand at all in the {days:N0} days after {window.DateOf(spacing.LongestFrom):yyyy-MM-dd}, "
                + "which lowers every item's rate; if a date is wrong or a file is missing, use --from or --to"
            : null;
    }

    private static string? Swing(Fit fit) => fit.Swing is null
        ? null
        : $"total demand has a trend or season: {fit.Swing}; the model takes demand to be steady, "
            + "so fit a period like the one to come, with --from and --to";

    private static IEnumerable<string?> ItemWarnings(Fit fit)
    {
        yield return Flagged(
            fit,
            FlagNames.Unsteady,
            "a trend or season",
            items => $"such as {CellText.Quote(items[0].Name)}, with {items[0].Swing}");
        yield return GiantOrders.InFit(fit);
        yield return Flagged(
            fit,
            FlagNames.FewLines,
            $"fewer than {ItemSample.FewestLines} lines, or all at one time",
            _ => $"for which an scv that cannot be estimated is set to {ItemSample.DefaultScv}");
        yield return Flagged(
            fit, FlagNames.Capped, $"an scv above {Setting.SizeScv.Maximum:N0}", _ => "which is cut down to that");
        yield return Flagged(fit, FlagNames.NoDemand, "no demand", _ => "for which size_mean is 0");
    }

    private static string? Flagged(Fit fit, string flag, string fault, Func<FittedItem[], string> detail)
    {
        FittedItem[] items = [.. fit.Items.Where(item => item.Flags.Contains(flag))];
        return items.Length == 0
            ? null
            : $"{LineCounts.Of(items.Length, "item")} {(items.Length == 1 ? "has" : "have")} {fault} "
                + $"(flag {flag}), {detail(items)}";
    }

    private static double Days(Fit fit, double time) => time * fit.History.Window.Unit.Ticks / TimeSpan.TicksPerDay;
}
