using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>Which columns of a file hold the time, the item and the quantity.</summary>
internal sealed class OrderColumns
{
    private readonly TableHeader _header;
    private readonly OrderQuery _query;

    /// <exception cref="InputException">A column is missing or repeated.</exception>
    public OrderColumns(TableHeader header, OrderQuery query)
    {
        (_header, _query) = (header, query);
        (Time, Clock) = FindTime(query.TimeColumn);
        Item = Find(query.ItemColumn, ColumnNames.Items, "--item-column");
        IEnumerable<string> quantities = query.IsForecast ? ColumnNames.Forecasts : ColumnNames.Quantities;
        Quantity = Find(query.QuantityColumn, quantities, "--quantity-column");
        Customer = query.NetsReturns && !IsWide ? Usual(ColumnNames.Customers) : null;
        if ((Item is null) != (Quantity is null))
        {
            throw Item is null ? Missing("item", "--item-column") : Missing("quantity", "--quantity-column");
        }

        if (!IsWide && (Item == Quantity || Item == Time || Quantity == Time))
        {
            throw new InputException(header.Location, $"one column cannot serve twice, as in: {this}");
        }
    }

    /// <summary>The date, with or without the time of day.</summary>
    public int Time { get; }

    /// <summary>The time of day, if it has a column of its own.</summary>
    public int? Clock { get; }

    public int? Item { get; }

    public int? Quantity { get; }

    public int? Customer { get; }

    /// <summary>Whether the table has a row a date and a column an item.</summary>
    public bool IsWide => Item is null;

    /// <summary>Columns that were passed over, though their names suit a role that the user left open.</summary>
    public IEnumerable<string> Rivals => _header.Names.Where((name, column) =>
        !IsWide && column != Time && column != Clock && column != Item && column != Quantity
        && ((_query.TimeColumn is null && ColumnNames.IsTime(name))
            || (_query.ItemColumn is null && ColumnNames.IsItem(name))
            || (_query.QuantityColumn is null && ColumnNames.MayBeQuantity(name))));

    /// <summary>Ranks a sheet: order lines, then a wide table, then one that cannot be read.</summary>
    public static int Suitability(TableHeader header, OrderQuery query)
    {
        try
        {
            var columns = new OrderColumns(header, query);
            return !columns.IsWide ? 2 : header.Names[columns.Time].Length > 0 ? 1 : 0;
        }
        catch (InputException)
        {
            return 0;
        }
    }

    public override string ToString() =>
        $"time from {Quote(Time)}{(Clock is null ? "" : $" and {Quote(Clock)}")}, "
        + (IsWide ? "and an item from each other column" : $"item from {Quote(Item)}, quantity from {Quote(Quantity)}")
        + (Customer is null ? "" : $", customer from {Quote(Customer)}");

    private (int Time, int? Clock) FindTime(string? stated)
    {
        const string Option = "--time-column";
        if (stated?.Split('+') is [string date, string clock] && _header.Find(stated) is null)
        {
            return (Named(date, Option), Named(clock, Option));
        }

        // A data frame's index is saved as a first column with no name.
        int time = Find(stated, ColumnNames.Times, Option)
            ?? (_header.Names is ["", _, ..] && Usual(ColumnNames.Items) is null ? 0 : throw Missing("time", Option));
        return (time, Usual(ColumnNames.ClocksOf(_header.Names[time])) is { } other && other != time ? other : null);
    }

    private int? Find(string? stated, IEnumerable<string> usual, string option) =>
        stated is null ? Usual(usual) : Named(stated, option);

    private int? Usual(IEnumerable<string> names) =>
        names.Where(_header.Has).Select(name => _header.Find(name)).FirstOrDefault();

    /// <summary>The exact name tells "Qty (units)" from "Qty (cases)".</summary>
    private int Named(string name, string option)
    {
        int[] exact = [.. _header.Names.Index().Where(each => each.Item == name.Trim()).Select(each => each.Index)];
        return exact is [int column] ? column : _header.Find(name) ?? throw new InputException(
            _header.Location,
            $"there is no column {CellText.Quote(name)}, which {option} names; "
            + (Spelling.Nearest(name, _header.Names) is { } nearest
                ? $"did you mean '{nearest}'?"
                : $"the columns are {TableHeader.List(_header.Names)}"));
    }

    private InputException Missing(string role, string option) => new(
        _header.Location,
        HasDatesAcross()
            ? "the dates run across the top; transpose the table, so that it has a row a date and a column an item, "
                + "and head the dates 'date'"
            : _query.IsForecast
            ? $"a forecast needs the columns item, date and quantity, not {TableHeader.List(_header.Names)}"
            : $"no column has a usual name for the {role}; "
                + $"choose one of {TableHeader.List(_header.Names)} with {option}");

    /// <summary>A bare number could be a date, but is more likely an item's code.</summary>
    private bool HasDatesAcross() => _header.Names
        .Count(name => NumberParser.UnderEitherMark(name) is null && DateParser.TryParse(name, out _, out _)) > 1;

    private string Quote(int? column) => CellText.Quote(_header.Names[column!.Value]);
}
