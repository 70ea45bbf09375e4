using FullTruckload.Sim.Expectations;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// Keeps the latest shortage tables, for the next steps of a study and the other points of a grid. A table follows
/// from its key alone, so what is kept affects only speed.
/// </summary>
internal static class TableCache
{
    /// <summary>What is kept beside the tables of the last scenario.</summary>
    private const long SpareBytes = 32 << 20;

    private static readonly Lock Gate = new();
    private static readonly Dictionary<ShortageTable.Key, ShortageTable> Tables = [];
    private static long _bytes;

    /// <summary>Each item's table; null for one with no demand.</summary>
    public static ShortageTable?[] For(ResolvedScenario scenario, Workers workers)
    {
        ShortageTable.Key KeyOf(Item item) => ShortageTable.Key.Of(item, scenario.LeadTimeOf(item));

        ShortageTable.Key[] keys = [.. scenario.Items.Where(item => item.HasDemand).Select(KeyOf).Distinct()];
        ShortageTable[] tables = workers.Map(keys.Length, i => Find(keys[i]) ?? new ShortageTable(keys[i]));
        Keep(keys, tables);

        Dictionary<ShortageTable.Key, ShortageTable> own = keys.Zip(tables).ToDictionary();
        return [.. scenario.Items.Select(item => item.HasDemand ? own[KeyOf(item)] : null)];
    }

    private static ShortageTable? Find(ShortageTable.Key key)
    {
        lock (Gate)
        {
            return Tables.GetValueOrDefault(key);
        }
    }

    private static void Keep(ShortageTable.Key[] keys, ShortageTable[] tables)
    {
        lock (Gate)
        {
            if (_bytes > SpareBytes + tables.Sum(table => (long)table.Bytes))
            {
                Tables.Clear();
                _bytes = 0;
            }

            for (int i = 0; i < keys.Length; i++)
            {
                _bytes += Tables.TryAdd(keys[i], tables[i]) ? tables[i].Bytes : 0;
            }
        }
    }
}
