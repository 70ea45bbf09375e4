using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>
/// Reads the <c>items</c> of each case. A case overrides the items that it inherits from the top level, while the
/// keys written beside a list of items only fill what those items lack.
/// </summary>
internal sealed class ItemGroupReader(Layer root, Usage usage, Action<string> warn)
{
    private readonly Dictionary<(string Path, TableOptions Options), ItemsFile> _tables = [];
    private readonly WrittenGroup[]? _rootGroups =
        root.Table[Keys.Items] is TomlArray list ? ReadGroups(list, usage) : null;

    public IReadOnlyList<ItemGroup> Read(Layer? @case)
    {
        TomlValue? own = usage.Use(@case?.Table[Keys.Items]);
        if (own is not (null or TomlTable))
        {
            return Surround(own, own is TomlArray list ? ReadGroups(list, usage) : null, @case, [], [@case!, root]);
        }

        TomlValue? inherited = usage.Use(root.Table[Keys.Items]);
        ItemGroup[] groups = Surround(inherited, _rootGroups, @case, @case is null ? [] : [@case], [root]);
        if (own is TomlTable changes)
        {
            Change(groups, changes);
        }

        return groups;
    }

    private static WrittenGroup[] ReadGroups(TomlArray list, Usage usage)
    {
        WrittenGroup[] groups = [.. list.AsTables().Select(table =>
        {
            string? name = table[Keys.Name] is { } written ? CellText.ItemName(Layer.ReadName(written)) : null;
            return new WrittenGroup(name, new Layer(table, usage.Sections.OfGroup, usage, name));
        })];
        Layer.RejectRepeatedNames("group", groups.Select(group => (group.Name, group.Layer.Table)));
        return groups.Length > 0 ? groups : throw list.Error($"{list.Key} is an empty list");
    }

    private ItemGroup[] Surround(
        TomlValue? items, WrittenGroup[]? groups, Layer? @case, Layer[] overrides, Layer[] defaults) =>
        items switch
        {
            null => [new ItemGroup(null, (@case ?? root).Table.Location, overrides, defaults)],
            TomlText path => [new ItemGroup(null, path.Location, overrides, defaults, ReadTable(path, @case))],
            TomlArray => [.. groups!.Select(group =>
                new ItemGroup(group.Name, group.Layer.Table.Location, [.. overrides, group.Layer], defaults))],
            _ => throw items.Expected("the name of a file, or groups each headed [[items]]"),
        };

    /// <summary>Applies <c>items.slow.count = 2</c> and the like.</summary>
    private void Change(ItemGroup[] groups, TomlTable changes)
    {
        Dictionary<string, int> places = groups.Index()
            .Where(group => group.Item.Name is not null)
            .ToDictionary(group => group.Item.Name!, group => group.Index);
        foreach (TomlValue change in changes.Values)
        {
            if (!places.TryGetValue(CellText.ItemName(change.Key), out int index))
            {
                throw change.Error(places.Count > 0
                    ? Spelling.Unknown("group", change.Key, places.Keys)
                    : $"there is no group '{change.Key}' to change: no [[items]] group has a name");
            }

            var layer = new Layer(change.AsTable(), usage.Sections.OfGroupChange, usage, change.Key);
            groups[index] = groups[index] with { Overrides = [layer, .. groups[index].Overrides] };
        }
    }

    private ItemsFile ReadTable(TomlText name, Layer? @case)
    {
        TomlValue? mark = usage.Use(@case?.Table[Keys.DecimalMark] ?? root.Table[Keys.DecimalMark]);
        var options = new TableOptions
        {
            DecimalMark = mark is null ? null : TableOptions.ParseDecimalMark(mark.AsText(), mark.Location),
        };
        string path = PathOf(name);
        if (!_tables.TryGetValue((path, options), out ItemsFile? file))
        {
            file = new ItemsFile(ItemsReader.Read(path, options, usage.Sections.Policies, warn));
            _tables.Add((path, options), file);
        }

        return file;
    }

    /// <summary>A path is relative to the definition, and may have been written on Windows.</summary>
    private static string PathOf(TomlText name)
    {
        if (name.Value.Any(char.IsControl))
        {
            throw name.Error($"in double quotes a backslash starts an escape; write the path of {name.Key} with /");
        }

        string path = Path.Combine(Path.GetDirectoryName(name.Location.Source) ?? "", name.Value.Replace('\\', '/'));
        return Path.Exists(path) && !Directory.Exists(path)
            ? path
            : throw name.Error($"there is no items table at '{path}'");
    }

    private sealed record WrittenGroup(string? Name, Layer Layer);
}
