namespace FullTruckload.Sim.Experiments.Storage;

/// <summary>
/// The prefix of the names of a shard's part files. Shards of one run share no work, so each uses the prefix to skip
/// the others' files. Otherwise each of a thousand shards would read what all the others have written.
/// </summary>
internal readonly record struct ShardLabel(WorkKey ShardPlan, int Shard)
{
    public string Prefix => $"{PlanPrefix}{Shard}-";

    private string PlanPrefix => ShardPlan.ToString()[..8] + "-";

    public bool IsOfAnotherShard(string path) =>
        Path.GetFileName(path) is var name
        && name.StartsWith(PlanPrefix, StringComparison.Ordinal)
        && !name.StartsWith(Prefix, StringComparison.Ordinal);
}
