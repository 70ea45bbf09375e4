using System.Collections.ObjectModel;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments;

/// <summary>Which order lines to read, and what the user says about them, as the options of ftl fit do.</summary>
/// <param name="Paths">Files, and folders of them.</param>
public sealed record OrderQuery(IReadOnlyList<string> Paths)
{
    /// <summary>Order lines in memory.</summary>
    public OrderQuery(Table table)
        : this([]) => Tables = [table];

    /// <summary>Tables in memory, which are read after the files.</summary>
    public IReadOnlyList<Table> Tables { get; init; } = [];

    /// <summary>
    /// The time's column, by name or number; or DATE+TIME, YEAR+MONTH or the like. Unless set, a usual one.
    /// </summary>
    public string? TimeColumn { get; init; }

    /// <summary>The column with the item, or several as STORE+PRODUCT. Unless set, one with a usual name.</summary>
    public string? ItemColumn { get; init; }

    /// <summary>The column with the quantity. Unless set, one with a usual name.</summary>
    public string? QuantityColumn { get; init; }

    /// <summary>Whether each line is one unit, whatever columns there are.</summary>
    public bool CountsLines { get; init; }

    /// <summary>The name or number of the sheet to read of each workbook. Unless set, the likeliest.</summary>
    public string? Sheet { get; init; }

    /// <summary>Conditions that a row must all meet, such as warehouse=A,B or type!=sample or price&gt;0.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>Whether lines count although a column marks them as cancelled, or as drafts or quotes.</summary>
    public bool KeepsCancelled { get; init; }

    /// <summary>The first day that counts.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last day that counts.</summary>
    public DateOnly? To { get; init; }

    /// <summary>Names of the only items to read, with wildcards * and ?; none means all.</summary>
    public IReadOnlyList<string> Include { get; init; } = [];

    /// <summary>Names of items to leave out, with wildcards * and ?.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>Whether each return is taken off the order that it cancels.</summary>
    public bool NetsReturns { get; init; }

    /// <summary>Whether a fit leaves out the giant orders of which it would warn. A replay never does.</summary>
    public bool DropsGiantOrders { get; init; }

    /// <summary>Null lets the dates show it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>Null lets the numbers show it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The unit of all times: those that a fit gives, and those of a scenario that is replayed.</summary>
    public TimeUnit Unit { get; init; } = TimeUnit.Days;

    /// <summary>Whether the quantities are a forecast, in which 0 counts and nothing is returned.</summary>
    internal bool IsForecast { get; init; }

    /// <summary>Whether the items' descriptions and prices are wanted.</summary>
    internal bool ReadsDetails { get; init; }

    /// <summary>Whether a column in_stock is read, if there is one.</summary>
    internal bool ReadsStockOuts { get; init; }

    /// <summary>Whether the lines are told apart by warehouse, if a column names one.</summary>
    internal bool ReadsWarehouses { get; init; }

    /// <summary>That column, by name or number. Unless set, one with a usual name.</summary>
    internal string? WarehouseColumn { get; init; }

    /// <summary>For each item that has been replaced, the one that its demands are handed to.</summary>
    internal IReadOnlyDictionary<string, string> Successors { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The location given in an error that concerns all the files together.</summary>
    internal Location Location => Paths.Concat(Tables.Select(table => table.Name)).ToArray() switch
    {
        [] => new("ORDERS"),
        [string only] => new(only),
        var names => new($"{names[0]} and {names.Length - 1} more"),
    };
}
