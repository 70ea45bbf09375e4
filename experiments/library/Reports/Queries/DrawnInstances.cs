using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>
/// Knows the rows whose items were drawn from their seed. There each seed is another instance of the problem, and not
/// just another sample of demand for the same items.
/// </summary>
internal sealed class DrawnInstances
{
    private static readonly ColumnInfo Seed = Columns.Of(Setting.Seed);

    private readonly HashSet<Value> _casesWithFixedItems;

    private DrawnInstances(bool areAny, HashSet<Value> casesWithFixedItems)
    {
        AreAny = areAny;
        _casesWithFixedItems = casesWithFixedItems;
    }

    /// <summary>False if the result cannot hold two instances, so that seeds need no attention.</summary>
    public bool AreAny { get; }

    /// <summary>The columns that the rows must have.</summary>
    public IReadOnlyList<ColumnInfo> Needs => AreAny ? [Columns.Case, Seed] : [];

    /// <summary>Needs only the summary and the definition stored in it, and no items table that it names.</summary>
    public static DrawnInstances Of(IStoredSummary summary)
    {
        ResultMetadata metadata = summary.Metadata;
        var keys = DrawnKeys(TomlTable.Parse(metadata.Definition, $"{metadata.Name}.toml"))
            .Select(key => SpreadMeasure.Named(key)?.Scv.Name ?? key)
            .ToHashSet();
        ColumnInfo[] drawn = [.. Setting.OfItem.Where(setting => keys.Contains(setting.Name)).Select(Columns.Of)];
        bool seedIsAxis = metadata.Axes.Contains(Seed.Name);
        bool areAny = drawn.Length > 0 && (seedIsAxis || metadata.Axes.Contains(Columns.Case.Name));
        return new(areAny, areAny && seedIsAxis ? CasesWithFixedItems(summary, drawn) : []);
    }

    public static double SeedOf(Row row) => row[Seed].Number ?? 0;

    public bool IsDrawn(Row row) => AreAny && !_casesWithFixedItems.Contains(row[Columns.Case]);

    /// <summary>The keys that are written as a uniform draw, at any depth.</summary>
    private static IEnumerable<string> DrawnKeys(TomlValue value) => value switch
    {
        TomlTable table when table[SettingReader.Uniform] is TomlArray => [table.Key],
        TomlTable table => table.Values.SelectMany(DrawnKeys),
        TomlArray array => array.Values.SelectMany(DrawnKeys),
        _ => [],
    };

    /// <summary>
    /// A case may override every draw. It has done so if the values at its first point recur under another seed.
    /// </summary>
    private static HashSet<Value> CasesWithFixedItems(IStoredSummary summary, ColumnInfo[] drawn)
    {
        var firstOfCase = new Dictionary<Value, PointValues>();
        HashSet<Value> found = [];
        foreach (var point in ReadPoints(summary, drawn))
        {
            if (!firstOfCase.TryAdd(point.Case, point)
                && firstOfCase[point.Case] is var first && first.Seed != point.Seed && first.Hash == point.Hash)
            {
                found.Add(point.Case);
            }
        }

        return found;
    }

    private static IEnumerable<PointValues> ReadPoints(IStoredSummary summary, ColumnInfo[] drawn)
    {
        const ulong OddMultiplier = 0x100000001B3;
        PointValues? current = null;
        foreach (var row in Row.Read(summary, [Columns.Case, Seed, .. drawn]))
        {
            if (current is { } finished && finished.Point != row[Columns.Point])
            {
                yield return finished;
                current = null;
            }

            ulong hash = ((current?.Hash ?? 0) * OddMultiplier) + row.KeyOf(drawn).StableHash();
            current = new(row[Columns.Point], row[Columns.Case], SeedOf(row), hash);
        }

        if (current is { } last)
        {
            yield return last;
        }
    }

    /// <summary>A grid point, with a hash of what all its rows hold in the drawn columns.</summary>
    private readonly record struct PointValues(Value Point, Value Case, double Seed, ulong Hash);
}
