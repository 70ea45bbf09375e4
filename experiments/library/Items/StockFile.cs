using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>How the tables of positions and of open orders are read.</summary>
/// <param name="Table">What the user says about them.</param>
/// <param name="DateOrder">Likewise.</param>
/// <param name="Today">The day of the positions, if it is known.</param>
/// <param name="Warn">Is given the warnings.</param>
internal sealed record StockReading(TableOptions Table, DateOrder? DateOrder, DateOnly? Today, Action<string> Warn);

/// <summary>An item in a warehouse. The warehouse is in capitals, or is empty if a row names none.</summary>
internal readonly record struct StockKey(string Warehouse, string Item)
{
    public static StockKey Of(string? warehouse, string item) => new(warehouse?.ToUpperInvariant() ?? "", item);
}

/// <summary>What those two tables share: the item, perhaps a warehouse, and perhaps a due date.</summary>
internal sealed class StockFile
{
    /// <summary>A due date that is more days than this before or after today is a slip, or stands for none.</summary>
    private const int MostDaysOff = 730;

    private static readonly Terms DueDates = new(
        "due_date due expected_date expected eta expected_arrival arrival_date expected_delivery_date delivery_date "
        + "expected_receipt_date promised_date scheduled_date required_by lieferdatum liefertermin");

    private readonly StockReading _reading;
    private readonly DateColumns? _dates;

    /// <exception cref="InputException">The file holds no table, or no column names the items.</exception>
    public StockFile(TableSource source, StockReading reading, Func<string, bool> isOwn, Func<TableHeader, bool> suits)
    {
        bool IsKnown(string name) => ItemColumns.IsKnown(name) || isOwn(name);
        var input = new InputFile(source, InputLimits.ItemsTableBytes);
        File = new TableFile(input, reading.Table, IsKnown, reading.Warn, sheet => suits(sheet.Header) ? 1 : 0);
        (_reading, Name) = (reading, ItemColumns.FindName(Header));
        Warehouse = ColumnNames.OfPlaces(Header.Names).FirstOrNull();
        Due = First(DueDates);
        _dates = Due is { } due ? new DateColumns(File, Name, [due], reading.DateOrder) : null;
    }

    public TableFile File { get; }

    public TableHeader Header => File.Header;

    public int Name { get; }

    public int? Warehouse { get; }

    public int? Due { get; }

    /// <summary>The warehouses of the rows so far, as each is first spelt.</summary>
    public List<string> Warehouses { get; } = [];

    /// <summary>The column with the best of some headings.</summary>
    public int? First(Terms names) => names.All.Select(name => Header.Find(name)).FirstOrDefault(at => at is not null);

    /// <summary>Each row with its item, while the reader stands on it.</summary>
    /// <exception cref="InputException">A row names no item, or there are too many.</exception>
    public IEnumerable<(TableReader Row, StockKey Key, NameColumn Names)> Rows(int[] numbers)
    {
        using TableReader table = File.ReadRows(Name, numbers);
        var names = new NameColumn(table, Header, Name);
        for (int count = 0; table.Read(); count++)
        {
            if (count == 0 && names.SkipsUnits(numbers, _reading.Warn))
            {
                continue;
            }

            (string item, string? warehouse) = (names.Read(), table.TextOrNull(Warehouse));
            if (warehouse is not null && !Warehouses.Contains(warehouse, StringComparer.OrdinalIgnoreCase))
            {
                Warehouses.Add(warehouse);
            }

            yield return count < InputLimits.ItemRows
                ? (table, StockKey.Of(warehouse, item), names)
                : throw new InputException(
                    table.Location, $"the table has more than the limit of {InputLimits.ItemRows} rows");
        }
    }

    /// <summary>All cells of the current row, by which a repeat of it is known.</summary>
    public string Whole(TableReader row) => string.Join('\t', Header.Names.Select((_, cell) => row.TextOrNull(cell)));

    /// <summary>Null if the cell is blank, or there is no such column.</summary>
    /// <exception cref="InputException">It is no date, or is years from today.</exception>
    public DateOnly? DueDate(TableReader row) => _dates?.Read(row, Due!.Value)?.Last is not { } due ? null
        : !(Math.Abs(due.DayNumber - _reading.Today?.DayNumber ?? 0) > MostDaysOff) ? due
        : throw row.Error(Due.Value, $"is over two years from {_reading.Today:O}; mend the date, or drop the order");
}
