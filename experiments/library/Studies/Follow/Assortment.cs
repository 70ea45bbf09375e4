using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>Which items are still bought, and from whom, by the columns supplier and status of their table.</summary>
internal sealed class Assortment
{
    private const string Status = "status";

    private static readonly Terms Bought = new("active new live current");

    private readonly Dictionary<string, string> _suppliers = [];

    /// <exception cref="InputException">A table lacks an item or a supplier, or a status is not known.</exception>
    public Assortment(FollowedHistory source, SuppliersTable suppliers)
    {
        ItemsTable table = source.Table!;
        var rows = table.Rows.DistinctBy(row => row.Name).ToDictionary(row => row.Name);
        if (source.Names.Where(name => !rows.ContainsKey(name)).ToArray() is [_, ..] unlisted)
        {
            throw new InputException(
                new Location(table.Path),
                $"there is no row for {TableHeader.List(unlisted)}, which the history has; give each a row with its "
                    + "supplier, or leave it out with --exclude");
        }

        string column = Array.Find(SuppliersTable.NameSpellings, table.Columns.Header.Has)
            ?? throw ItemColumns.Missing(table.Columns.Header, SuppliersTable.NameSpellings[0]);
        HashSet<string> known = [.. suppliers.Rows.Select(row => row.Name)];
        foreach (ItemRow row in source.Names.Select(name => rows[name]).Where(IsBought))
        {
            string name = CellText.ItemName(
                row.Label(column) ?? throw Fault(row, $"has no {column}; give one, or the status discontinued"));
            _suppliers[row.Name] = known.Contains(name) ? name : throw Fault(
                row,
                $"is from supplier {CellText.Quote(name)}, which {suppliers.Path} lacks"
                    + (Spelling.Nearest(name, known) is { } near ? $"; did you mean {CellText.Quote(near)}?" : ""));
        }

        Retired = [.. source.Names.Where(name => !_suppliers.ContainsKey(name))];
    }

    /// <summary>The columns of text that it reads of an items table.</summary>
    public static string[] Columns => [.. SuppliersTable.NameSpellings, Status];

    /// <summary>The items that are discontinued or replaced.</summary>
    public string[] Retired { get; }

    /// <summary>Null for an item that is no longer bought.</summary>
    public string? SupplierOf(string item) => _suppliers.GetValueOrDefault(item);

    private static bool IsBought(ItemRow row) => (row.Label(Status) ?? Bought.All[0]) switch
    {
        var word when Bought.Has(word) => row.Label(Successors.Column) is null,
        var word when Vocabulary.ProductStatuses.Has(word) => false,
        var word => throw Fault(row, $"has the {Status} {CellText.Quote(word)}; write active or discontinued"),
    };

    private static InputException Fault(ItemRow row, string fault) =>
        new(row.Location, $"item {CellText.Quote(row.Name)} {fault}");
}
