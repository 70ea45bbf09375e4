using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>The names of a table's columns, as they are written. A column may have none.</summary>
internal sealed class TableHeader(Location location, IReadOnlyList<string> names)
{
    private readonly string[] _keys = [.. names.Select(Key)];

    public Location Location => location;

    public IReadOnlyList<string> Names => names;

    /// <summary>
    /// What is left of a name without case, spacing, punctuation and a unit in brackets, so that
    /// "Size mean (kg)" and "size_mean" are one.
    /// </summary>
    public static string Key(string name) =>
        string.Concat(name[..(UnitStart(name) ?? name.Length)].Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>What stands in the brackets that end a name, if any do.</summary>
    public static string? Unit(string name) => UnitStart(name) is int bracket ? name[(bracket + 1)..^1].Trim() : null;

    /// <summary>A heading that is an item's name, read as a cell with that name would be.</summary>
    public string ItemName(int column) => CellText.ItemName(
        names[column] is [CellText.Guard, _, ..] guarded ? guarded[1..] : CellText.Unguard(names[column]).ToString());

    public TableHeader With(IEnumerable<string> more) => more.Any() ? new(location, [.. names, .. more]) : this;

    public bool Has(string name) => _keys.Contains(Key(name));

    /// <summary>The column that has one of these names, if any has.</summary>
    /// <exception cref="InputException">Two columns have.</exception>
    public int? Find(params IEnumerable<string> spellings)
    {
        HashSet<string> keys = [.. spellings.Select(Key)];
        return Enumerable.Range(0, _keys.Length).Where(column => keys.Contains(_keys[column])).ToArray() switch
        {
            [] => null,
            [int column] => column,
            [int first, int second, ..] => throw Twice(spellings.First(), first, second),
        };
    }

    public InputException Twice(string name, int first, int second) => new(
        location,
        $"the column {name} appears twice, as {CellText.Quote(names[first])} (column {first + 1}) "
        + $"and {CellText.Quote(names[second])} (column {second + 1})");

    /// <summary>The named columns, for a message.</summary>
    public static string List(IEnumerable<string> names)
    {
        const int Shown = 12;
        string[] quoted = [.. names.Where(name => name.Length > 0).Select(name => CellText.Quote(name))];
        return string.Join(", ", quoted.Take(Shown))
            + (quoted.Length > Shown ? $" and {quoted.Length - Shown} more" : "");
    }

    private static int? UnitStart(string name) =>
        name.AsSpan().IndexOfAny('(', '[') is > 0 and int bracket && name[^1] is ')' or ']' ? bracket : null;
}
