namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>
/// A grid's warnings, in bounded memory. One that holds at many points is given once, with their number. So are
/// those that differ only from their first quoted name on.
/// </summary>
internal sealed class WarningList
{
    private const int MostWarnings = 20;

    private readonly OrderedDictionary<string, Entry> _kinds = [];
    private int _leftOut;

    /// <param name="warning">What is wrong.</param>
    /// <param name="place">Names where. It is asked for only the first time that a warning is kept.</param>
    public void Add(string warning, Func<string> place) => Add(warning, place, count: 1, varies: false);

    /// <summary>Writes it for <see cref="AddSaved"/>.</summary>
    public void Save(string path)
    {
        using var file = new BinaryWriter(File.Create(path));
        file.Write(_leftOut);
        file.Write(_kinds.Count);
        foreach (Entry entry in _kinds.Values)
        {
            file.Write(entry.Place);
            file.Write(entry.Text);
            file.Write(entry.Others);
            file.Write(entry.Varies);
        }
    }

    /// <summary>Adds the warnings of later points.</summary>
    public void AddSaved(string path)
    {
        using var file = new BinaryReader(File.OpenRead(path));
        _leftOut += file.ReadInt32();
        for (int kinds = file.ReadInt32(); kinds > 0; kinds--)
        {
            string place = file.ReadString();
            Add(file.ReadString(), () => place, count: 1 + file.ReadInt32(), varies: file.ReadBoolean());
        }
    }

    public List<string> ToList()
    {
        List<string> lines = [.. _kinds.Values.Select(entry => entry switch
        {
            { Others: 0 } => $"{entry.Place}: {entry.Text}",
            { Varies: false } => $"{entry.Place} and {entry.Others} more: {entry.Text}",
            _ => $"{entry.Place}: {entry.Text}; likewise at {entry.Others} more",
        })];
        return _leftOut > 0 ? [.. lines, $"and {_leftOut} more warnings"] : lines;
    }

    private void Add(string warning, Func<string> place, int count, bool varies)
    {
        // Without the last letter and space, "item 'a'" and "items 'b', 'c'" are of one kind.
        string kind = warning.Split('\'')[0].TrimEnd(' ', 's');
        if (_kinds.TryGetValue(kind, out Entry? known))
        {
            varies |= known.Varies || warning != known.Text;
            _kinds[kind] = known with { Others = known.Others + count, Varies = varies };
        }
        else if (_kinds.Count < MostWarnings)
        {
            _kinds.Add(kind, new Entry(place(), warning, Others: count - 1, varies));
        }
        else
        {
            _leftOut += count;
        }
    }

    private sealed record Entry(string Place, string Text, int Others, bool Varies);
}
