using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>The columns that give an inventory position: one for the whole, or one for each of its parts.</summary>
internal sealed class PositionColumns
{
    public static readonly Setting Position =
        new("inventory_position", "Net stock and on order", Setting.Level.Minimum, Setting.Level.Maximum);

    private static readonly Part OnHand = new(
        1, "on_hand stock_on_hand on_hand_stock inventory_on_hand on_hand_inventory in_stock stock physical_stock "
        + "physical_inventory current_stock soh qoh");

    private static readonly Part[] Parts =
    [
        OnHand,
        new(1, "on_order stock_on_order on_purchase_order on_po open_po open_purchase_orders incoming inbound"),
        new(-1, "backorders backorder backordered on_backorder backlog"),
    ];

    private readonly (Part Part, int Column)[] _parts;
    private readonly int? _whole;

    /// <exception cref="InputException">The table has neither form, or has a part twice.</exception>
    public PositionColumns(TableHeader header, int nameColumn, Action<string> warn)
    {
        _whole = header.Find(Position.Name);
        if (_whole is { } whole)
        {
            (_parts, Numbers) = ([], [whole]);
            if (header.Names.Where(IsPart).ToArray() is { Length: > 0 } unused)
            {
                warn($"{header.Location}: read {Position.Name}, and not {TableHeader.List(unused)}");
            }

            return;
        }

        _parts = [.. from part in Parts let at = header.Find(part.Names) where at is not null select (part, at.Value)];
        Numbers = [.. _parts.Select(each => each.Column)];
        if (!Has(OnHand))
        {
            InputException missing = ItemColumns.Missing(header, Position.Name);
            throw new InputException(
                header.Location, $"{missing.Cause} (on_hand, with any on_order and backorders, would do as well)");
        }

        string sum = string.Concat(
            _parts.Select(each => $" {(each.Part.Sign > 0 ? '+' : '-')} {CellText.Quote(header.Names[each.Column])}"));
        string absent = string.Join(" or ", Parts.Where(part => !Has(part)).Select(part => part.Names[0]));
        string others = TableHeader.List(header.Names.Where((_, i) => i != nameColumn && !Numbers.Contains(i)));
        warn($"{header.Location}: the position is {sum[3..]}"
            + (absent.Length > 0 ? $"; there is no column {absent}, so 0 is taken" : "")
            + (others.Length > 0 ? $"; ignored {others}" : ""));
    }

    public int[] Numbers { get; }

    public static bool IsKnown(string name) => TableHeader.Key(name) == TableHeader.Key(Position.Name) || IsPart(name);

    /// <summary>Ranks a sheet that gives positions above one that does not.</summary>
    public static int Suitability(TableHeader header) =>
        header.Has(Position.Name) || OnHand.Names.Any(header.Has) ? 1 : 0;

    /// <summary>The position in the current row. Only on order and backorders may be left blank.</summary>
    public double Read(TableReader table, string item)
    {
        InputException Lacks(string name) => new(table.Location, $"item {CellText.Quote(item)} has no {name}");

        double position = _whole is { } whole ? table.Number(whole) ?? throw Lacks(Position.Name) : 0;
        foreach ((Part part, int column) in _parts)
        {
            double value = table.Number(column) ?? (part == OnHand ? throw Lacks(OnHand.Names[0]) : 0);

            // Some systems write backorders with a minus sign, which would add them to the stock.
            position += part == OnHand || value >= 0
                ? part.Sign * value
                : throw table.Error(column, "must be 0 or more");
        }

        return Position.Fault(position) is { } fault ? throw new InputException(table.Location, fault) : position;
    }

    private static bool IsPart(string name) => Parts.Any(part => part.Keys.Contains(TableHeader.Key(name)));

    private bool Has(Part part) => _parts.Any(each => each.Part == part);

    private sealed class Part
    {
        public Part(int sign, string spellings)
        {
            string[] words = ["", "qty", "quantity", "units"];
            Sign = sign;
            Names = [.. spellings.Split(' ').SelectMany(name => words.SelectMany(word => Both(name, word)))];
            Keys = [.. Names.Select(TableHeader.Key)];

            static string[] Both(string name, string word) => [name + word, word + name];
        }

        public int Sign { get; }

        /// <summary>Each spelling, alone and with a word for quantity before or after it.</summary>
        public string[] Names { get; }

        public HashSet<string> Keys { get; }
    }
}
