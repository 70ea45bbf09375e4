using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>The first stage: finds a table's schema from its headings, its first rows and the query.</summary>
internal sealed class SchemaDetector(TableSample sample, OrderQuery query)
{
    public const string ItemOption = "--item-column", QuantityOption = "--quantity-column";
    public const string WarehouseOption = "--warehouse-column";

    private readonly ColumnSearch _search = new(sample);
    private readonly ColumnGuess _guess = new(new ColumnSearch(sample), query);
    private readonly IReadOnlyList<string> _names = sample.Header.Names;
    private readonly Terms _quantities = query.IsForecast ? Vocabulary.Forecasts : Vocabulary.Quantities;

    /// <exception cref="InputException">A column is missing or repeated, or the choice is open.</exception>
    public OrderSchema Detect()
    {
        RowCondition[] conditions = [.. query.Where.Select(text => RowCondition.Parse(text, _search))];
        if (query is { TimeColumn: null, QuantityColumn: null } && AcrossLayout.Find(_search) is { } across)
        {
            int name = FindItem(_search.All(Vocabulary.Items, true), order: null, time: null) ?? across.OnlyLabel
                ?? _search.Ranked(ColumnNames.ItemRank).FirstOrNull() ?? throw _guess.Missing("item", ItemOption, 0);
            ItemSource source = Describe(name, FindUnit(name, null), []);
            return across.Schema(source, query, RowTest.AllOf(sample, conditions, query, source.Parts, key: 0));
        }

        TimeColumns time = TimeColumns.Find(_search, query.TimeColumn)
            ?? throw _guess.Missing("time", TimeColumns.Option, _search.Own.Where(sample.HoldsDates).FirstOrNull());
        int? order = _search.All(Vocabulary.Orders).FirstOrNull();

        // Accept prefixed names, such as "Order Lines/Product", only if both the item and the quantity are then found.
        // Otherwise they may be a wide table's items, such as "Bolt.qty".
        bool withPrefixes = (query.ItemColumn is not null || _search.All(Vocabulary.Items, true).Length > 0)
            && (query.QuantityColumn is not null || _search.All(_quantities, true).Length > 0);
        int? quantity = FindQuantity(withPrefixes);
        int[] byWords = quantity is null && !query.CountsLines ? QuantitiesByWords(time) : [];

        // A wide table's item may be called "Spare part", so a column of numbers needs more than a fitting word.
        bool MayHoldItems(int column) => !sample.IsBlank(column) && column != quantity && !time.All.Contains(column)
            && (!sample.HoldsNumbers(column) || quantity is not null || query.CountsLines
                || (byWords is not [] && ColumnNames.IsItemCode(_names[column])));
        int[] named = _search.All(Vocabulary.Items, withPrefixes);
        named = named is [] ? Array.FindAll(_search.Ranked(ColumnNames.ItemRank), MayHoldItems) : named;
        if (FindItem(named, order, time, quantity ?? byWords.FirstOrNull()) is not { } item)
        {
            return quantity is null && !query.CountsLines
                ? new WideLayout(_search, time, query).Schema(conditions)
                : throw _guess.Ask("no column has a usual name for the item", time, item: null, quantity);
        }

        quantity ??= byWords is [int only] && only != item ? only : null;
        return Lines(time, item, quantity, order == item ? null : order, conditions);
    }

    /// <summary>Ranks a sheet: order lines, other tables that can be read, anything with dates, the rest.</summary>
    public int Suitability()
    {
        try
        {
            OrderSchema schema = Detect();
            bool isDated = schema.Time is not { Parts: [int date] } || sample.Mostly(date, c => TimeCell.IsTime(c));
            return !isDated ? 0 : schema.AreLines ? 3 : 2;
        }
        catch (InputException)
        {
            return _search.Own.Any(sample.HoldsDates) ? 1 : 0;
        }
    }

    private LineSchema Lines(TimeColumns time, int item, int? quantity, int? order, RowCondition[] conditions)
    {
        int? customer = query.NetsReturns ? _search.Best(_search.All(Vocabulary.Customers)) : null;
        int? unit = quantity is { } own && !ColumnNames.MayBeInStockUnits(_names[own]) ? FindUnit(item, own) : null;
        int? inStockUnits = _search.Own.Where(column => query.QuantityColumn is null && quantity is { } sold
            && column != sold && ColumnNames.MayBeInStockUnits(_names[column])
            && sample.Converts(column, sold, item, unit)).FirstOrNull();
        int[] numbers = (inStockUnits ?? quantity) is { } chosen ? [chosen] : [];
        unit = inStockUnits is null ? unit : null;

        int[] parts = PartsOf(item), taken = [.. parts, .. time.All, .. numbers];
        int? inStock = query.ReadsStockOuts ? _search.All(Vocabulary.InStock).Except(taken).FirstOrNull() : null;
        int? warehouse = !query.ReadsWarehouses ? null
            : query.WarehouseColumn is { } stated ? _search.Named(stated, WarehouseOption)
            : ColumnNames.OfPlaces(_names).Except(taken).FirstOrNull();
        taken = warehouse is { } place ? [.. taken, place] : taken;
        string wording = $"time from {time}, item from {_search.Quote(parts)}, "
            + (numbers is [int only] ? $"quantity from {_search.Quote(only)}" : "one unit a line")
            + _search.From("customer", customer) + _search.From("stock-outs", inStock)
            + _search.From("warehouse", warehouse);
        int[] others = [.. Enumerable.Range(0, _names.Count).Except(taken).Where(column => column != unit)];
        if (numbers is [] && !query.CountsLines && (query.IsForecast || others.Any(MayHoldQuantities)))
        {
            throw _guess.Ask("no one column has a usual name for the quantity", time, item, quantity: null);
        }

        if (time.Parts.Concat(parts).Concat(numbers).CountBy(column => column).Any(uses => uses.Value > 1))
        {
            throw _search.Error($"one column cannot serve twice, as in: {wording}");
        }

        ItemSource source = Describe(item, unit, taken);
        string rivals = TableHeader.List(
            others.Where(i => i != source.Description && i != source.Price).Select(i => _names[i]).Where(IsRival));
        return new LineSchema(time, source, numbers, order, customer)
        {
            Wording = wording + _search.Details(source) + (rivals is "" ? "" : $" (and not {rivals})"),
            Warnings = numbers is [] && !query.CountsLines
                ? [$"{sample.Header.Location}: no column holds a quantity, so each line counts as one unit"] : [],
            Tests = RowTest.AllOf(sample, conditions, query, taken, key: order ?? time.Main),
            Labels = [.. sample.Visible.Except([item, time.Main, .. numbers])
                .Where(column => order is null && sample[column].Any(cell => CellText.IsTotalsLabel(cell)))],
            InStock = inStock,
            Warehouse = warehouse,
            HasBareLines = order is null && sample[time.Main].Zip(sample[item])
                .Any(row => row is ("", not "") && !CellText.MentionsTotal(row.Second))
                && _search.Own.Except(time.All).Any(column => sample.IsBlankWith(column, time.Main)),
        };
    }

