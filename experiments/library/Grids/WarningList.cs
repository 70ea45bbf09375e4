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
    public void Add(string warning, Func<string> place)
    {
        // Without the last letter and space, "item 'a'" and "items 'b', 'c'" are of one kind.
        string kind = warning.Split('\'')[0].TrimEnd(' ', 's');
        if (_kinds.TryGetValue(kind, out Entry? known))
        {
            _kinds[kind] = known with { Others = known.Others + 1, Varies = known.Varies || warning != known.Text };
        }
        else if (_kinds.Count < MostWarnings)
        {
            _kinds.Add(kind, new Entry(place(), warning));
        }
        else
        {
            _leftOut++;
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

    private sealed record Entry(string Place, string Text, int Others = 0, bool Varies = false);
}
