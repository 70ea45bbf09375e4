namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>Numbers the first keys that it meets, up to a limit, and turns later ones away.</summary>
internal sealed class KeySet<TKey>(int limit)
    where TKey : notnull
{
    private readonly OrderedDictionary<TKey, int> _indices = [];

    public int Limit => limit;

    public bool IsCapped { get; private set; }

    /// <summary>In the order in which they were met.</summary>
    public IReadOnlyList<TKey> Keys => _indices.Keys;

    public int IndexOf(TKey key) => _indices[key];

    /// <summary>The key's index, or null if it is new and there is no room for it.</summary>
    public int? Admit(TKey key)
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
