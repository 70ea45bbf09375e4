namespace FullTruckload.Bench.Coverage;

/// <summary>Prints the coverage tables of docs/measurements.md, as Markdown.</summary>
internal static class CoverageTable
{
    private const int Seeds = 100;

    /// <summary>For all cases, or those whose names contain one of the filters.</summary>
    public static void Print(string[] filters)
    {
        Console.WriteLine(
            "| scenario | default | its lowest kind | default runs warned | short, unwarned | short runs warned |");
        Console.WriteLine("|---|--:|---|--:|--:|--:|");
        List<CheckedRun[]> cases = [];
        foreach (CoverageCase each in CoverageCases.All.Where(each => filters is [] || filters.Any(each.Name.Contains)))
        {
            CheckedRun[] runs = CoverageStudy.Run(each, Seeds);
            cases.Add(runs);
            var lowest = AtDefault(runs).GroupBy(check => check.Kind).MinBy(Held);
            Console.WriteLine(
                $"| {each.Name}; qs, {each.Other.Name} | {Show(Held(AtDefault(runs)))} "
                + $"| {(lowest is null ? "" : $"{Show(
                    Held(lowest))} `{lowest.Key}`")} | {Warned(runs, isShort: false)} "
                + $"| {Show(Held(ShortUnwarned(runs)))} | {Warned(runs, isShort: true)} |");
        }

        Console.WriteLine("\n| interval | default | in its lowest scenario | short, unwarned |\n|---|--:|--:|--:|");
        CheckedRun[] all = [.. cases.SelectMany(runs => runs)];
        foreach (string kind in all.SelectMany(run => run.Checks).Select(check => check.Kind).Distinct())
        {
            double? HeldIn(IEnumerable<Check> checks) => Held(checks.Where(check => check.Kind == kind));
            Console.WriteLine(
                $"| `{kind}` | {Show(HeldIn(AtDefault(all)))} | {Show(cases.Min(runs => HeldIn(AtDefault(runs))))} "
                + $"| {Show(HeldIn(ShortUnwarned(all)))} |");
        }
    }

    private static IEnumerable<Check> AtDefault(CheckedRun[] runs) =>
        runs.Where(run => !run.IsShort).SelectMany(run => run.Checks);

    private static IEnumerable<Check> ShortUnwarned(CheckedRun[] runs) =>
        runs.Where(run => run is { IsShort: true, HasWarned: false }).SelectMany(run => run.Checks);

    private static double? Held(IEnumerable<Check> checks) => Share(checks.Select(check => check.Holds));

    private static string Warned(CheckedRun[] runs, bool isShort) =>
        Show(Share(runs.Where(run => run.IsShort == isShort).Select(run => run.HasWarned)));

    private static double? Share(IEnumerable<bool> flags) => flags.Average(flag => (double?)(flag ? 100 : 0));

    private static string Show(double? percent) => FormattableString.Invariant($"{percent:F1}");
}
