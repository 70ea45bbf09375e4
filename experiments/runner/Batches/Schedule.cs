namespace FullTruckload.Runner.Batches;

/// <summary>One of several equal shares of a grid, numbered from 1.</summary>
internal readonly record struct Shard(int Number, int Count)
{
    public const int MostShards = 100_000;

    public override string ToString() => $"{Number}/{Count}";
}

/// <summary>Cuts a grid into batches, and deals them to shards. How it does so changes no result.</summary>
internal static class Schedule
{
    /// <summary>Passes that share a stream take turns in the cache. By this many, making the demand is a small part.</summary>
    private const int MostSystems = 16;

    /// <summary>Items in a batch's systems together, and in its variants together. These bound its memory.</summary>
    private const int MostSystemItems = 2048;
    private const int MostVariantItems = 20_000;

    /// <summary>With this many batches to a shard, dealing out the dearest first balances the shards well.</summary>
    private const int BatchesPerShard = 8;

    /// <summary>The batches of the whole grid, dearest first, so that the threads finish together.</summary>
    public static List<Batch> Batches(IEnumerable<PointProfile> points) =>
    [
        .. points.Where(point => point.Refusal is null)
            .GroupBy(point => point.Demand)
            .SelectMany(sharing => Pack(sharing.GroupBy(point => point.Variants[0].System).SelectMany(system => system)))
            .OrderByDescending(batch => batch.Cost),
    ];

    /// <summary>
    /// One shard's batches of each experiment, dearest first. Every shard works the deal out alike, from the definitions
    /// alone, whatever has been done by the time that it starts.
    /// </summary>
    public static List<Batch>[] Deal(IReadOnlyList<List<Batch>> experiments, Shard shard)
    {
        double share = experiments.Sum(batches => batches.Sum(batch => batch.Cost)) / shard.Count;
        double largest = shard.Count > 1 ? share / BatchesPerShard : double.PositiveInfinity;
        var loads = new PriorityQueue<int, (double Load, int Number)>(Enumerable.Range(1, shard.Count).Select(number => (number, (0.0, number))));
        List<Batch>[] own = [.. experiments.Select(_ => new List<Batch>())];
        IEnumerable<(Batch Batch, int Experiment)> pieces = experiments.SelectMany(
            (batches, experiment) => batches.SelectMany(batch => Split(batch, largest)).Select(piece => (piece, experiment)));
        foreach ((Batch batch, int experiment) in pieces.OrderByDescending(piece => piece.Batch.Cost))
        {
            loads.TryPeek(out int number, out var least);
            loads.DequeueEnqueue(number, (least.Load + batch.Cost, number));
            if (number == shard.Number)
            {
                own[experiment].Add(batch);
            }
        }

        return own;
    }

    private static IEnumerable<Batch> Pack(IEnumerable<PointProfile> sharing)
    {
        var points = new List<PointProfile>();
        var systems = new HashSet<Store.Work.WorkKey>();
        foreach (PointProfile point in sharing)
        {
            int allSystems = systems.Count + point.Variants.DistinctBy(variant => variant.System).Count(variant => !systems.Contains(variant.System));
            bool isFull = (allSystems > systems.Count && allSystems > Math.Min(MostSystems, MostSystemItems / point.Items))
                || (points.Count + 1L) * point.Variants.Length * point.Items > MostVariantItems;
            if (isFull && points.Count > 0)
            {
                yield return new Batch([.. points], 0, point.Replications);
                points.Clear();
                systems.Clear();
            }

            points.Add(point);
            systems.UnionWith(point.Variants.Select(variant => variant.System));
        }

        yield return new Batch([.. points], 0, points[0].Replications);
    }

    /// <summary>Halves a batch until it is small enough: by replications where it can, since that keeps the sharing.</summary>
    private static IEnumerable<Batch> Split(Batch batch, double largest)
    {
        (int replication, int point) = ((batch.First + batch.End) / 2, batch.Points.Length / 2);
        Batch[] halves = batch switch
        {
            _ when batch.Cost <= largest => [],
            { IsDivisible: true } when replication > batch.First =>
                [new(batch.Points, batch.First, replication), new(batch.Points, replication, batch.End)],
            _ when point > 0 => [new(batch.Points[..point], batch.First, batch.End), new(batch.Points[point..], batch.First, batch.End)],
            _ => [],
        };

        // Halves that share nearly all their work would each cost almost as much as the whole.
        return halves.Length > 0 && halves.Sum(half => half.Cost) < 1.5 * batch.Cost
            ? halves.SelectMany(half => Split(half, largest))
            : [batch];
    }
}
