using FullTruckload.Sim.Experiments.Storage;

namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>
/// The batches of some experiments, dealt to shards of about equal cost, which are numbered from 1. Every shard works
/// the plan out alike, from the definitions alone, whatever has been done by the time that it starts.
/// </summary>
internal sealed class ShardPlan
{
    public const int MostShards = 100_000;

    /// <summary>With this many batches to a shard, dealing out the dearest first balances the shards well.</summary>
    private const int BatchesPerShard = 8;

    /// <summary>Halving a batch as large as a whole share may add this much to its cost; a smaller one, less.</summary>
    private const double MostOverhead = 0.5;

    private readonly ILookup<(int Shard, Experiment Experiment), Batch> _hands;
    private readonly WorkKey _key;

    public ShardPlan(IReadOnlyList<Experiment> experiments, int shards)
    {
        Shards = shards;
        _key = new KeyBuilder().Add(shards).Add(WorkKey.Of(experiments.Select(each => each.Fingerprint))).Take();
        (Experiment Experiment, Batch Batch)[] all =
            [.. experiments.SelectMany(each => Schedule.Batches(each.Points), (each, batch) => (each, batch))];
        Share = all.Sum(each => each.Batch.Cost) / shards;

        var loads = new PriorityQueue<int, (double Load, int Shard)>(Numbers.Select(shard => (shard, (0.0, shard))));
        _hands = all.SelectMany(each => Split(each.Batch), (each, piece) => (each.Experiment, Batch: piece))
            .OrderByDescending(each => each.Batch.Cost)
            .ToLookup(each => (GiveToLightest(loads, each.Batch.Cost), each.Experiment), each => each.Batch);
    }

    public int Shards { get; }

    public IEnumerable<int> Numbers => Enumerable.Range(1, Shards);

    /// <summary>The cost of all the work, divided by the number of shards.</summary>
    public double Share { get; }

    /// <summary>A shard's batches of one experiment, dearest first.</summary>
    public IEnumerable<Batch> Batches(int shard, Experiment experiment) => _hands[(shard, experiment)];

    public ShardLabel LabelOf(int shard) => new(_key, shard);

    private static int GiveToLightest(PriorityQueue<int, (double Load, int Shard)> loads, double cost)
    {
        loads.TryPeek(out int shard, out var least);
        return loads.DequeueEnqueue(shard, (least.Load + cost, shard));
    }

    /// <summary>The ways to cut a batch in two.</summary>
    private static IEnumerable<Batch[]> Halvings(Batch batch)
    {
        (PointProfile[] points, int first, int end) = (batch.Points, batch.First, batch.End);
        if (batch.IsDivisible && (first + end) / 2 is var middle && middle > first)
        {
            yield return [new(points, first, middle), new(points, middle, end)];
        }

        if (points.Length / 2 is > 0 and var half)
        {
            yield return [new(points[..half], first, end), new(points[half..], first, end)];
        }
    }

    /// <summary>Halves a batch until it is small, or its halves would repeat too much demand or calibration.</summary>
    private IEnumerable<Batch> Split(Batch batch)
    {
        static double Cost(Batch[] halves) => halves[0].Cost + halves[1].Cost;

        bool isLarge = Shards > 1 && batch.Cost > Share / BatchesPerShard;
        double mostCost = batch.Cost * (1 + MostOverhead * Math.Min(batch.Cost / Share, 1));
        return isLarge && Halvings(batch).MinBy(Cost) is { } halves && Cost(halves) < mostCost
            ? halves.SelectMany(Split)
            : [batch];
    }
}
