using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>The values of a few columns, which name a series, a panel, a mark or a row of a table.</summary>
internal readonly record struct CellKey(Value[] Values)
{
    /// <summary>Evenly spread, and unlike the framework's hash codes the same in every process.</summary>
    public ulong StableHash()
    {
        ulong hash = 0;
        foreach (var value in Values)
        {
            // Adding zero turns −0 into 0, which it equals.
            hash = Mix(hash, BitConverter.DoubleToUInt64Bits((value.Number ?? 0) + 0.0));
            foreach (char letter in value.Text ?? "")
            {
                hash = Mix(hash, letter);
            }
        }

        return hash;
    }

    /// <summary>Sorts column by column: numbers ascending, and texts in the order in which they first appear.</summary>
    public static List<CellKey> Sort(IReadOnlyCollection<CellKey> keys)
    {
        var sorted = keys.OrderBy(_ => 0);
        foreach (int column in Enumerable.Range(0, keys.Count == 0 ? 0 : keys.First().Values.Length))
        {
            var ranks = keys.Select(key => key.Values[column]).Distinct().Index()
                .ToDictionary(ranked => ranked.Item, ranked => ranked.Index);
            sorted = sorted.ThenBy(key => key.Values[column].Number ?? ranks[key.Values[column]]);
        }

        return [.. sorted];
    }

    /// <summary>
    /// The key as a label. Text is shown alone, and a number as "column = value" with non-breaking spaces.
    /// </summary>
    public string Describe(IEnumerable<ColumnInfo> columns) => string.Join(
        ", ", columns.Zip(Values, (column, value) => value.Text ?? $"{column.Label} = {value}".Replace(' ', '\u00A0')));

    public bool Equals(CellKey other) => Values.AsSpan().SequenceEqual(other.Values);

    public override int GetHashCode() => StableHash().GetHashCode();

    public override string ToString() => string.Join(", ", Values);

    private static ulong Mix(ulong hash, ulong bits)
    {
        const ulong GoldenRatio = 0x9E3779B97F4A7C15;
        hash = (hash + bits + 1) * GoldenRatio;
        hash = (hash ^ (hash >> 32)) * GoldenRatio;
        return hash ^ (hash >> 29);
    }
}
