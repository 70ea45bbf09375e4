using FullTruckload.Bench.Ratios;

namespace FullTruckload.Bench.Commits;

/// <summary>
/// Runs each command under an earlier commit and this build in turn, on one core, and prints Markdown.
/// </summary>
internal static class CommitTable
{
    public static void Print(string commit, string[] filters)
    {
        Executable earlier = Checkout.BuildFtl(commit);
        using var inputs = new Inputs();
        using IDisposable? pinned = OneProcessor.Pin();
        Console.WriteLine($"| workload | ratio | range | target | {commit}, s | now, s | {commit}, MB | now, MB |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|");
        foreach (Command command in
            Commands.All(inputs).Where(each => filters.Length == 0 || filters.Any(each.Name.Contains)))
        {
            (Cost Then, Cost Now)[] rounds =
            [
                .. Enumerable.Range(0, command.Rounds)
                    .Select(_ => (earlier.Time(command.Arguments()), Executable.Ftl.Time(command.Arguments()))),
            ];
            var timed = Interleaved.Of([.. rounds.Select(round => (round.Now.Seconds, round.Then.Seconds))]);
            Console.WriteLine(
                $"| {command.Name} | {timed.Ratio:0.00} | {timed.Lowest:0.00}–{timed.Highest:0.00} | {command.Target} "
                + $"| {timed.Reference:0.00} | {timed.Subject:0.00} | {rounds.Max(round => round.Then.Megabytes):0} "
                + $"| {rounds.Max(round => round.Now.Megabytes):0} |");
        }
    }
}
