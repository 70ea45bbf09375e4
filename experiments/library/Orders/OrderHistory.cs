using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>
/// The last stage: the demands in a user's order files, merged and netted. Opening reads and checks every line. A long
/// history is not held, but read again for each pass over its demands. docs/files.md describes the files.
/// </summary>
internal sealed class OrderHistory
{
    /// <summary>The most lines that are kept in memory from the first reading, which take 28 MB.</summary>
    private const long DefaultRoom = 1_000_000;

    private readonly List<SurveyedFile> _files = [];
    private readonly ReturnNetting? _netting;
    private readonly int[]? _heirs;

    /// <summary>Reads the files, keeping at most <paramref name="room"/> lines of those that are sorted.</summary>
    /// <exception cref="InputException">The first fault in them; or they span one day, or hold no demand.</exception>
    public OrderHistory(
        OrderQuery query, Action<string> warn, long room = DefaultRoom, CancellationToken cancellation = default)
    {
        var log = new ReadingLog(warn);
        IReadOnlyList<OrderFile> files = OrderFile.OpenAll(query, log.Warn);
        Query = query;
        Screening reading = Survey(files, new Screening(query, files, period: null, log, cancellation), room);

        // Whether rows are totals by period shows only once all dates are read. If they are, the window is cut to whole
        // periods and the files are read again.
        if ((Period = reading.FindPeriod()) is not null)
        {
            query = Window.InWholePeriods(query, Period, log.Warn);
            reading = Survey(files, new Screening(query, files, Period, log, cancellation), room);
        }

        (ItemsRead, OtherItems, Warehouses) = (reading.Items.Names, reading.Items.OtherNames, reading.Warehouses);
        bool NamesWarehouses(OrderFile file) => file.Columns is LineSchema { Warehouse: not null };
        if (Warehouses.Count > 0 && files.FirstOrDefault(file => !NamesWarehouses(file)) is { } without)
        {
            throw new InputException(without.Header.Location, "no column names the warehouse, as in the other files");
        }

        StockOuts = [.. reading.InStock.Where(each => !each.Value).Select(each => each.Key)];
        string HeirsName(string name) => query.Successors.GetValueOrDefault(name, name);
        Items = query.Successors.Count == 0 ? ItemsRead : [.. ItemsRead.Union(ItemsRead.Select(HeirsName))];
        if (query.Successors.Count > 0)
        {
            var indices = Items.Index().ToDictionary(each => each.Item, each => each.Index);
            _heirs = [.. Items.Select(name => indices[HeirsName(name)])];
        }

        Details = reading.Details;
        HasTimesOfDay = reading.Times.HasTimesOfDay;
        reading.Items.Check(log.Warn);
        CellWording.Warnings(log).ToList().ForEach(log.Warn);
        Overlaps.Check(_files, log.Warn);
        reading.Times.CheckOffsets(log.Warn);
        Window = Window.Covering(_files, query, Period, log.Warn);
        if (query.NetsReturns)
        {
            IEnumerable<OrderLine> orders = LineMerger.Merge(_files).Where(line => line.Quantity > 0);
            _netting = new ReturnNetting(_files.SelectMany(file => file.Returns), orders);
            log.Lines[(int)LineFate.CancelledOrder] = _netting.CancelledOrders;
            log.Lines[(int)LineFate.Demand] -= _netting.CancelledOrders;
        }

        Report = ReportWording.Report(files, reading, Window, _netting?.NettedReturns);
    }

    public OrderQuery Query { get; }

    public Window Window { get; }

    /// <summary>The chosen items that have a line in the window or a column, in order of appearance.</summary>
    public IReadOnlyList<string> ItemsRead { get; }

    /// <summary>Those, and then any others that have replaced them.</summary>
    public IReadOnlyList<string> Items { get; }

    /// <summary>The days, or first days of periods, on which a column in_stock says that an item was not.</summary>
    public IReadOnlyCollection<(int Item, int Warehouse, DateOnly Day)> StockOuts { get; }

    /// <summary>Those that its lines name, if the query asks for them.</summary>
    public IReadOnlyList<string> Warehouses { get; }

    /// <summary>The items that --include and --exclude left out.</summary>
    public IReadOnlyList<string> OtherItems { get; }

    /// <summary>The items' descriptions and prices, if the query asks for them.</summary>
    public DetailSample? Details { get; }

    public ReadingReport Report { get; }

    /// <summary>What each demand is a total for, if not a day or less. Its time is then its period's start.</summary>
    public CalendarPeriod? Period { get; }

    /// <summary>The day after each of those periods, counted from the window's first; none if there are none.</summary>
    public int[] PeriodEnds =>
    [
        .. from day in Enumerable.Range(0, Period is null ? 0 : Window.Days)
           where Period!.End(Window.First.AddDays(day)) == Window.First.AddDays(day) || day == Window.Days - 1
           select day + 1,
    ];

    /// <summary>By name.</summary>
    public IEnumerable<OrderFile> Files => _files.Select(file => file.File);

    /// <summary>False if the lines bear only dates.</summary>
    public bool HasTimesOfDay { get; }

    /// <summary>Reads a history, and tells the user which columns were taken and what became of the lines.</summary>
    /// <exception cref="InputException">The first fault in its files.</exception>
    public static OrderHistory Open(OrderQuery query, RunContext context)
    {
        if (query.From > query.To)
        {
            throw new InputException(new Location("--to"), $"{query.To:O} is before --from {query.From:O}");
        }

        var history = new OrderHistory(query, context.Warn, cancellation: context.Cancellation);
        history.Report.Notes.ToList().ForEach(context.Note);
        return history;
    }

    /// <summary>The demands by time. Those with the same time keep their order in the input, files by name.</summary>
    public IEnumerable<OrderDemand> Demands()
    {
        long place = 0;
        foreach (OrderLine line in LineMerger.Merge(_files))
        {
            double quantity = line.Quantity > 0 && _netting is not null
                ? _netting.Remainder(place++, line.Quantity)
                : line.Quantity;
            if (quantity > 0)
            {
                yield return new(Window.TimeOf(line.Ticks), HeirOf(line.Item), quantity)
                {
                    Sold = line.Item,
                    Warehouse = line.Warehouse,
                };
            }
        }
    }

    /// <summary>The item that gets an item's demands: itself, unless it has been replaced.</summary>
    public int HeirOf(int item) => _heirs?[item] ?? item;

    /// <summary>Where a demand is written. It reads the files again.</summary>
    public Location Locate(OrderDemand demand)
    {
        bool IsIt(OrderLine line) =>
            line.Item == demand.Sold && line.Quantity >= demand.Quantity && Window.TimeOf(line.Ticks) == demand.Time;
        return _files.Select(file => file.Locate(IsIt)).FirstOrDefault(place => place is not null) ?? Query.Location;
    }

    private Screening Survey(IReadOnlyList<OrderFile> files, Screening reading, long room)
    {
        Array.Clear(reading.Log.Lines);
        reading.Log.Cells.Clear();
        _files.Clear();
        foreach (OrderFile file in files)
        {
            _files.Add(new SurveyedFile(file, reading, room));
            room -= _files[^1].KeptLines;
        }

        return reading;
    }
}
