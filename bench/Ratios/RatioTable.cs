using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static FullTruckload.Bench.Ratios.Workloads;

namespace FullTruckload.Bench.Ratios;

/// <summary>Prints the speed figures of docs/measurements.md, as Markdown.</summary>
internal static class RatioTable
{
    /// <summary>Eight points, each twice as long as the one before, with the dearest last in the grid.</summary>
    private const string UnevenGrid = """
        policy = "qs"
        capacity = 5000
        lead_time = 2
        demands = [5e5, 1e6, 2e6, 4e6, 8e6, 16e6, 32e6, 64e6]
        """;

    private static int VectorBits =>
        Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    public static void Print(string[] filters)
    {
        bool IsWanted(string name) => filters.Length == 0 || filters.Any(name.Contains);

        using var inputs = new Inputs();
        Console.WriteLine($"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, "
            + $"{Environment.ProcessorCount} processors, {VectorBits}-bit vectors\n");
        Console.WriteLine(
            "| case | against | ratio | range | target | ns a demand | reference, ns |\n|---|---|--:|--:|--:|--:|--:|");
        foreach (Row row in InProcess().Concat(AsCommands(inputs)).Where(row => IsWanted(row.Name)))
        {
            using IDisposable? pinned = row.IsOneThread ? OneProcessor.Pin() : null;
            var timed = Interleaved.Compare(row.Subject, row.Reference, row.Rounds);
            Console.WriteLine(
                $"| {row.Name} | {row.Against} | {timed.Ratio:0.00} | {timed.Lowest:0.00}–{timed.Highest:0.00} "
                + $"| {row.Target} | {timed.Subject:0.00} | {timed.Reference:0.00} |");
        }
    }

    private static IEnumerable<Row> InProcess()
    {
        Scenario qs = BenchmarkModel.Qs;
        yield return new("benchmark model, qs", "plain baseline", 10, Engine(qs), Plain(qs));
        (Policy, double)[] others =
        [
            (Policy.Allocation, 1), (Policy.Qs, 0.4), (Policy.Qs, 1.6),
            (Policy.Allocation, 0.4), (Policy.Allocation, 1.6),
        ];
        foreach ((Policy policy, double scv) in others)
        {
            Scenario scenario = BenchmarkModel.Of(policy, scv);
            yield return new($"{policy}, scv {scv}", "plain version", 4, Engine(scenario), Plain(scenario));
        }

        yield return new("calibrating pass", "measuring pass", 0.6, Calibrating(qs), Engine(qs));
        Scenario many = BenchmarkModel.Of(Policy.Qs, count: 16_384);
        yield return new(
            "1,024 items", "32 items", 0.7, Engine(BenchmarkModel.Of(Policy.Qs, count: 1024), 5e7, 1), Engine(qs));
        yield return new("16,384 items", "32 items", 0.4, Engine(many, 1e8, 1), Engine(qs));
        yield return new(
            "16,384 items, a truck every 100 demands",
            "32 items",
            0.25,
            Engine(many.WithTruckEvery(100), 5e7, 1),
            Engine(qs));
        yield return new("grid of 2 × 5 × 5, calibrated", "plain, once a point", 12, Grid(), PlainGrid());
    }

    private static IEnumerable<Row> AsCommands(Inputs inputs)
    {
        const double Demands = 1e8;
        static Workload Command(double demands, Func<string[][]> commands) =>
            new(demands, () => Executable.Ftl.Time(commands())) { IsCommand = true };
        string[] Simulate(double demands, int threads, int replications = 10) => inputs.Simulate(
            BenchmarkModel.Qs, demands, "--threads", $"{threads}", "--replications", $"{replications}");
        string[] Uneven(int threads) => inputs.Run(
            inputs.Write(
                ".toml", $"{UnevenGrid}\nitems = '{inputs.Table(BenchmarkModel.Qs)}'\nreplications = {10 * threads}"),
            "--threads",
            $"{threads}");

        yield return new(
            "ftl simulate, start-up included", "benchmark model", 0.9,
            Command(10 * Demands, () => [Simulate(Demands, threads: 1)]),
            Engine(BenchmarkModel.Qs, Demands),
            Rounds: 3);
        yield return new(
            "two threads", "two processes", 0.95,
            Command(20 * Demands, () => [Simulate(2 * Demands, threads: 2)]),
            Command(20 * Demands, () => [Simulate(Demands, threads: 1), Simulate(Demands, threads: 1)]),
            Rounds: 3);
        yield return new(
            "two threads, three replications", "two processes", 0.95,
            Command(18 * Demands, () => [Simulate(6 * Demands, threads: 2, replications: 3)]),
            Command(18 * Demands, () => [Simulate(3 * Demands, 1, 3), Simulate(3 * Demands, 1, 3)]),
            Rounds: 3);
        yield return new(
            "two threads, points of uneven cost", "two processes", 0.95,
            Command(20 * 1275e5, () => [Uneven(threads: 2)]),
            Command(20 * 1275e5, () => [Uneven(threads: 1), Uneven(threads: 1)]),
            Rounds: 3);
    }

    private sealed record Row(
        string Name, string Against, double Target, Workload Subject, Workload Reference, int Rounds = 5)
    {
        public bool IsOneThread => !Name.StartsWith("two threads", StringComparison.Ordinal);
    }
}
