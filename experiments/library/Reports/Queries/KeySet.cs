namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>Numbers the first keys that it meets, up to a limit, and turns later ones away.</summary>
internal sealed class KeySet(int limit)
{
    private readonly OrderedDictionary<CellKey, int> _indices = [];

    public int Limit => limit;

    public bool IsCapped { get; private set; }

    /// <summary>In the order in which they were met.</summary>
    public IReadOnlyList<CellKey> Keys => _indices.Keys;

    public int IndexOf(CellKey key) => _indices[key];

    /// <summary>The key's index, or null if it is new and there is no room for it.</summary>
    public int? Admit(CellKey key)
    {
        if (_indices.TryGetValue(key, out int index))
        {
            return index;
        }

        if (_indices.Count == limit)
        {
            IsCapped = true;
            return null;
        }

        _indices.Add(key, _indices.Count);
        return _indices.Count - 1;
    }
}
