using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// Vessels of which a truck visits only those that it raises, and those demanded since they were raised.
/// </summary>
/// <remarks>
/// A truck raises all that it reaches to one height, and they stay there until they are demanded or a later truck pours
/// higher. So the items form terraces, and lie in a row of slots from the highest terrace to the lowest. After those
/// come the loose items, each at a height of its own. A demand moves its item there, and leaves an empty slot of width
/// 0. Terraces end on multiples of four slots, and terrace 0 is an empty one that no truck floods.
/// </remarks>
internal struct Terraces : IVessels<Terraces>
{
    private const int Empty = -1;

    private readonly double _capacity;
    private readonly int[] _slotOf;
    private readonly int[] _reached;
    private readonly int[] _items;
    private readonly double[] _contents;
    private readonly double[] _widths;
    private readonly (double Height, int End)[] _terraces;
    private int _lowest;
    private int _firstLoose;
    private int _end;
    private int _tidyAt;

    private Terraces(double[] contents, double[] widths, double capacity)
    {
        // A tidy row has up to four slots an item. It grows by half a slot each before it is due to be tidied, and by
        // one each with the demands before the next truck.
        int slots = 6 * contents.Length + 16;
        (_capacity, _items) = (capacity, new int[slots]);
        (_slotOf, _reached) = (new int[contents.Length], new int[contents.Length]);
        (_contents, _widths, _terraces) = (new double[slots], new double[slots], new (double, int)[slots / 4]);
        ILookup<bool, int> byWidth = Enumerable.Range(0, contents.Length).ToLookup(item => widths[item] > 0);
        foreach (int item in byWidth[false])
        {
            Append(item, contents[item], width: 0);
        }

        _terraces[0] = (double.PositiveInfinity, EndTerrace());
        foreach (int item in byWidth[true])
        {
            Append(item, contents[item], widths[item]);
        }
    }

    public readonly double this[int item] => _contents[_slotOf[item]];

    public static Terraces Of(Scenario scenario, double[] contents, double[] widths) =>
        new(contents, widths, scenario.Capacity);

    /// <summary>
    /// Whether so few of the items are demanded in a cycle that this is faster than a <see cref="Basin"/>.
    /// </summary>
    public static bool Suit(Scenario scenario) => scenario.Items.Count > 200 + 3 * scenario.DemandsPerCycle();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Drain(int item, double size)
    {
        int slot = _slotOf.At(item);
        return _contents.At(slot < _firstLoose ? MoveToEnd(slot) : slot) -= size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(Span<TruckLine> lines, out double height)
    {
        if (_end > _tidyAt)
        {
            Tidy();
        }

        height = Flood();
        int end = GatherLooseBelow(height);

        // With an item in the last slot, the line that an empty one writes is never past the end.
        Range raised = _terraces[_lowest].End..(_items.AsSpan(0, end).LastIndexOfAnyExcept(Empty) + 1);

        // Up to three loose items make way, so that the terrace ends on a multiple of four.
        for (_firstLoose = Fours.Padded(end); _end < _firstLoose; _end++)
        {
            _items[_end] = Empty;
        }

        for (; end < _firstLoose && _items[end] != Empty; end++)
        {
            MoveToEnd(end);
        }

        _terraces[++_lowest] = (height, _firstLoose);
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
        foreach (int slot in Fours.Below(_contents, height, _widths, offset: 0, _firstLoose, _end, _reached))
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
    /// Finds the height, and gives up the terraces below it. To the loose items they are as one vessel.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Flood()
    {
        Range loose = (_firstLoose / 4)..(Fours.Padded(_end) / 4);
        Span<Vector256<double>> contents = _contents.ByFours()[loose];
        Span<Vector256<double>> widths = _widths.ByFours()[loose];
        (double volume, double floodedWidth) = (_capacity, 0);
        double height = WaterFilling.Height(contents, widths, volume);
        for (; _terraces[_lowest].Height < height; _lowest--)
        {
            double width = Fours.Sum(_widths.ByFours()[(_terraces[_lowest - 1].End / 4)..(_terraces[_lowest].End / 4)]);
            volume += width * _terraces[_lowest].Height;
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
        int count = 0;
        for (int slot = 0; slot < items.Length; slot++)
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

    /// <summary>Closes up the empty slots, and drops the terraces that hold no others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tidy()
    {
        (int terraces, int end, int slot) = (_lowest + 1, _end, 0);
        (_lowest, _end) = (-1, 0);
        for (int terrace = 0; terrace <= terraces; terrace++)
        {
            (int start, int last) = (_end, terrace < terraces ? _terraces[terrace].End : end);
            (_end, slot) = (CloseUp(slot, last, start), last);
            if (terrace == 0 || (terrace < terraces && _end > start))
            {
                _terraces[++_lowest] = (_terraces[terrace].Height, EndTerrace());
            }
        }

        _contents.AsSpan(_end..end).Clear();
        _widths.AsSpan(_end..end).Clear();
        _tidyAt = _end + _slotOf.Length / 2;
    }

    /// <summary>Moves the items of some slots down to another, and returns the slot after them.</summary>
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

    private int EndTerrace()
    {
        while (_end % 4 != 0)
        {
            (_items[_end], _contents[_end], _widths[_end++]) = (Empty, 0, 0);
        }

        return _firstLoose = _end;
    }
}
