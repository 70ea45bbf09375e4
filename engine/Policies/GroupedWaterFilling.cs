using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// Water-filling for a catalogue. A truck visits only the items that it raises and those demanded since they were last
/// raised, not all items.
/// </summary>
/// <remarks>
/// A truck raises all the items that it loads to one height. They stay at that height, as a group, until they are
/// demanded or a later truck fills higher. The items lie in a row of slots: first the groups, from the highest to the
/// lowest, and then the loose items, each at a height of its own. A demand moves its item to the loose ones, and leaves
/// an empty slot of width 0. Groups end on multiples of four slots. Group 0 holds the items that are never loaded.
/// </remarks>
internal struct GroupedWaterFilling : IWaterFilling<GroupedWaterFilling>
{
    private const int Empty = -1;

    private readonly double _capacity;
    private readonly int[] _slotOf;
    private readonly int[] _reached;
    private readonly int[] _items;
    private readonly double[] _contents;
    private readonly double[] _widths;
    private readonly (double Height, int End)[] _groups;
    private int _lowest;
    private int _firstLoose;
    private int _end;
    private int _compactAt;

    private GroupedWaterFilling(double[] contents, double[] widths, double capacity)
    {
        // A compacted row has up to four slots for each item. It grows by half a slot for each item before it is
        // compacted again, and by up to one more with the demands before the next truck.
        int slots = 6 * contents.Length + 16;
        _capacity = capacity;
        _items = new int[slots];
        _slotOf = new int[contents.Length];
        _reached = new int[contents.Length];
        _contents = new double[slots];
        _widths = new double[slots];
        _groups = new (double, int)[slots / 4];
        ILookup<bool, int> byWidth = Enumerable.Range(0, contents.Length).ToLookup(item => widths[item] > 0);
        foreach (int item in byWidth[false])
        {
            Append(item, contents[item], width: 0);
        }

        _groups[0] = (double.PositiveInfinity, EndGroup());
        foreach (int item in byWidth[true])
        {
            Append(item, contents[item], widths[item]);
        }
    }

    public readonly double this[int item] => _contents[_slotOf[item]];

    public static GroupedWaterFilling Of(ResolvedScenario scenario, double[] contents, double[] widths) =>
        new(contents, widths, scenario.Capacity);

