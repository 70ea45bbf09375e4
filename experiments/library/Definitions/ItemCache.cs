using System.Collections.Concurrent;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>The items of a point: the group of each, and a list for each variant.</summary>
internal sealed record PointItems(IReadOnlyList<string?> Groups, IReadOnlyList<IReadOnlyList<Item>> OfVariant);

/// <summary>Lets points that differ only in trucks or run length share their items, in bounded memory.</summary>
internal sealed class ItemCache
{
    /// <summary>Items held before the cache starts afresh: a few megabytes.</summary>
    private const long Room = 20_000;

    private readonly ConcurrentDictionary<(CaseRecipe Case, int Point), PointItems> _entries = new();
    private readonly Lock _gate = new();
    private long _held;

    public PointItems? Find((CaseRecipe, int) identity) => _entries.GetValueOrDefault(identity);

    public PointItems Add((CaseRecipe, int) identity, PointItems items)
    {
        long size = (items.Groups.Count + 1L) * items.OfVariant.Count;
        lock (_gate)
        {
            _held += size;
            if (_held > Room)
            {
                _entries.Clear();
                _held = size;
            }

            return _entries.GetOrAdd(identity, items);
        }
    }
}
