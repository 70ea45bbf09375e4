using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>One file of a history, which can be read any number of times.</summary>
internal sealed class OrderFile
{
    private readonly TableFile _table;

    private OrderFile(string path, OrderQuery query, TableOptions options, Action<string> warn)
    {
        string?[] stated = [query.TimeColumn, query.ItemColumn, query.QuantityColumn];
        HashSet<string> statedKeys = [.. stated.OfType<string>().Select(TableHeader.Key)];
        _table = new TableFile(
            new InputFile(path, long.MaxValue),
            options,
            name => ColumnNames.IsKnown(name) || statedKeys.Contains(TableHeader.Key(name)),
            warn,
            header => OrderColumns.Suitability(header, query));
        Columns = new OrderColumns(Header, query);
    }

    public TableHeader Header => _table.Header;

    public string Path => Header.Location.Source;

    public OrderColumns Columns { get; }

    /// <summary>
    /// Opens the query's files, by name. If all that show a decimal mark agree, it holds for the rest.
    /// </summary>
    /// <exception cref="InputException">A file holds no table of orders.</exception>
    public static IReadOnlyList<OrderFile> OpenAll(OrderQuery query, Action<string> warn)
    {
        List<OrderFile> files = [];
        var shared = new Lazy<DecimalMark?>(() =>
            files.Select(file => file.FindDecimalMark()).OfType<DecimalMark>().Distinct().ToArray() is [var only]
                ? only
                : null);
        var options = new TableOptions { DecimalMark = query.DecimalMark, MarkOfOthers = () => shared.Value };
        files.AddRange(OrderPaths.Expand(query.Paths, warn).Select(path => new OrderFile(path, query, options, warn)));
        return files;
    }

    public TableReader ReadRows(IReadOnlyList<int> numberColumns) =>
        _table.ReadRows(Columns.Item ?? Columns.Time, numberColumns);

    /// <summary>The dates that do not show their order, without immediate repeats.</summary>
    public IEnumerable<OpenDate> OpenDates()
    {
        using TableReader rows = ReadRows([]);
        WrittenDate last = default;
        while (rows.Read())
        {
            if (DateParser.TryParse(rows.Text(Columns.Time), out WrittenDate date, out _)
                && date.Order is null
                && date != last)
            {
                last = date;
                yield return new OpenDate(date, rows.Text(Columns.Time).ToString(), rows.Location);
            }
        }
    }

    private DecimalMark? FindDecimalMark() => _table.FindDecimalMark(Columns.Quantity is { } quantity
        ? [quantity]
        : [.. Enumerable.Range(0, Header.Names.Count).Except([Columns.Time, Columns.Clock ?? Columns.Time])]);
}
