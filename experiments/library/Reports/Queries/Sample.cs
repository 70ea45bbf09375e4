namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>
/// A uniform sample of a stream of cells, in bounded memory: those whose keys have the lowest hashes. The threshold
/// only falls, so a dropped cell never returns, and each cell that is kept has seen all of its rows.
/// </summary>
internal sealed class Sample<TCell>(int limit)
    where TCell : class
{
    private readonly Dictionary<CellKey, (long Arrival, TCell Cell)> _cells = [];
    private readonly PriorityQueue<CellKey, ulong> _highestFirst = new();
    private long _arrivals;

    public bool IsCapped { get; private set; }

    /// <summary>In the order in which they were met.</summary>
    public IEnumerable<(CellKey Key, TCell Cell)> Cells =>
        _cells.OrderBy(pair => pair.Value.Arrival).Select(pair => (pair.Key, pair.Value.Cell));

    /// <summary>The key's cell, or null if it is not in the sample.</summary>
    public TCell? Find(CellKey key, Func<TCell> create)
    {
        if (_cells.TryGetValue(key, out var known))
        {
            return known.Cell;
        }

        ulong priority = ~key.StableHash();
        if (_cells.Count == limit && _highestFirst.TryPeek(out _, out ulong bar))
        {
            IsCapped = true;
            if (priority <= bar)
            {
                return null;
            }

            _cells.Remove(_highestFirst.Dequeue());
        }

        var cell = create();
        _cells.Add(key, (_arrivals++, cell));
        _highestFirst.Enqueue(key, priority);
        return cell;
    }
}
