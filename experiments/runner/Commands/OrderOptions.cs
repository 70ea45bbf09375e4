using System.CommandLine;
using System.Globalization;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

/// <summary>The argument and options that choose an order history and say how to read it.</summary>
internal sealed class OrderOptions
{
    private readonly Argument<string[]> _paths = new("ORDERS")
    {
        Description = "Order lines or wide tables, as CSV, xlsx or Parquet; or folders of them",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly TextOption _time = Column("time", "; DATE+TIME names two");
    private readonly TextOption _item = Column("item");
    private readonly TextOption _quantity = Column("quantity");
    private readonly TextOption _from = new("--from", "DATE", "The first day to read, as 2024-03-15");
    private readonly TextOption _to = new("--to", "DATE", "The last day to read");
    private readonly Option<string[]> _include = Items("--include", "Read only these items");
    private readonly Option<string[]> _exclude = Items("--exclude", "Leave out these items");

    private readonly Option<bool> _netReturns =
        new("--net-returns") { Description = "Take each return off the order that it cancels" };

    private readonly TextOption _dateOrder = new(
        DateOrders.Option, "ORDER", "day-first, month-first or year-first, for dates that do not show it");

    public OrderOptions(Command command)
    {
        command.Add(_paths);
        Array.ForEach<Option>(
            [_time, _item, _quantity, _from, _to, _include, _exclude, _netReturns, _dateOrder], command.Add);
    }

    /// <summary>Reads the history, and tells the user which columns were taken and what became of the lines.</summary>
    /// <exception cref="InputException">A fault in an option or a file.</exception>
    public OrderHistory Open(ParseResult parsed, TableOptions table, TimeUnit unit, Session session)
    {
        OrderQuery query = Query(parsed) with { Table = table, Unit = unit };
        var history = new OrderHistory(query, session.Terminal.Warn, cancellation: session.Cancellation);
        foreach (string note in HistoryNotes.Of(history))
        {
            session.Terminal.Note(note);
        }

        return history;
    }

    private OrderQuery Query(ParseResult parsed)
    {
        var query = new OrderQuery(parsed.GetRequiredValue(_paths))
        {
            TimeColumn = _time.Text(parsed),
            ItemColumn = _item.Text(parsed),
            QuantityColumn = _quantity.Text(parsed),
            From = Date(_from, parsed),
            To = Date(_to, parsed),
            Include = parsed.GetValue(_include) ?? [],
            Exclude = parsed.GetValue(_exclude) ?? [],
            NetsReturns = parsed.GetValue(_netReturns),
            DateOrder = _dateOrder.Text(parsed) is { } order ? DateOrders.Parse(order, _dateOrder.Location) : null,
        };
        return query.From > query.To
            ? throw new InputException(_to.Location, $"{query.To:O} is before --from {query.From:O}")
            : query;
    }

    private static DateOnly? Date(TextOption option, ParseResult parsed) =>
        option.Text(parsed) is not { } text ? null
        : DateOnly.TryParseExact(text.Trim(), "yyyy-M-d", CultureInfo.InvariantCulture, default, out DateOnly day) ? day
        : throw new InputException(option.Location, $"'{text}' is not a date; write it like 2024-03-15");

    private static TextOption Column(string role, string remark = "") =>
        new($"--{role}-column", "NAME", $"The column that holds the {role}{remark} [default: one with a usual name]");

    private static Option<string[]> Items(string name, string description) =>
        new(name)
        {
            HelpName = "ITEMS",
            Description = $"{description}: names joined by commas, with wildcards * and ?",
        };
}
