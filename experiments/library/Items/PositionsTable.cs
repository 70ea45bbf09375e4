using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>The stock of items in warehouses, as a stock system exports it. See docs/files.md.</summary>
internal sealed class PositionsTable
{
    /// <summary>A column by which one item has several rows in a warehouse, which are then added up.</summary>
    private static readonly Terms Lots = new(
        "lot lot_number lot_no lot_id lot_code lot_serial_number batch batch_number batch_no batch_id charge serial "
        + "serial_number serial_no bin bin_code bin_location shelf pallet_id");

    private static readonly Terms Expiries =
        new("expiry_date expiry expiration_date expires best_before best_before_date use_by mhd");

    private readonly Dictionary<StockKey, Stock> _stock = [];
    private readonly PositionColumns _columns;

    private PositionsTable(TableSource source, bool hasOpenOrders, StockReading reading)
    {
        var file = new StockFile(source, reading, PositionColumns.IsKnown, PositionColumns.Suits);
        int? expiry = reading.Today is null ? null : file.First(Expiries);
        int? lot = file.First(Lots) ?? ColumnNames.OfPlaces(file.Header.Names).Skip(1).FirstOrNull()
            ?? file.First(Expiries);
        (Header, Warehouses) = (file.Header, file.Warehouses);
        _columns = new(Header, [file.Name, file.Warehouse, file.Due, lot, expiry], hasOpenOrders, reading.Warn);
        DateColumns? expiries = expiry is { } at ? new(file.File, file.Name, [at], reading.DateOrder) : null;

        (HashSet<(StockKey, double)> onOrderSeen, HashSet<(StockKey, double)> owedSeen) = ([], []);
        HashSet<string> rowsSeen = [];
        (List<string> expired, List<string> owedAlike) = ([], []);
        foreach ((TableReader row, StockKey key, NameColumn names) in file.Rows(_columns.Numbers))
        {
            (double onHand, double onOrder, double owed) = _columns.Read(row, key.Item);
            if (onHand > 0 && expiries?.Read(row, expiry!.Value)?.Last < reading.Today)
            {
                expired.Add(key.Item);
                onHand = 0;
            }

            DateOnly? due = onOrder > 0 ? file.DueDate(row) : null;
            Stock own = due is null
                ? new(row.Location, onHand - owed, onOrder, [])
                : new(row.Location, onHand - owed, 0, [new(onOrder, due.Value, row.Location)]);
            bool repeatsOnOrder = onOrder > 0 && !onOrderSeen.Add((key, onOrder));
            bool isNewLot = lot is not null && rowsSeen.Add(file.Whole(row));
            owedAlike.AddRange(owed > 0 && !owedSeen.Add((key, owed)) ? [key.Item] : []);
            _stock[key] = _stock.GetValueOrDefault(key) is not { } first ? own
                : isNewLot && !repeatsOnOrder ? first.Plus(own)
                : throw new InputException(
                    row.Location,
                    $"item {CellText.Quote(key.Item)} appears twice; it is also on line {first.Location.Line}"
                        + (!isNewLot ? names.HintOnRepeat(key.Item)
                            : ", and two of its rows have the same units on order; give those on one row"));
        }

        if (owedAlike.Count > 0)
        {
            reading.Warn($"{source.Name}: lots of {TableHeader.List(owedAlike.Distinct())} have equal backorders or "
                + "reservations, which are added up; if they are the item's, give them on one row");
        }

        if (expired.Count > 0)
        {
            reading.Warn($"{source.Name}: lots of {TableHeader.List(expired.Distinct())} expired before "
                + $"{reading.Today:O}, and are not counted");
        }
    }

    public TableHeader Header { get; }

    /// <summary>Those that its rows name.</summary>
    public IReadOnlyList<string> Warehouses { get; }

    public IReadOnlyDictionary<StockKey, Stock> Rows => _stock;

    /// <summary>Whether any item is in several of them. If not, they may only be shelves.</summary>
    public bool HasItemsTwice => _stock.Keys.CountBy(key => key.Item).Any(each => each.Value > 1);

    private Location Whole => Header.Location with { Line = null };

    /// <summary>Reads the positions, and any list of open orders, which replaces what they have on order.</summary>
    /// <exception cref="InputException">The first fault in either, or they do not name warehouses alike.</exception>
    public static PositionsTable Read(TableSource positions, TableSource? openOrders, StockReading reading)
    {
        var table = new PositionsTable(positions, openOrders is not null, reading);
        if (openOrders is not null)
        {
            table.Await(OpenOrdersTable.Read(openOrders, reading), reading.Warn);
        }

        return table;
    }

    /// <summary>The stock of a plan's items, in the warehouses that the user names together.</summary>
    /// <exception cref="InputException">An item has no row; or is in several, and none is named.</exception>
    public Stock[] OfPlan(IReadOnlyList<Item> items, IReadOnlyList<string> named, Action<string> warn)
    {
        var option = new Location("--warehouse");
        string[] chosen = named.Count == 0
            ? !HasItemsTwice ? [.. Warehouses, ""]
                : throw new InputException(
                    option,
                    $"{Whole} has the warehouses {TableHeader.List(Warehouses)}; name the one that the levels are for, "
                        + "or several to add up")
            : Warehouses.Count == 0 ? throw new InputException(option, $"no column of {Whole} names a warehouse")
            : [.. named.Select(name => Warehouses[Spelling.IndexOf("warehouse", name, Warehouses, option)]).Distinct()];
        Stock[] stock = Of(items, chosen);
        CheckItems(items.Select(item => item.Name), warn);
        return stock;
    }

