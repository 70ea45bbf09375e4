namespace FullTruckload.Bench.Ratios;

/// <summary>Times a grid's shards one after another on one core, and then its last step, and prints Markdown.</summary>
internal static class MergeTable
{
    private const int Shards = 4, PointsPerSeed = 2000;

    public static void Print()
    {
        using var inputs = new Inputs();
        using IDisposable? pinned = OneProcessor.Pin();
        Console.WriteLine("| points | shards, s | MB | last step, s | MB | share of the shards' time | target |");
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|--:|");
        foreach ((int seeds, int target) in new[] { (1, 10), (10, 50) })
        {
            string[] run = inputs.Run(inputs.Write(".toml", $$"""
                policy = ["qs", "allocation"]
                capacity = { from = 2000, to = 6900, step = 100 }
                lead_time = { from = 0.1, to = 4, step = 0.1 }
                demands = 2e4
                seed = [{{string.Join(", ", Enumerable.Range(1, seeds))}}]
                items = "{{Path.GetFileName(inputs.Table(BenchmarkModel.Qs))}}"
                """));
            Cost[] shards =
                [.. Enumerable.Range(1, Shards).Select(i => Executable.Ftl.Time([.. run, "--shard", $"{i}/{Shards}"]))];
            (double total, Cost last) = (shards.Sum(shard => shard.Seconds), Executable.Ftl.Time(run));
            Console.WriteLine(
                $"| {seeds * PointsPerSeed:N0} | {total:0.0} | {shards.Max(shard => shard.Megabytes):0} "
                + $"| {last.Seconds:0.0} | {last.Megabytes:0} | 1/{total / last.Seconds:0} | 1/{target} |");
        }
    }
}
