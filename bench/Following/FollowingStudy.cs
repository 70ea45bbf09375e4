using FullTruckload.Sim.Following;

namespace FullTruckload.Bench.Following;

/// <summary>
/// Back-tests following levels on the public histories: beside the textbook's rule, and then with each mechanism
/// switched off in turn. It prints Markdown.
/// </summary>
internal static class FollowingStudy
{
    private const double Never = 1e9;

    public static double[] Targets { get; } = [0.9, 0.95, 0.98];

    private static (string Name, RuleConstants Constants)[] Ablations(RuleConstants all) =>
    [
        ("nothing", all),
        ("the short memory", all with { HalfLives = all.HalfLives with { Short = all.HalfLives.Middle } }),
        ("the long memory", all with { HalfLives = all.HalfLives with { Long = all.HalfLives.Middle } }),
        ("a slow item's longer one", all with { FewestLines = 0 }),
        ("drawing noisy rates in", all with { Drift = 100 * all.Drift }),
        ("doubt about rates", all with { MostDoubt = 0 }),
        ("its limit", all with { MostDoubt = Never }),
        ("first guesses", all with { PriorCount = 1 / Never }),
        ("an item's own change, and the tail", all with { Unusual = Never }),
        ("the limit on outliers", all with { MostScatter = Never }),
        ("the limit on a first day", all with { MostAtFirst = Never }),
        ("the days before a launch", all with { DaysBeforeLaunch = 0 }),
        ("holidays and silences", all with { SilentOrders = Never }),
        ("weekdays", all with { HasWeekdays = false }),
        ("the year", all with { SeasonPrior = 0 }),
        ("the margin for lumps", all with { Margins = all.Margins with { Lumps = 0 } }),
        ("the margin for the tail", all with { Margins = all.Margins with { Tail = 0 } }),
        ("the margin for drift", all with { Margins = all.Margins with { Drift = 0 } }),
        ("the correction", all with { Gain = 0 }),
        ("its settling", all with { Settling = Never }),
        ("its limit for all items", all with { MostRise = all.MostRise with { All = Never } }),
        ("its limit for one item", all with { MostRise = all.MostRise with { One = Never } }),
        ("its pause for an absent item", all with { MostAbsent = Never }),
    ];

    /// <param name="folder">That of the public data.</param>
    /// <param name="filters">Keep only the mechanisms whose names contain one of them.</param>
    public static void Print(string folder, string[] filters)
    {
        PublicHistory[] histories = PublicHistory.In(folder);
        if (filters is [])
        {
            PrintHistories(histories);
            Vn2Contest.Print(histories.Single(each => each.Name == "vn2"), folder);
        }

        double[] ladder = [0.5, 0.7, 0.8, 0.86, 0.9, 0.93, 0.95, 0.965, 0.98, 0.99, 0.996, 0.999];
        Served[][] curves = Array.ConvertAll(histories, each => Run(each, ladder, RuleConstants.Default));
        Console.WriteLine("| without | stock, % | at worst | off target | and preventable | items' fill rate |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        foreach ((string name, RuleConstants constants) in
            Ablations(RuleConstants.Default).Where(each => filters is [] || filters.Any(each.Name.Contains)))
        {
            var runs = (
                from pair in histories.Zip(curves)
                from run in Run(pair.First, Targets, constants).Zip(Targets)
                select (Own: run.First, Target: run.Second, Whole: Served.At(run.First.FillRate, pair.Second)))
                    .ToArray();
            double[] ratios = [.. runs.Select(run => run.Own.Days / run.Whole?.Days).OfType<double>()];
            Console.WriteLine(
                $"| {name} | {100 * GeometricMean(ratios) - 100:+0.0;−0.0;0.0} | {100 * ratios.Max() - 100:+0;−0;0} "
                + $"| {runs.Average(run => Math.Abs(run.Own.FillRate - run.Target)):0.0000} "
                + $"| {runs.Average(run => Math.Abs(run.Own.Preventable - run.Target)):0.0000} "
                + $"| {runs.Average(run => run.Own.OfItems - run.Whole?.OfItems):+0.0000;−0.0000;0} |");
        }
    }

    public static Served[] Run(PublicHistory history, double[] targets, RuleConstants constants) => history.Backtest(
        targets.Select(target => history.Scenario(target)),
        new ReplayOptions { PeriodEnds = history.PeriodEnds, Constants = constants });

    /// <summary>
    /// Our runs at the targets, each with the better textbook rule at its fill rate, if one gets there.
    /// </summary>
    public static (Served Own, Served? Textbook)[] BesideTextbook(PublicHistory history)
    {
        Served[][] curves = [.. TextbookRule.Runs(history)];
        return
        [
            .. from own in Run(history, Targets, RuleConstants.Default)
               select (own, curves.Select(curve => Served.At(own.FillRate, curve)).MinBy(each => each?.Days)),
        ];
    }

    public static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    private static void PrintHistories(PublicHistory[] histories)
    {
        Console.WriteLine(
            "| history | Q, L | measured from | 0.90 | 0.95 | 0.98 | stock, days | over the textbook's |");
        Console.WriteLine("|---|---|---|--:|--:|--:|--:|--:|");
        List<(Served Own, Served? Textbook)> all = [];
        foreach (PublicHistory history in histories)
        {
            (Served Own, Served? Textbook)[] runs = BesideTextbook(history);
            static string Rate(Served each) =>
                $"{each.FillRate:0.000}"
                    + (each.Preventable - each.FillRate < 0.001 ? "" : $" ({each.Preventable:0.000})");
            IEnumerable<string> ratios = runs.Select(run => run.Own.Days / run.Textbook?.Days)
                .Select(ratio => ratio is null ? "–" : $"{ratio:0.00}");
            Console.WriteLine(
                $"| {history.Name} | {history.Capacity:N0}, {history.LeadTime} | {history.From:O} "
                + $"| {string.Join(" | ", runs.Select(run => Rate(run.Own)))} | {runs[1].Own.Days:0.0} "
                + $"| {string.Join(", ", ratios)} |");
            all.AddRange(runs);
        }

        double mean = GeometricMean(all.Select(run => run.Own.Days / run.Textbook?.Days).OfType<double>());
        Console.WriteLine(
            $"\nStock is {mean:0.000} of the textbook's, and the items' mean fill rate differs by "
            + $"{all.Average(run => run.Own.OfItems - run.Textbook?.OfItems):+0.000;−0.000}.\n");
    }
}
