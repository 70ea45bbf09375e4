namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>
/// A grid's warnings, in bounded memory. One that holds at many points is given once, with their number.
/// </summary>
internal sealed class WarningList
{
    private const int MostWarnings = 20;

    private readonly OrderedDictionary<string, (string First, int Count)> _places = [];
    private int _leftOut;

    /// <param name="warning">What is wrong.</param>
    /// <param name="place">Names where. It is asked for only the first time that a warning is kept.</param>
    public void Add(string warning, Func<string> place)
    {
        if (_places.TryGetValue(warning, out var known))
        {
            _places[warning] = known with { Count = known.Count + 1 };
        }
        else if (_places.Count < MostWarnings)
        {
            _places.Add(warning, (place(), 1));
        }
        else
        {
            _leftOut++;
        }
    }

    public List<string> ToList()
    {
        static string Others(int count) => count > 0 ? $" and {count} more" : "";

        List<string> lines =
            [.. _places.Select(each => $"{each.Value.First}{Others(each.Value.Count - 1)}: {each.Key}")];
        return _leftOut > 0 ? [.. lines, $"and {_leftOut} more warnings"] : lines;
    }
}
