using FullTruckload.Sim.Experiments.Tables;
using static FullTruckload.Sim.Experiments.Orders.Vocabulary;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>What a heading or the name of a unit may mean, where it is not simply in the vocabulary.</summary>
internal static class ColumnNames
{
    /// <summary>Whether a cell shows its row to be the header. "Spare part" may as well be an item.</summary>
    public static bool IsKnown(string name) => IsTime(name) || Vocabulary.Items.Has(name) || Quantities.Has(name)
        || IsItemCode(name) || (QuantityParts.HasPartOf(name) && QuantityRank(name) is not null);

    /// <summary>
    /// How well a heading's words name an item, 0 being best; null if they do not. The last word decides, so
    /// "product_sku" and "item_nbr" are items, and "product_type" is not. Codes come before names.
    /// </summary>
    public static int? ItemRank(string name)
    {
        string[] stem = Terms.Stem(name);
        bool isSku = stem is [.., string word] && word.EndsWith("sku", StringComparison.Ordinal);
        return name.Any(char.IsAsciiDigit) || NoItemWords.HasWordOf(name) || stem is [.., "line" or "order", "item"]
            || !(isSku || (stem is [.., string last] && ItemWords.Has(last))) ? null
            : stem[^1] is "unique" || PartyWords.HasWordOf(name) ? 3
            : NameWords.HasWordOf(name) ? 2
            : isSku ? 0 : 1;
    }

    /// <summary>Whether the words name an item's code, as those of "product_sku" and "unique_id" do.</summary>
    public static bool IsItemCode(string name) =>
        ItemRank(name) is { } rank && (rank == 0 || MayBeCode(name) || Suffixes.HasWordOf(name));

    /// <summary>How well the words name a quantity of demand. What was ordered comes before what was shipped.</summary>
    public static int? QuantityRank(string name) =>
        !(MayBeQuantity(name) || CountWords.Has(name)) || name.Any(char.IsAsciiDigit)
        || NoQuantityWords.HasWordOf(name.Split('(', '[')[0]) ? null
        : QuantityStages.All.TakeWhile(stage => !Terms.WordsOf(name).Contains(stage)).Count();

    public static bool IsTime(string name) => Times.Has(name);

    /// <summary>Also true of names such as "Qty on hand", which are not taken unasked.</summary>
    public static bool MayBeQuantity(string name) =>
        Quantities.Has(name) || QuantityParts.HasPartOf(name) || CountWords.HasWordOf(name.Split('(', '[')[0]);

    /// <summary>"Quantity (Base)"; or "Stock Qty", which could also be the stock on hand.</summary>
    public static bool MayBeInStockUnits(string name) =>
        QuantityParts.HasPartOf(name) && (StockParts.HasPartOf(name) || Terms.WordsOf(name).Contains("inv"));

    /// <summary>"Code", "Art. no" or "barcode".</summary>
    public static bool MayBeCode(string name) => !name.Any(char.IsAsciiDigit) && Terms.WordsOf(name) is [.., var last]
        && CodeWords.All.Any(end => last == end || (end.Length > 2 && last.EndsWith(end, StringComparison.Ordinal)));

    /// <summary>The keys that a name has without a prefix, as "Order Lines/Product" and "Lineitem sku" have.</summary>
    public static IEnumerable<string> ShortKeys(string name)
    {
        string key = TableHeader.Key(name);
        string[] path = name.Split('/', '.', ':');
        return LinePrefixes.All.Where(prefix => key.StartsWith(prefix, StringComparison.Ordinal))
            .Select(prefix => key[prefix.Length..])
            .Concat(Enumerable.Range(1, path.Length - 1).Select(i => TableHeader.Key(string.Concat(path[i..]))));
    }

    /// <summary>The same for all spellings of a unit, and whether it is a unit of measure that is known.</summary>
    public static (string Key, bool IsKnown) UnitOf(string cell)
    {
        string key = TableHeader.Key(cell.Replace("(s)", "", StringComparison.Ordinal));
        string singular = key is [_, .., 's'] ? key[..^1] : key;
        Terms? unit = Array.Find(UnitNames, names => names.All.Contains(key) || names.All.Contains(singular));
        return (unit?.All[0] ?? singular, unit is not null);
    }

    /// <summary>The columns that name a warehouse, a store or the like, the likeliest first.</summary>
    public static IEnumerable<int> OfPlaces(IReadOnlyList<string> names) =>
        from each in names.Index()
        let rank = Terms.Stem(each.Item) is [.., string last] ? Array.IndexOf(Places.All, last) : -1
        where rank >= 0
        orderby rank
        select each.Index;
}
