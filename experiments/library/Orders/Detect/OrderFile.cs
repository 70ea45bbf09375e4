using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>One file of a history, which can be read any number of times.</summary>
internal sealed class OrderFile
{
    private readonly TableFile _table;

    private OrderFile(TableSource source, OrderQuery query, TableOptions options, Action<string> warn)
    {
        string?[] stated = [query.TimeColumn, query.ItemColumn, query.QuantityColumn];
        HashSet<string> statedKeys = [.. stated.OfType<string>()
            .SelectMany(names => names.Split('+').Append(names)).Select(TableHeader.Key)];
        _table = new TableFile(
            new InputFile(source, long.MaxValue),
            options with { Constants = OrderPaths.PartitionsOf(source.Path ?? "") },
            name => ColumnNames.IsKnown(name) || statedKeys.Contains(TableHeader.Key(name)),
            warn,
            sheet => new SchemaDetector(sheet, query).Suitability());
        TableSample sample = _table.Sample();
        if (StartsWithRow(sample))
        {
            _table = query is { ItemColumn: null } or { QuantityColumn: null, CountsLines: false }
                ? throw NoHeader(query)
                : _table.WithoutHeader();
            sample = _table.Sample();
        }

        Columns = new SchemaDetector(sample, query).Detect();
        Array.ForEach(Columns.Warnings, warn);
    }

    public TableHeader Header => _table.Header;

    public string Path => Header.Location.Source;

    public OrderSchema Columns { get; }

    /// <summary>Opens the query's files, by name. A decimal mark on which they agree holds for all.</summary>
    /// <exception cref="InputException">A file holds no table of orders.</exception>
    public static IReadOnlyList<OrderFile> OpenAll(OrderQuery query, Action<string> warn)
    {
        List<OrderFile> files = [];
        var shared = new Lazy<DecimalMark?>(() => files
            .Select(file => file._table.FindDecimalMark(file.Columns.Numbers))
            .OfType<DecimalMark>().Distinct().ToArray() is [var only] ? only : null);
        TableOptions options =
            new() { DecimalMark = query.DecimalMark, MarkOfOthers = () => shared.Value, Sheet = query.Sheet };
        TableSource[] sources = [.. OrderPaths.Expand(query.Paths, warn), .. query.Tables];
        files.AddRange(sources.Select(source => new OrderFile(source, query, options, warn)));
        return files.Count > 0 ? files : throw new InputException(query.Location, "no file or table is given");
    }

    public TableReader ReadRows(IReadOnlyList<int> numberColumns) =>
        _table.ReadRows(Columns.Item?.Column ?? Columns.Time!.Main, numberColumns);

    /// <summary>The dates that do not show their order, without immediate repeats.</summary>
    public IEnumerable<OpenDate> OpenDates() => Columns.Time is { } time
        ? OpenDatesIn(time.Main)
        : Columns.Numbers.Select(column => OpenDate.In(Header.Names[column], Header.Location)).OfType<OpenDate>();

    /// <summary>Whether the supposed header is a row of data, as a date atop a column of dates shows.</summary>
    private static bool StartsWithRow(TableSample sample) => sample.Header.Location.Line is not null
        && Enumerable.Range(0, sample.Width)
            .Any(column => TimeCell.IsPlainlyTime(sample.Header.Names[column]) && sample.HoldsDates(column));

    private IEnumerable<OpenDate> OpenDatesIn(int column)
    {
        using TableReader rows = ReadRows([]);
        for (WrittenDate last = default; rows.Read();)
        {
            if (OpenDate.In(rows.Text(column), rows.Location, last) is { } open)
            {
                last = open.Date;
                yield return open;
            }
        }
    }

    private InputException NoHeader(OrderQuery query) => new(
        Header.Location,
        "there is no header; this line has the columns "
        + string.Join(", ", Header.Names.Take(12).Select((cell, i) => $"{i + 1} {CellText.Quote(cell)}"))
        + (query.IsForecast ? "; head them item, date and quantity" : "; name them by number with --item-column and "
            + "--quantity-column, or take each line as one unit with --count-lines"));
}
