namespace FullTruckload.Runner.Store.Work;

/// <summary>
/// Starts the name of a shard's parts. The shards of one deal have separate work, so none reads another's parts, and
/// a thousand of them do not each read what all the others have written.
/// </summary>
internal readonly record struct ShardLabel(WorkKey Deal, int Shard)
{
    public string Prefix => $"{DealPrefix}{Shard}-";

    private string DealPrefix => Deal.ToString()[..8] + "-";

    public bool IsOfAnotherShard(string path) =>
        Path.GetFileName(path) is var name
        && name.StartsWith(DealPrefix, StringComparison.Ordinal)
        && !name.StartsWith(Prefix, StringComparison.Ordinal);
}
