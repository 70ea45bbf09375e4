namespace FullTruckload.Sim.Experiments.Storage;

/// <summary>
/// Starts the name of a shard's parts. The shards of one run have separate work, so none reads another's parts, and
/// a thousand of them do not each read what all the others have written.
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
