using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>The columns that give an inventory position: one for the whole, or one for each of its parts.</summary>
internal sealed class PositionColumns
{
    public static readonly Setting Position =
        new("inventory_position", "Net stock and on order", Setting.Level.Minimum, Setting.Level.Maximum);

    private static readonly Part OnHand = new(
        Kind.OnHand,
        "on_hand stock_on_hand on_hand_stock inventory_on_hand on_hand_inventory in_stock stock physical_stock "
        + "physical_inventory current_stock soh qoh",
        "actual");

    private static readonly Part[] Parts =
    [
        OnHand,
        new(
            Kind.OnOrder,
            "on_order stock_on_order on_purchase_order on_po open_po open_purchase_orders incoming inbound",
            "ordered"),
        new(Kind.OnOrder, "in_transit", "stock_in_transit transit"),
        new(Kind.Owed, "backorders backorder backordered on_backorder backlog"),
        new(Kind.Owed, "reserved", "allocated committed outgoing on_sales_order"),
    ];

    private readonly (Part Part, int Column)[] _parts;
    private readonly int? _whole;

    /// <param name="header">The table's.</param>
    /// <param name="others">The columns that are read for something else.</param>
    /// <param name="hasOpenOrders">Whether another table says what is on order.</param>
    /// <param name="warn">Is told how the position is made up.</param>
    /// <exception cref="InputException">The table has neither form, or has a part twice.</exception>
    public PositionColumns(TableHeader header, int?[] others, bool hasOpenOrders, Action<string> warn)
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

        _parts = [.. from part in Parts let at = part.In(header) where at is not null select (part, at.Value)];
        Numbers = [.. _parts.Select(each => each.Column)];
        if (!Has(Kind.OnHand))
        {
            InputException missing = ItemColumns.Missing(header, Position.Name);
            throw new InputException(
                header.Location, $"{missing.Cause} (on_hand, with any on_order and backorders, would do as well)");
        }

        string sum = string.Concat(_parts.Select(
            each => $" {(each.Part.Kind == Kind.Owed ? '-' : '+')} {CellText.Quote(header.Names[each.Column])}"));
        sum += hasOpenOrders && !HasOnOrder ? " + the open orders" : "";
        IEnumerable<Part> lacking =
            Parts.Where(part => !Has(part.Kind) && !(hasOpenOrders && part.Kind == Kind.OnOrder));
        string absent = string.Join(" or ", lacking.DistinctBy(part => part.Kind).Select(part => part.Names[0]));
        string ignored = TableHeader.List(header.Names.Where(
            (name, i) => !others.Contains(i) && !Numbers.Contains(i) && !Vocabulary.Descriptions.Has(name)));
        warn($"{header.Location}: the position is {sum[3..]}"
            + (absent.Length > 0 ? $"; there is no column {absent}, so 0 is taken" : "")
            + (ignored.Length > 0 ? $"; ignored {ignored}" : ""));
    }

    private enum Kind { OnHand, OnOrder, Owed }

    public int[] Numbers { get; }

    public bool IsWhole => _whole is not null;

    public bool HasOnOrder => Has(Kind.OnOrder);

    public static bool IsKnown(string name) => TableHeader.Key(name) == TableHeader.Key(Position.Name) || IsPart(name);

    /// <summary>Whether a sheet gives positions.</summary>
    public static bool Suits(TableHeader header) =>
        header.Has(Position.Name) || OnHand.Keys.Overlaps(header.Names.Select(TableHeader.Key));

    /// <summary>The current row. A whole position counts as on hand, which alone may not be left blank.</summary>
    public (double OnHand, double OnOrder, double Owed) Read(TableReader table, string item)
    {
        InputException Lacks(string name) => new(table.Location, $"item {CellText.Quote(item)} has no {name}");

        double[] sums = [_whole is { } whole ? table.Number(whole) ?? throw Lacks(Position.Name) : 0, 0, 0];
        foreach ((Part part, int column) in _parts)
        {
            double value = table.Number(column) ?? (part == OnHand ? throw Lacks(OnHand.Names[0]) : 0);

            // Some systems write backorders with a minus sign, which would add them to the stock.
            sums[(int)part.Kind] +=
                part == OnHand || value >= 0 ? value : throw table.Error(column, "must be 0 or more");
        }

        return Position.Fault(sums[0] + sums[1] - sums[2]) is { } fault
            ? throw new InputException(table.Location, fault)
            : (sums[0], sums[1], sums[2]);
    }

    private static bool IsPart(string name) => Parts.Any(part => part.Keys.Contains(TableHeader.Key(name)));

    private bool Has(Kind kind) => _parts.Any(each => each.Part.Kind == kind);

    /// <summary>Its lesser spellings count only in a table without a usual one, and the first of them does.</summary>
    private sealed class Part(Kind kind, string spellings, string lesser = "")
    {
        private readonly string[] _lesser = Headings(lesser);

        public Kind Kind => kind;

        public string[] Names { get; } = Headings(spellings);

        public HashSet<string> Keys { get; } = [.. Headings($"{spellings} {lesser}").Select(TableHeader.Key)];

        public int? In(TableHeader header) =>
            header.Find(Names) ?? _lesser.Select(name => header.Find(name)).FirstOrDefault(at => at is not null);

        /// <summary>Each spelling, alone and with a word for quantity before or after it.</summary>
        private static string[] Headings(string spellings) =>
        [
            .. from name in spellings.Split(' ', StringSplitOptions.RemoveEmptyEntries)
               from word in (string[])["", "qty", "quantity", "units"]
               from heading in (string[])[name + word, word + name]
               select heading,
        ];
    }
}
