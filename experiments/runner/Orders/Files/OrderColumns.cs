using FullTruckload.Runner.Input;

namespace FullTruckload.Runner.Orders;

/// <summary>Which columns of a file hold the time, the item and the quantity.</summary>
internal sealed class OrderColumns
{
    private readonly TableHeader _header;

    /// <exception cref="InputException">A column is missing or repeated.</exception>
    public OrderColumns(TableHeader header, OrderQuery query)
    {
        _header = header;
        (Time, Clock) = FindTime(query.TimeColumn);
        Item = Find(query.ItemColumn, ColumnNames.Items, "--item-column");
        Quantity = Find(query.QuantityColumn, ColumnNames.Quantities, "--quantity-column");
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

    /// <summary>Columns that were passed over, though their names would have served for the time or quantity.</summary>
    public IEnumerable<string> Rivals => _header.Names.Where((name, column) =>
        !IsWide && column != Time && column != Clock && column != Quantity && ColumnNames.IsTimeOrQuantity(name));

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
        $"no column has a usual name for the {role}; choose one of {TableHeader.List(_header.Names)} with {option}");

    private string Quote(int? column) => CellText.Quote(_header.Names[column!.Value]);
}
