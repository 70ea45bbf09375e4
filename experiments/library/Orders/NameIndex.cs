namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>Numbers names as they come. Only a new name allocates.</summary>
internal sealed class NameIndex
{
    private readonly List<string> _names = [];

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _numbers =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public IReadOnlyList<string> Names => _names;

    public int Count => _names.Count;

    public bool TryFind(ReadOnlySpan<char> name, out int number) => _numbers.TryGetValue(name, out number);

    public int FindOrAdd(ReadOnlySpan<char> name)
    {
        if (!TryFind(name, out int number))
        {
            number = _names.Count;
            _names.Add(name.ToString());
            _numbers.Dictionary.Add(_names[number], number);
        }

        return number;
    }
}
