using FullTruckload.Sim.Experiments.Storage;

namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>What each shard has still to do. Finding that out writes nothing.</summary>
internal sealed class Backlog
{
    /// <summary>The job that merges is sized like a shard, so it can stand in for about this many.</summary>
    private const double MostShares = 2;

    /// <summary>Some minutes on one core: less than it would take to queue the shards again.</summary>
    private const double SmallCost = 2e10;

    private readonly ShardPlan _shardPlan;
    private readonly double[] _costs;
    private readonly double _untriedCost;

    public Backlog(IEnumerable<ExperimentRun> runs, ShardPlan shardPlan)
    {
        (_shardPlan, _costs) = (shardPlan, new double[shardPlan.Shards]);
        foreach (ExperimentRun run in runs)
        {
            if (run.Unwritten() is not { Count: > 0 } unwritten)
            {
                continue;
            }

            using Journal journal = run.ReadJournal();
            foreach (int shard in shardPlan.Numbers)
            {
                foreach (GridSection section in shardPlan.Sections(shard, run.Experiment).Where(unwritten.Contains))
                {
                    _costs[shard - 1] += section.Cost;
                    WriteCost += section.Cost;
                }

                foreach (Batch batch in shardPlan.Batches(shard, run.Experiment))
                {
                    _costs[shard - 1] += batch.EffortLeft(journal).Cost;
                    Batch? untried = batch.Without(point => journal.FindFailure(point.FailureKey) is not null);
                    _untriedCost += untried?.EffortLeft(journal).Cost ?? 0;
                }
            }
        }
    }

    /// <summary>The numbers of the shards with work left, in order.</summary>
    public IReadOnlyList<int> Unfinished => [.. _shardPlan.Numbers.Where(shard => _costs[shard - 1] > 0)];

    /// <summary>The part of all that is left that is the writing of sections.</summary>
    public double WriteCost { get; }

    /// <summary>What is left of the shard that has most left.</summary>
    public double LargestCost => _costs.Max();

    /// <summary>Whether one job can do the rest. Failed points do not count, or they could bar it.</summary>
    public bool IsSmall =>
        _untriedCost + WriteCost is var left && (left <= SmallCost || left <= MostShares * _shardPlan.Share);
}
