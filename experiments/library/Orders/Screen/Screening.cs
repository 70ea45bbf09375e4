using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>What the screens of all a history's files share, in one reading of them.</summary>
internal sealed class Screening(
    OrderQuery query, IReadOnlyList<OrderFile> files, CalendarPeriod? period, ReadingLog log, CancellationToken stop)
{
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _customers =
        new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _warehouses =
        new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    public OrderQuery Query => query;

    /// <summary>In order of appearance, as each is first spelt.</summary>
    public List<string> Warehouses { get; } = [];

    public ReadingLog Log => log;

    public CancellationToken Cancellation => stop;

    public TimeReader Times { get; } = new(query.DateOrder, files.SelectMany(file => file.OpenDates()), period);

    public ItemCatalogue Items { get; } = new(new ItemPatterns(query));

    public ItemUnits Units { get; } = new(query, log.Warn);

    public DetailSample? Details { get; } = query.ReadsDetails ? new(log.Warn) : null;

    /// <summary>The names that have been taken for those of subtotals, and where.</summary>
    public Dictionary<string, Location> Subtotals { get; } = [];

    /// <summary>For the days that a column in_stock speaks of: whether any row says yes.</summary>
    public Dictionary<(int Item, int Warehouse, DateOnly Day), bool> InStock { get; } = [];

    /// <summary>The rows of wide tables, by time.</summary>
    public Dictionary<long, List<(WideChecks Table, Location Row)>> WideRows { get; } = [];

    public int CustomerNumber(ReadOnlySpan<char> name) =>
        _customers.TryGetValue(name, out int number) ? number : _customers[name] = _customers.Dictionary.Count + 1;

    public int WarehouseNumber(ReadOnlySpan<char> name)
    {
        if (!_warehouses.TryGetValue(name, out int number))
        {
            number = _warehouses[name] = Warehouses.Count;
            Warehouses.Add(name.ToString());
        }

        return number;
    }

    /// <summary>The period that the rows read so far are totals for, if they seem to be.</summary>
    /// <exception cref="InputException">Days seem to have been read as months.</exception>
    public CalendarPeriod? FindPeriod()
    {
        bool isExpected = query.IsForecast || files.All(file => file.Columns.Time?.NamesPeriod != false);
        return Times.Cadence.AreMonthsScattered
            ? throw new InputException(
                query.Location, "the months are years apart; if Mar-01 or the like is a day, add its year")
            : Times.Cadence.Find(isExpected, files.All(file => file.Columns.Time?.AreEnds == true));
    }
}
