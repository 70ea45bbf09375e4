using System.Globalization;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>Makes the items of one variant at any point of its case.</summary>
internal sealed class ItemRecipe(IReadOnlyList<GroupRecipe> groups)
{
    public IReadOnlyList<GroupRecipe> Groups => groups;

    /// <summary>The keys that any item has a value for.</summary>
    public IEnumerable<Setting> Keys => groups.SelectMany(group => group.Values, (_, value) => value.Key);

    public IEnumerable<WrittenSetting> Settings =>
        groups.SelectMany(
            group => group.Values.Select(value => value.Written).Append(group.Count)).OfType<WrittenSetting>();

    /// <summary>Whether another recipe of the same case gives the same items.</summary>
    public bool IsLike(ItemRecipe other) => groups.Zip(other.Groups).All(pair => pair.First.IsLike(pair.Second));

    public Item[] Build(Coordinates point, long seed)
    {
        List<Item> items = [];
        List<(int Item, ItemValue Value)> ranked = [];
        foreach ((GroupRecipe group, int row, string name) in Members(point))
        {
            Item item = Assemble.Item(name, [], _ => null);
            foreach (ItemValue value in group.Values)
            {
                if (value.Key.IsText)
                {
                    item = group.TextOf(row, value) is { } text ? value.Key.SetText(item, text) : item;
                }
                else if (group.Cell(row, value) is { } cell)
                {
                    item = value.Key.Set(item, cell);
                }
                else if (ValueOf(value.Written, name, point, seed) is { } number)
                {
                    item = WithWritten(item, value, number);
                }
                else if (value.Written is not null)
                {
                    ranked.Add((items.Count, value));
                }
            }

            items.Add(group.IsRowWithoutDemand(row) ? item with { SizeMean = 0, SizeTable = null } : item);
        }

        SpreadByDemandRate(items, ranked);
        return [.. items];
    }

    public string?[] GroupNames(Coordinates point) => [.. groups.SelectMany(group => group.GroupNames(point))];

    /// <summary>Where an item's key was written, or else the item itself. Of two with one name, the second.</summary>
    public Location? Locate(string item, string key, Coordinates point)
    {
        (GroupRecipe? group, int row, _) = Members(point).LastOrDefault(member => member.Name == item);
        ItemValue? value = group?.Values.FirstOrDefault(value => value.Key.Name == key);
        return group?.Cell(row, value) is null && value?.Written is { } setting
            ? setting.LocationOf(point.PositionOn(setting))
            : group?.Rows?[row].Location ?? group?.Group.Location;
    }

    /// <summary>A measure of spread becomes an scv by the item's own mean, which is set before it.</summary>
    private static Item WithWritten(Item item, ItemValue value, double number) => value.Key.Set(
        item,
        value.Written?.Measure is not { } measure ? number
        : measure.Mean.Get(item) is > 0 and var mean ? measure.ToScv(number, mean)
        : 0);

    /// <summary>Null where nothing gives the value, or where it has to wait for the items' ranks.</summary>
    private static double? ValueOf(WrittenSetting? setting, string item, Coordinates point, long seed) => setting switch
    {
        null or { Spread.Kind: SpreadKind.ByDemandRate } => null,
        { Spread: { } spread } => spread.At(Engine.Uniform(seed, item, setting.Key.Name)),
        _ => point[setting],
    };

    /// <summary>Ranks the items that share a setting among themselves. Equal rates share their middle rank.</summary>
    private static void SpreadByDemandRate(List<Item> items, List<(int Item, ItemValue Value)> ranked)
    {
        foreach (var sharers in ranked.GroupBy(entry => entry.Value.Written!))
        {
            int lastRank = sharers.Count() - 1;
            int rank = 0;
            foreach (var tied in sharers.GroupBy(entry => items[entry.Item].DemandRate).OrderBy(tied => tied.Key))
            {
                double share = lastRank == 0 ? 0.5 : (rank + (tied.Count() - 1) / 2.0) / lastRank;
                foreach ((int index, ItemValue value) in tied)
                {
                    items[index] = WithWritten(items[index], value, sharers.Key.Spread!.At(share));
                }

                rank += tied.Count();
            }
        }
    }

    private IEnumerable<(GroupRecipe Group, int Row, string Name)> Members(Coordinates point)
    {
        int unnamed = 0;
        foreach (GroupRecipe group in groups)
        {
            for (int row = 0, count = group.CountAt(point); row < count; row++)
            {
                yield return (group, row, group switch
                {
                    { Rows: { } rows } => rows[row].Name,
                    { Group.Name: null } => (++unnamed).ToString(CultureInfo.InvariantCulture),
                    { Group.Name: var name } => group.Count is null ? name : $"{name}-{row + 1}",
                });
            }
        }
    }
}