    /// <summary>
    /// Whether so few of the items are demanded in a cycle that it beats <see cref="PlainWaterFilling"/>.
    /// </summary>
    public static bool IsFaster(ResolvedScenario scenario) => scenario.Items.Count > 200 + 3 * scenario.DemandsPerCycle;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Drain(int item, double size)
    {
        int slot = _slotOf.At(item);
        return _contents.At(slot < _firstLoose ? MoveToEnd(slot) : slot) -= size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(Span<TruckLine> lines, out double height)
    {
        if (_end > _compactAt)
        {
            Compact();
        }

        height = FindHeight();
        int end = GatherLooseBelow(height);

        // The range ends on an item. Empty slots also write a line, which could otherwise lie past the end of lines.
        Range raised = _groups[_lowest].End..(_items.AsSpan(0, end).LastIndexOfAnyExcept(Empty) + 1);

        // Up to three loose items make way, so that the group ends on a multiple of four.
        for (_firstLoose = VectorArray.Padded(end); _end < _firstLoose; _end++)
        {
            _items[_end] = Empty;
        }

        for (; end < _firstLoose && _items[end] != Empty; end++)
        {
            MoveToEnd(end);
        }

        _groups[++_lowest] = (height, _firstLoose);
        return Raise(raised, height, lines);
    }

    /// <summary>Puts the loose items below the height before the others, and returns the slot after them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly int GatherLooseBelow(double height)
    {
        Span<int> slotOf = _slotOf;
        Span<int> items = _items;
        Span<double> contents = _contents;
        Span<double> widths = _widths;
        int next = _firstLoose;
        foreach (int slot in VectorArray.Below(_contents, height, _widths, offset: 0, _firstLoose, _end, _reached))
        {
            (contents.At(slot), contents.At(next)) = (contents.At(next), contents.At(slot));
            (widths.At(slot), widths.At(next)) = (widths.At(next), widths.At(slot));
            (items.At(slot), items.At(next)) = (items.At(next), items.At(slot));
            (slotOf.At(items.At(slot)), slotOf.At(items.At(next))) = (slot, next);
            next++;
        }

        return next;
    }

    /// <summary>
    /// Finds the height that fills a truck, and dissolves the groups below it. Each of those counts as one wide item.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FindHeight()
    {
        Range loose = (_firstLoose / 4)..(VectorArray.Padded(_end) / 4);
        Span<Vector256<double>> contents = _contents.AsVectors()[loose];
        Span<Vector256<double>> widths = _widths.AsVectors()[loose];
        (double volume, double floodedWidth) = (_capacity, 0);
        double height = WaterFilling.Height(contents, widths, volume);
        for (; _groups[_lowest].Height < height; _lowest--)
        {
            Range group = (_groups[_lowest - 1].End / 4)..(_groups[_lowest].End / 4);
            double width = VectorArray.Sum(_widths.AsVectors()[group]);
            volume += width * _groups[_lowest].Height;
            floodedWidth += width;
            height = WaterFilling.Height(contents, widths, volume, height, floodedWidth);
        }

        return height;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly int Raise(Range slots, double height, Span<TruckLine> lines)
    {
        Span<int> items = _items.AsSpan(slots);
        Span<double> contents = _contents.AsSpan(slots);
        Span<double> widths = _widths.AsSpan(slots);
        double negligible = Truck.Negligible * _capacity;
        (int count, int slot) = (0, 0);
        for (; Avx512F.IsSupported && slot + 8 <= items.Length && count + 8 <= lines.Length; slot += 8)
        {
            Vector512<double> filled = Vector512.LoadUnsafe(ref widths.At(slot)) * height;
            Vector512<double> loads = filled - Vector512.LoadUnsafe(ref contents.At(slot));
            filled.StoreUnsafe(ref contents.At(slot));
            count += WriteLines(Vector256.LoadUnsafe(ref items.At(slot)), loads, negligible, ref lines.At(count));
        }

        for (; slot < items.Length; slot++)
        {
            // The line is always written, and kept only if it has a load: a branch here could not be predicted.
            double filled = widths.At(slot) * height;
            double load = filled - contents.At(slot);
            contents.At(slot) = filled;
            lines.At(count) = new TruckLine(items[slot], load);
            count += load > negligible ? 1 : 0;
        }

        return count;
    }

    /// <summary>Writes eight lines, first those whose loads count, and returns how many those are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteLines(Vector256<int> items, Vector512<double> loads, double negligible, ref TruckLine lines)
    {
        Vector512<long> isKept = Vector512.GreaterThan(loads, Vector512.Create(negligible)).AsInt64();
        Vector512<long> keptItems = Avx512F.Compress(default, isKept, Avx512F.ConvertToVector512Int64(items));
        Vector512<long> keptLoads = Avx512F.Compress(default, isKept, loads.AsInt64());
        ref long words = ref Unsafe.As<TruckLine, long>(ref lines);
        Avx512F.PermuteVar8x64x2(keptItems, Vector512.Create(0, 8, 1, 9, 2, 10, 3, 11L), keptLoads)
            .StoreUnsafe(ref words);
        Avx512F.PermuteVar8x64x2(keptItems, Vector512.Create(4, 12, 5, 13, 6, 14, 7, 15L), keptLoads)
            .StoreUnsafe(ref words, 8);
        return (int)ulong.PopCount(isKept.ExtractMostSignificantBits());
    }

    /// <summary>Closes up the empty slots, and drops the groups that have no items left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compact()
    {
        (int groups, int end, int slot) = (_lowest + 1, _end, 0);
        (_lowest, _end) = (-1, 0);
        for (int group = 0; group <= groups; group++)
        {
            (int start, int last) = (_end, group < groups ? _groups[group].End : end);
            (_end, slot) = (CloseUp(slot, last, start), last);
            if (group == 0 || (group < groups && _end > start))
            {
                _groups[++_lowest] = (_groups[group].Height, EndGroup());
            }
        }

        _contents.AsSpan(_end..end).Clear();
        _widths.AsSpan(_end..end).Clear();
        _compactAt = _end + _slotOf.Length / 2;
    }

    /// <summary>Moves the items in a range of slots down to start at another, and returns the next free slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly int CloseUp(int from, int to, int first)
    {
        Span<int> slotOf = _slotOf;
        Span<int> items = _items;
        Span<double> contents = _contents;
        Span<double> widths = _widths;
        int next = first;
        for (int slot = from; slot < to; slot++)
        {
            int item = items.At(slot);
            (items.At(next), contents.At(next), widths.At(next)) = (item, contents.At(slot), widths.At(slot));
            next += item != Empty ? 1 : 0;
        }

        for (int slot = first; slot < next; slot++)
        {
            slotOf.At(items.At(slot)) = slot;
        }

        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MoveToEnd(int slot)
    {
        (int item, double content, double width) = (_items.At(slot), _contents.At(slot), _widths.At(slot));
        (_items.At(slot), _contents.At(slot), _widths.At(slot)) = (Empty, 0, 0);
        return Append(item, content, width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Append(int item, double content, double width)
    {
        (_items.At(_end), _contents.At(_end), _widths.At(_end), _slotOf.At(item)) = (item, content, width, _end);
        return _end++;
    }

    private int EndGroup()
    {
        while (_end % 4 != 0)
        {
            (_items[_end], _contents[_end], _widths[_end++]) = (Empty, 0, 0);
        }

        return _firstLoose = _end;
    }
}
