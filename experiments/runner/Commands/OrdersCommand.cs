using CommandLine;
using FullTruckload.Runner.Options;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Commands;

/// <summary>The argument and options that choose an order history and say how to read it.</summary>
internal abstract class OrdersCommand : TableCommand, IDateOrderOption
{
    private const string ByName = ", by name or number [default: a usual one]";
    private const string Patterns = ": names joined by commas, with wildcards * and ?";

    [Value(
        0,
        MetaName = "ORDERS",
        Required = true,
        HelpText = "Order lines or wide tables, as CSV, xlsx or Parquet; or folders of them")]
    [Table]
    public IEnumerable<string> Paths { get; set; } = [];

    [Option("time-column", MetaValue = "NAME", HelpText = "The time's column, or DATE+TIME or YEAR+MONTH" + ByName)]
    public string? TimeColumn { get; set; }

    [Option("item-column", MetaValue = "NAME", HelpText = "The item's column, or several as STORE+PRODUCT" + ByName)]
    public string? ItemColumn { get; set; }

    [Option("quantity-column", MetaValue = "NAME", HelpText = "The column with the quantity" + ByName)]
    public string? QuantityColumn { get; set; }

    [Option("count-lines", HelpText = "Take each line as one unit, for a file with no quantity")]
    public bool CountsLines { get; set; }

    [Option("sheet", MetaValue = "NAME", HelpText = "The sheet with the orders" + ByName)]
    public string? Sheet { get; set; }

    [Option(
        "where",
        MetaValue = "CONDITION",
        HelpText = "Read only such rows, as warehouse=A,B or type!=sample or price>0; may be repeated")]
    public IEnumerable<string> Where { get; set; } = [];

    [Option("keep-cancelled", HelpText = "Count lines that are marked as cancelled, or as drafts or quotes")]
    public bool KeepsCancelled { get; set; }

    [Option("to", MetaValue = "DATE", HelpText = "The last day to read")]
    public string? To { get; set; }

    [Option("include", MetaValue = "ITEMS", HelpText = "Read only these items" + Patterns)]
    public IEnumerable<string> Include { get; set; } = [];

    [Option("exclude", MetaValue = "ITEMS", HelpText = "Leave out these items" + Patterns)]
    public IEnumerable<string> Exclude { get; set; } = [];

    [Option("net-returns", HelpText = "Take each return off the order that it cancels")]
    public bool NetsReturns { get; set; }

    public string? DateOrder { get; set; }

    protected OrderQuery Query => new([.. Paths.Where(path => !Tables.ContainsKey(path))])
    {
        Tables = [.. Paths.Where(Tables.ContainsKey).Select(name => Tables[name])],
        TimeColumn = TimeColumn,
        ItemColumn = ItemColumn,
        QuantityColumn = QuantityColumn,
        CountsLines = CountsLines,
        Sheet = Sheet,
        Where = [.. Where],
        KeepsCancelled = KeepsCancelled,
        From = Words.Date((this as IPeriodOption)?.From, "--from"),
        To = Words.Date(To, "--to"),
        Include = [.. Include],
        Exclude = [.. Exclude],
        NetsReturns = NetsReturns,
        DropsGiantOrders = this is IGiantsOption { DropsGiantOrders: true },
        DateOrder = Words.Order(DateOrder),
    };
}
