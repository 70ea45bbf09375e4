using System.Globalization;
using CommandLine;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

/// <summary>The argument and options that choose an order history and say how to read it.</summary>
internal abstract class OrdersCommand : TableCommand
{
    private const string ByName = " [default: one with a usual name]";
    private const string Patterns = ": names joined by commas, with wildcards * and ?";

    [Value(
        0,
        MetaName = "ORDERS",
        Required = true,
        HelpText = "Order lines or wide tables, as CSV, xlsx or Parquet; or folders of them")]
    public IEnumerable<string> Paths { get; set; } = [];

    [Option("time-column", MetaValue = "NAME", HelpText = "The column with the time; DATE+TIME names two" + ByName)]
    public string? TimeColumn { get; set; }

    [Option("item-column", MetaValue = "NAME", HelpText = "The column with the item" + ByName)]
    public string? ItemColumn { get; set; }

    [Option("quantity-column", MetaValue = "NAME", HelpText = "The column with the quantity" + ByName)]
    public string? QuantityColumn { get; set; }

    [Option("to", MetaValue = "DATE", HelpText = "The last day to read")]
    public string? To { get; set; }

    [Option("include", MetaValue = "ITEMS", HelpText = "Read only these items" + Patterns)]
    public IEnumerable<string> Include { get; set; } = [];

    [Option("exclude", MetaValue = "ITEMS", HelpText = "Leave out these items" + Patterns)]
    public IEnumerable<string> Exclude { get; set; } = [];

    [Option("net-returns", HelpText = "Take each return off the order that it cancels")]
    public bool NetsReturns { get; set; }

    [Option(
        "date-order",
        MetaValue = "ORDER",
        HelpText = "day-first, month-first or year-first, for dates that do not show it")]
    public string? DateOrder { get; set; }

    protected OrderQuery Query(TimeUnit unit) => new([.. Paths])
    {
        TimeColumn = TimeColumn,
        ItemColumn = ItemColumn,
        QuantityColumn = QuantityColumn,
        From = Date((this as IPeriodOption)?.From, "--from"),
        To = Date(To, "--to"),
        Include = [.. Include],
        Exclude = [.. Exclude],
        NetsReturns = NetsReturns,
        DropsGiantOrders = this is IGiantsOption { DropsGiantOrders: true },
        DateOrder = DateOrder is null ? null : DateOrders.Parse(DateOrder, new Location(DateOrders.Option)),
        DecimalMark = TableOptions.DecimalMark,
        Unit = unit,
    };

    protected static DateOnly? Date(string? text, string option) =>
        text is null ? null
        : DateOnly.TryParseExact(text.Trim(), "yyyy-M-d", CultureInfo.InvariantCulture, default, out DateOnly day) ? day
        : throw new InputException(new Location(option), $"'{text}' is not a date; write it like 2024-03-15");
}
