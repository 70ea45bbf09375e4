using FullTruckload.Sim.Experiments.Storage;

namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>
/// The work of some experiments, dealt to shards of about equal cost, which are numbered from 1. Every shard works the
/// plan out alike, from the definitions alone, whatever has been done by the time that it starts.
/// </summary>
/// <remarks>
/// A grid is dealt out in whole sections, which the shards also write; or else in batches, which share more demand and
/// can be split, but leave the writing to the last step. It gets the way that should end sooner.
/// </remarks>
internal sealed class ShardPlan(IReadOnlyList<Experiment> experiments, int shards)
{
    public const int MostShards = 100_000;

    /// <summary>With this many batches to a shard, dealing out the dearest first balances the shards well.</summary>
    private const int BatchesPerShard = 8;

    /// <summary>Halving a batch as large as a whole share may add this much to its cost; a smaller one, less.</summary>
    private const double MostOverhead = 0.5;

    private readonly WorkKey _key =
        new KeyBuilder().Add(shards).Add(WorkKey.Of(experiments.Select(each => each.Fingerprint))).Take();

    public int Shards => shards;

    public IEnumerable<int> Numbers => Enumerable.Range(1, shards);

    /// <summary>The cost of all the work, divided by the number of shards.</summary>
    public double Share => Lots.Sum(lot => lot.Cost) / shards;

    // These are found only if they are asked for. A last step that finds all sections written needs neither.
    private Lot[] Lots => field ??= [.. experiments.SelectMany(LotsOf)];

    private ILookup<(int Shard, Experiment Experiment), Lot> Hands => field ??= Deal();

    /// <summary>A shard's batches of one experiment, dearest first.</summary>
    public IEnumerable<Batch> Batches(int shard, Experiment experiment) =>
        Hands[(shard, experiment)].SelectMany(lot => lot.Batches).OrderByDescending(batch => batch.Cost);

    /// <summary>The sections of one experiment that a shard simulates whole, and writes.</summary>
    public IEnumerable<GridSection> Sections(int shard, Experiment experiment) =>
        Hands[(shard, experiment)].Select(lot => lot.Section).OfType<GridSection>();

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
    private static IEnumerable<Batch> Split(Batch batch, double share)
    {
        static double Cost(Batch[] halves) => halves[0].Cost + halves[1].Cost;

        double mostCost = batch.Cost * (1 + MostOverhead * Math.Min(batch.Cost / share, 1));
        return batch.Cost > share / BatchesPerShard && Halvings(batch).MinBy(Cost) is { } halves
            && Cost(halves) < mostCost
            ? halves.SelectMany(half => Split(half, share))
            : [batch];
    }

    private IEnumerable<Lot> LotsOf(Experiment experiment)
    {
        Lot[] batches = [.. Schedule.Batches(experiment.Points).Select(batch => new Lot(experiment, [batch]))];
        Lot[] sections =
            [.. experiment.Sections.Select(section => new Lot(experiment, Schedule.Batches(section.Points), section))];
        double inBatches = batches.Sum(lot => lot.Cost) / shards + experiment.Sections.Sum(section => section.Cost);
        double inSections = sections.OrderByDescending(lot => lot.Cost).Chunk(shards).Sum(round => round[0].Cost);
        return inSections < inBatches ? sections : batches;
    }

    private ILookup<(int, Experiment), Lot> Deal()
    {
        double share = Share;
        IEnumerable<Lot> Pieces(Lot lot) => lot.Section is null && shards > 1
            ? Split(lot.Batches[0], share).Select(piece => new Lot(lot.Experiment, [piece]))
            : [lot];

        var loads = new PriorityQueue<int, (double Load, int Shard)>(Numbers.Select(shard => (shard, (0.0, shard))));
        return Lots.SelectMany(Pieces)
            .OrderByDescending(lot => lot.Cost)
            .ToLookup(lot => (GiveToLightest(loads, lot.Cost), lot.Experiment));
    }

    /// <summary>Work that goes to one shard: a batch, or a section with all its batches.</summary>
    private sealed record Lot(Experiment Experiment, IReadOnlyList<Batch> Batches, GridSection? Section = null)
    {
        public double Cost { get; } = Batches.Sum(batch => batch.Cost) + (Section?.Cost ?? 0);
    }
}
