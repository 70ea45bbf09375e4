using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>The rows of an items table that one variant uses, one for each item.</summary>
internal sealed class TableRows(IReadOnlyList<ItemRow> rows)
{
    // Worked out once for each key, since every case that names the table asks.
    private readonly Dictionary<Setting<Item>, (bool Any, ItemRow? FirstBlank)> _columns = [];

    public int Count => rows.Count;

    public ItemRow this[int index] => rows[index];

    public bool Gives(Setting<Item> key) => ColumnOf(key).Any;

    /// <summary>The first row that could use a value from the definition.</summary>
    public ItemRow? FirstBlank(Setting<Item> key) => ColumnOf(key).FirstBlank;

    private (bool Any, ItemRow? FirstBlank) ColumnOf(Setting<Item> key) =>
        _columns.TryGetValue(key, out (bool, ItemRow?) known) ? known : _columns[key] = (
            rows.Any(row => row.Has(key)),
            rows.FirstOrDefault(row => !row.Has(key) && row[Setting.SizeMean] != 0));
}

/// <summary>An items table that a definition names. It is read once, however many cases and variants use it.</summary>
internal sealed class ItemsFile(ItemsTable table)
{
    private readonly Dictionary<(Policy?, string?), TableRows> _rows = [];
    private readonly HashSet<string?> _variants = [.. table.Rows.Select(row => row.Variant)];

    public ItemsTable Table => table;

    public TableRows RowsFor(WrittenVariant variant)
    {
        // Variants that the table does not tell apart share their rows, and so their items.
        (Policy?, string?) identity =
            (table.Policies.Count > 0 ? variant.Policy : null, _variants.Contains(variant.Name) ? variant.Name : null);
        if (!_rows.TryGetValue(identity, out TableRows? rows))
        {
            rows = new TableRows(table.RowsFor(variant.Policy, variant.Name));
            RejectOtherDemand(_rows.Values.FirstOrDefault() ?? rows, rows);
            _rows.Add(identity, rows);
        }

        return rows;
    }

    /// <summary>Variants are compared on one stream of demands.</summary>
    private static void RejectOtherDemand(TableRows first, TableRows second)
    {
        Setting[] shared =
            [.. Setting.OfItem.Where(each => each is { IsOfPolicy: false, Effect: not SettingEffect.Levels })];
        for (int i = 0; i < first.Count; i++)
        {
            bool Differs(Setting key) =>
                (first[i][key], first[i].TextOf(key)) != (second[i][key], second[i].TextOf(key));
            if (Array.Find(shared, Differs) is { } unlike)
            {
                throw new InputException(
                    second[i].Location,
                    $"item {CellText.Quote(second[i].Name)} has another {unlike.Name} on line "
                    + $"{first[i].Location.Line}; an item's rows may differ only in target, level and policy settings");
            }
        }
    }
}