    private int? FindItem(int[] named, int? order, TimeColumns? time, int? quantity = null)
    {
        if (query.ItemColumn is { } stated)
        {
            int[] parts = _search.AllNamed(stated, ItemOption);
            return parts.OrderBy(column => !Grouping.IsHeading(_names[column]))
                .ThenBy(column => ColumnNames.ItemRank(_names[column]) is not null).Last();
        }

        int[] naming = [.. named.Union(_search.Own.Where(i => Vocabulary.DescriptionParts.HasPartOf(_names[i])))];
        bool NumbersLines(int column) => (naming.Length > 1 || order is not null)
            && sample.HoldsLineNumbers(column, naming.Except([column]), order);
        return _search.Best(named, column => !sample.IsBlank(column) && !NumbersLines(column)) is not { } item ? null
            : !NumbersLines(item) ? item
            : throw _guess.Ask(
                $"{_search.Quote(item)} seems to number the lines of each order, and not to name items",
                time, item: null, quantity, notItem: item);
    }

    /// <summary>The columns whose words best name a quantity. Forecasting tools call it y, or target.</summary>
    private int[] QuantitiesByWords(TimeColumns time)
    {
        int? Rank(string name) => name.ToLowerInvariant() switch
        {
            "y" when !sample.Header.Has("x") => int.MaxValue,
            "target" when _names[time.Main] is "timestamp" => int.MaxValue,
            _ when query.IsForecast && name.Contains("forecast", StringComparison.OrdinalIgnoreCase) => -1,
            _ => ColumnNames.QuantityRank(name),
        };
        int[] all = [.. _search.Ranked(Rank).Except(time.All)];
        int[] ranked = [.. all.Any(sample.HoldsNumbers) ? all.Where(sample.HoldsNumbers) : all.Where(sample.IsBlank)];
        return Array.FindAll(ranked, column => Rank(_names[column]) == Rank(_names[ranked[0]]));
    }

    private int? FindQuantity(bool withPrefixes)
    {
        if (query.QuantityColumn is { } stated)
        {
            return query.CountsLines
                ? throw new InputException(new Location("--count-lines"), $"it cannot go with {QuantityOption}")
                : _search.Named(stated, QuantityOption);
        }

        int[] named = query.CountsLines ? [] : _search.All(_quantities, withPrefixes);
        int[] plain = [.. named.Where(column => !ColumnNames.MayBeInStockUnits(_names[column]))];
        return _search.Best(plain.Length > 0 ? plain : named, sample.HoldsNumbers);
    }

    private int? FindUnit(int item, int? quantity) => _search.All(Vocabulary.Units, withPrefixes: true)
        .Concat(sample.Visible.Where(column => sample.HoldsUnits(column)))
        .Where(column => column != quantity && !PartsOf(item).Contains(column) && !sample.HoldsNumbers(column))
        .FirstOrNull();

    private int[] PartsOf(int item) => query.ItemColumn is { } stated ? _search.AllNamed(stated, ItemOption) : [item];

    private ItemSource Describe(int item, int? unit, int[] taken)
    {
        int? Find(Terms names) => _search.All(names, withPrefixes: true).Except(taken)
            .Where(column => query.ReadsDetails && column != item && column != unit).FirstOrNull();
        return new ItemSource(PartsOf(item), item, unit, Find(Vocabulary.Descriptions), Find(Vocabulary.Prices));
    }

    private bool MayHoldQuantities(int column) => column < sample.Width
        && !Vocabulary.Orders.Has(_names[column]) && !Vocabulary.Customers.Has(_names[column])
        && (ColumnNames.MayBeQuantity(_names[column]) || sample.HasAmount(column));

    /// <summary>Whether a heading suits a role that the user left open.</summary>
    private bool IsRival(string name) => (query.TimeColumn is null && ColumnNames.IsTime(name))
        || (query.ItemColumn is null && (Vocabulary.Items.Has(name) || ColumnNames.ItemRank(name) == 0))
        || (query.QuantityColumn is null && ColumnNames.MayBeQuantity(name));
}