    /// <summary>The stock of each of some items, in some warehouses together.</summary>
    /// <exception cref="InputException">An item with demand has no row.</exception>
    public Stock[] Of(IReadOnlyList<Item> items, IReadOnlyList<string> warehouses)
    {
        var rows = Named(items.Select(item => item.Name), warehouses).ToLookup(each => each.Item, each => each.Stock);
        IEnumerable<Stock> RowsOf(Item item) => rows[item.Name];
        if (items.Where(item => item.HasDemand && !RowsOf(item).Any(row => row.IsListed)).ToArray()
            is [var absent, .. var more])
        {
            StockKey[] strangers = [.. _stock.Keys.ExceptBy(items.Select(item => item.Name), key => key.Item)];
            string where = Warehouses.Count > warehouses.Count ? $" in {TableHeader.List(warehouses)}" : "";
            string others = more.Length > 0 ? $", nor for {more.Length:N0} more" : "";
            string hint = where is ""
                && Spelling.Nearest(absent.Name, strangers.Select(key => key.Item)) is { } nearest
                ? $"; did you mean {CellText.Quote(nearest)} on line "
                    + $"{_stock[strangers.First(key => key.Item == nearest)].Location.Line} to be it?"
                : "; an item with no stock needs a row of 0";
            throw new InputException(
                Whole, $"there is no row for item {CellText.Quote(absent.Name)}{where}{others}{hint}");
        }

        return [.. items.Select(item => RowsOf(item).DefaultIfEmpty(Stock.None(Whole)).Aggregate((a, b) => a.Plus(b)))];
    }

    /// <summary>The rows that there are for some items, in some warehouses.</summary>
    public IEnumerable<(string Item, Stock Stock)> Named(IEnumerable<string> items, IReadOnlyList<string> warehouses) =>
        from item in items
        from warehouse in warehouses
        let stock = _stock.GetValueOrDefault(StockKey.Of(warehouse, item))
        where stock is not null
        select (item, stock);

    /// <summary>Names the rows of items that the items table lacks.</summary>
    /// <param name="known">The items that it has, or that are left out on purpose.</param>
    /// <param name="warn">Is given the warning.</param>
    /// <exception cref="InputException">An open order is for such an item, whose name may be misspelt.</exception>
    public void CheckItems(IEnumerable<string> known, Action<string> warn)
    {
        HashSet<string> names = [.. known];
        var strangers = _stock.Where(each => !names.Contains(each.Key.Item)).ToArray();
        if (strangers.FirstOrDefault(each => !each.Value.IsListed) is ({ Item: { } item }, var stock))
        {
            throw new InputException(
                stock.Location, $"item {CellText.Quote(item)} is neither in the items table nor in {Whole}");
        }

        if (strangers.Length > 0)
        {
            string list = TableHeader.List(strangers.Select(each => each.Key.Item).Distinct());
            warn($"{Whole}: ignored the rows for {list}, which the items table lacks");
        }
    }

    private void Await(OpenOrdersTable open, Action<string> warn)
    {
        if (open.Orders.Count > 0 && (open.Warehouses.Count == 0 ? Warehouses.Count > 1
            : Warehouses.Count == 0 && open.Warehouses.Count > 1))
        {
            throw new InputException(
                open.Warehouses.Count == 0 ? open.Location : Header.Location,
                "no column names the warehouse, but the other table of stock has several");
        }

        // Where only one of the tables names the one warehouse that there is, both mean that one.
        StockKey Own(StockKey key) => Warehouses.Count > 0 && open.Warehouses.Count > 0
            ? key
            : StockKey.Of(Warehouses.Count > 0 ? Warehouses[0] : null, key.Item);
        foreach ((StockKey key, OpenOrder order) in Warehouses.Count > 0 ? open.Orders : [])
        {
            Spelling.IndexOf("warehouse", Own(key).Warehouse, Warehouses, order.Location);
        }

        ILookup<StockKey, OpenOrder> orders = open.Orders.ToLookup(each => Own(each.Key), each => each.Order);
        List<string> differing = [];
        foreach (StockKey key in _stock.Keys.Union(orders.Select(each => each.Key)).ToArray())
        {
            Stock before = _stock.GetValueOrDefault(key) ?? Stock.None(orders[key].First().Location) with
            {
                IsListed = false,
            };
            Stock after = before with { Undated = 0, Orders = [.. orders[key]] };
            _stock[key] = _columns.IsWhole && before.IsListed ? after with { Net = before.Net - after.OnOrder } : after;
            if (_columns.HasOnOrder && Math.Abs(after.OnOrder - before.OnOrder) > 1e-6 * before.OnOrder)
            {
                differing.Add(key.Item);
            }
        }

        if (differing.Count > 0)
        {
            warn($"{Whole}: its units on order differ from those in {open.Location.Source} for "
                + $"{TableHeader.List(differing.Distinct())}; the open orders count");
        }
    }
}
