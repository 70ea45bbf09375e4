using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>What the readers of all a history's files share.</summary>
internal sealed record ReadingContext(
    OrderQuery Query, TimeReader Times, Action<string> Warn, CancellationToken Cancellation)
{
    public ItemCatalogue Items { get; } = new(Query);

    public NameIndex Customers { get; } = new();
}

/// <summary>What a reading of a file finds besides its lines.</summary>
internal sealed class FileTally(LineCounts counts)
{
    public LineCounts Counts => counts;

    /// <summary>The earliest time of any row, whether or not it is chosen.</summary>
    public long First { get; set; } = long.MaxValue;

    public long Last { get; set; } = long.MinValue;

    /// <summary>What the file covers, if it is a wide table.</summary>
    public WideCover? Cover { get; set; }
}

/// <summary>Reads the orders and returns of the chosen days and items from one file, in the file's order.</summary>
internal abstract class LineReader(OrderFile file, ReadingContext context, FileTally tally)
{
    /// <summary>Far above any real order, and low enough that sums of squares stay finite.</summary>
    private const double MaxQuantity = 1e15;

    /// <summary>What is left when a spreadsheet's sums should have come to 0.</summary>
    private const double RoundingError = 1e-12;

    private readonly long _from = context.Query.From?.DayNumber * TimeSpan.TicksPerDay ?? 0;
    private readonly long _until = (context.Query.To?.DayNumber + 1) * TimeSpan.TicksPerDay ?? long.MaxValue;

    protected OrderFile File => file;

    protected ReadingContext Context => context;

    protected FileTally Tally => tally;

    public static IEnumerable<OrderLine> Read(OrderFile file, ReadingContext context, FileTally tally) =>
        file.Columns.IsWide
            ? new WideReader(file, context, tally).Lines()
            : new ListReader(file, context, tally).Lines();

    protected double? ReadQuantity(TableReader row, int column) => row.Number(column) switch
    {
        null => null,
        > -RoundingError and < RoundingError => 0,
        < 0 when context.Query.IsForecast => throw row.Error(column, "is below 0, which a forecast cannot be"),
        >= -MaxQuantity and <= MaxQuantity and double quantity => quantity,
        _ => throw row.Error(column, "is not a quantity between -1e15 and 1e15"),
    };

    protected long ReadTime(TableReader row)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        long ticks = context.Times.Read(row, file.Columns);
        tally.First = Math.Min(tally.First, ticks);
        tally.Last = Math.Max(tally.Last, ticks);
        return ticks;
    }

    protected bool IsInWindow(long ticks) => ticks >= _from && ticks < _until;

    /// <summary>Counts a line, and says whether it is an order or a return.</summary>
    protected bool Count(double quantity)
    {
        LineCounts counts = tally.Counts;
        _ = quantity > 0 ? counts.Demands++ : quantity < 0 ? counts.Returns++ : counts.Zeros++;
        return quantity != 0 || context.Query.IsForecast;
    }
}
