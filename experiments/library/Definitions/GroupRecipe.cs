namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>Where a group's items get one key: from a table's column and, where that is blank, a setting.</summary>
internal sealed record ItemValue(Setting<Item> Key, bool FromTable, WrittenSetting? Written)
{
    public bool IsGiven => FromTable || Written is not null;
}

/// <summary>A group with its layers worked out: how many items it has, and where their values come from.</summary>
internal sealed record GroupRecipe(
    ItemGroup Group, WrittenSetting? Count, TableRows? Rows, IReadOnlyList<ItemValue> Values)
{
    public int CountAt(Coordinates point) => Rows?.Count ?? (Count is null ? 1 : (int)point[Count]);

    public IEnumerable<string?> GroupNames(Coordinates point) =>
        Enumerable.Range(0, CountAt(point)).Select(row => Rows?[row].Group ?? Group.Name);

    public double? Cell(int row, ItemValue? value) =>
        value is { FromTable: true } ? Rows![row][value.Key] : null;

    /// <summary>The text that an item has for a key: its cell, or else the one that is written.</summary>
    public string? TextOf(int row, ItemValue value) =>
        (value.FromTable ? Rows![row].TextOf(value.Key) : null) ?? value.Written?.Text;

    /// <summary>Such a row keeps no other demand values, so a case that overrides sizes must not revive it.</summary>
    public bool IsRowWithoutDemand(int row) => Rows?[row][Setting.SizeMean] == 0;

    /// <summary>Whether the same group, under another variant, gives the same items.</summary>
    public bool IsLike(GroupRecipe other) => Rows == other.Rows && Values.SequenceEqual(other.Values);
}
