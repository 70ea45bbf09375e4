using System.IO.Hashing;
using System.Runtime.InteropServices;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>A file that has been read once, and can now give its lines in order of time.</summary>
internal sealed class SurveyedFile
{
    /// <summary>A file this short is read in one go, so that thousands of them need not be open together.</summary>
    private const int ShortFileLines = 4096;

    /// <summary>From here the list gets its full capacity, since doubling leaves as much again as garbage.</summary>
    private const int LongFileLines = 65_536;

    private readonly Screening _context;
    private readonly bool _isSorted = true;
    private List<OrderLine>? _kept;

    /// <summary>Reads the file, and keeps its lines if there are at most <paramref name="room"/>.</summary>
    public SurveyedFile(OrderFile file, Screening context, long room)
    {
        (File, _context) = (file, context);
        var screen = new LineScreen(file, context);
        List<OrderLine>? kept = [];
        long previous = 0;
        foreach (OrderLine line in screen.Lines())
        {
            _isSorted &= line.Ticks >= previous;
            previous = line.Ticks;
            ref var day = ref CollectionsMarshal.GetValueRefOrAddDefault(Days, Window.DayOf(line.Ticks), out _);
            day.Lines++;
            day.Checksum += XxHash3.HashToUInt64(MemoryMarshal.AsBytes<OrderLine>([line with { Customer = 0 }]));
            kept = ++Lines <= room ? kept : null;
            kept?.Add(line);
            kept?.EnsureCapacity(Lines == LongFileLines ? (int)Math.Min(room, Array.MaxLength) : 0);
            if (line.Quantity < 0 && context.Query.NetsReturns)
            {
                Returns.Add(line);
            }
        }

        Span = screen.Span;
        kept?.TrimExcess();
        _kept = kept is null ? null : Sort(kept);
    }

    public OrderFile File { get; }

    /// <summary>The earliest and latest time of any row, whether or not it is chosen.</summary>
    public (long First, long Last) Span { get; }

    /// <summary>Its orders and returns.</summary>
    public long Lines { get; }

    public long KeptLines => _kept?.Count ?? 0;

    /// <summary>Two days with the same lines, in whatever order, have the same checksum.</summary>
    public Dictionary<DateOnly, (long Lines, ulong Checksum)> Days { get; } = [];

    /// <summary>Empty unless returns are to be netted.</summary>
    public List<OrderLine> Returns { get; } = [];

    /// <summary>The lines by time, and those with the same time as the file has them.</summary>
    public IEnumerable<OrderLine> InOrder()
    {
        _kept ??= _isSorted ? null : Sort(Load());
        return _kept ?? (Lines <= ShortFileLines ? Load() : ReadAgain());
    }

    /// <summary>Where the first line that meets a test is written, if any does.</summary>
    public Location? Locate(Func<OrderLine, bool> test)
    {
        var screen = new LineScreen(File, _context, isFirstReading: false);
        return _kept?.Any(test) != false && screen.Lines().Any(test) ? screen.Location : null;
    }

    private IEnumerable<OrderLine> ReadAgain()
    {
        int items = _context.Items.Names.Count;
        long count = 0;
        long previous = 0;
        foreach (OrderLine line in new LineScreen(File, _context, isFirstReading: false).Lines())
        {
            bool isExpected = ++count <= Lines && line.Item < items && line.Ticks >= Span.First
                && line.Ticks <= Span.Last && (line.Ticks >= previous || !_isSorted);
            previous = line.Ticks;
            yield return isExpected ? line : throw Changed();
        }

        if (count < Lines)
        {
            throw Changed();
        }
    }

    private List<OrderLine> Load()
    {
        var lines = new List<OrderLine>(checked((int)Lines));
        lines.AddRange(ReadAgain());
        return lines;
    }

    private List<OrderLine> Sort(List<OrderLine> lines)
    {
        if (!_isSorted)
        {
            // The framework's sort is not stable, so each key ends with the line's place.
            var keys = new SortKey[lines.Count];
            for (int i = 0; i < keys.Length; i++)
            {
                keys[i] = new SortKey(lines[i].Ticks, i);
            }

            keys.AsSpan().Sort(CollectionsMarshal.AsSpan(lines));
        }

        return lines;
    }

    private IOException Changed() => new($"{File.Path}: the file changed while it was being read");

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct SortKey(long Ticks, int Place) : IComparable<SortKey>
    {
        public int CompareTo(SortKey other) =>
            Ticks == other.Ticks ? Place - other.Place : Ticks < other.Ticks ? -1 : 1;
    }
}
