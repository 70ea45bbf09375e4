using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Demand;

/// <summary>
/// The history that <see cref="EventQueue"/> gives, with its times equal to within rounding, but not put in order. For
/// a window of time it keeps each item's demands apart, as the running totals of <see cref="RunningTotals"/>.
/// </summary>
/// <remarks>The buffers are kept from one replication to the next, and none grows with the length of the run.</remarks>
internal sealed class DemandRuns : IGeneratedDemand
{
    private readonly Timeline _timeline = new();
    private double[] _times = [];
    private double[] _units = [];

    // Where rates drift, times are first added up on the items' own clocks, here.
    private double[] _ownTimes = [];
    private nint[] _firsts = [];

    // Demands are added four at a time, so each window starts again with the last four of the window before. This is
    // how many of them were in that window.
    private int[] _repeated = [];
    private int _itemCount;
    private double _windowLength;

    public RunningTotals Totals
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_times, _units);
    }

    /// <summary>The index of each item's first demand in the window.</summary>
    public ReadOnlySpan<nint> Firsts => _firsts.AsSpan(0, _itemCount);

    public TimeTicks Ticks { get; } = new();

    public double WindowStart => _timeline.WindowStart;

    /// <inheritdoc cref="ItemClocks.SlownessAt"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SlownessAt(double time) => _timeline.Clocks?.SlownessAt(time) ?? 1;

    public void Start(DemandModel model, Trial trial, double horizon)
    {
        _timeline.Start(model, trial, horizon, model.SweepStepLength, model.SweepSteps);
        (_itemCount, _windowLength) = (model.Processes.Length, model.SweepSteps * model.SweepStepLength);
        Buffers.Reserve(ref _firsts, _itemCount);
        Buffers.Reserve(ref _repeated, _itemCount);
        Array.Clear(_repeated, 0, _itemCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryTake(out DemandBlock block)
    {
        if (!_timeline.TryAdvance())
        {
            block = default;
            return false;
        }

        Ticks.StartWindow(WindowStart, _windowLength);
        Span<Cursor> cursors = _timeline.Cursors;
        (double end, int next, int count) = (_timeline.WindowEnd, 0, 0);
        for (int item = 0; item < cursors.Length; item++)
        {
            int first = next + _repeated[item];
            _firsts[item] = first;
            int lastFour = _timeline.Clocks is { } clocks
                ? AddDrifting(ref cursors[item], item, next, clocks) - 4
                : AddItem(ref cursors[item], ref _times, next, end) - 4;
            Vector256<double> isInWindow = Vector256.LessThan(_times.VectorAt(lastFour), Vector256.Create(end));
            _repeated[item] = (int)uint.PopCount(isInWindow.ExtractMostSignificantBits());
            count += lastFour + _repeated[item] - first;
            Ticks.Add(_times, first, lastFour + 4);
            next = lastFour + 4 + TimeTicks.Padding;
        }

        block = new DemandBlock([], end, _timeline.EndsEpoch) { Count = count };
        return true;
    }

    /// <summary>
    /// Adds an item's demands four at a time until they pass the end of the window, and returns the next free index.
    /// The cursor is left before the last four.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddItem(ref Cursor cursor, ref double[] times, int index, double end)
    {
        Reserve(ref times, index);
        (times.At(index), _units.At(index)) = (cursor.Arrival, 0);
        do
        {
            Draws draws = cursor.Next(_timeline.Draws);
            Reserve(ref times, index + draws.Count);
            int added = Add(draws, ref times.At(index), ref _units.At(index), end);
            cursor.Used += added;
            index += added;
        }
        while (times.At(index) < end);

        cursor.Used -= 4;
        cursor.Arrival = times.At(index - 4);
        return index;
    }

    /// <summary>The same on the item's own clock, which is then set to the real time for the next window.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int AddDrifting(ref Cursor cursor, int item, int index, ItemClocks clocks)
    {
        int next = AddItem(ref cursor, ref _ownTimes, index, clocks.End(item));
        Reserve(ref _times, next);
        clocks.ToRealTimes(item, _ownTimes, _times, index);
        cursor.Arrival += _timeline.WindowEnd - clocks.End(item);
        return next;
    }

    /// <summary>It calls nothing, so that all its variables stay in registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int Add(in Draws draws, ref double times, ref double units, double end)
    {
        ref float gaps = ref draws.Gaps;
        ref float sizes = ref draws.Sizes;
        (Vector256<double> time, Vector256<double> unit) = (Vector256.Create(times), Vector256.Create(units));
        (Vector256<double> mean, int most) = (Vector256.Create(draws.MeanGap), draws.Count);
        nuint added = 0;
        do
        {
            Vector256<double> gap = Vector256.WidenLower(Vector128.LoadUnsafe(ref gaps, added).ToVector256Unsafe());
            Vector256<double> size = Vector256.WidenLower(Vector128.LoadUnsafe(ref sizes, added).ToVector256Unsafe());
            Extend(ref time, Prefix(gap) * mean).StoreUnsafe(ref times, added + 1);
            Extend(ref unit, Prefix(size)).StoreUnsafe(ref units, added + 1);
            added += 4;
        }
        while (added < (uint)most && time.ToScalar() < end);

        return (int)added;
    }

    /// <summary>
    /// Running sums: a, a + b, (a + b) + c and (a + b) + (c + d). In this order, rounding cannot make them decrease.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Prefix(Vector256<double> values)
    {
        Vector256<double> odd = Vector256.Create(0, -1, 0, -1L).AsDouble();
        Vector256<double> upper = Vector256.Create(0, 0, -1, -1L).AsDouble();
        Vector256<double> pairs = values + (Vector256.Shuffle(values, Vector256.Create(0, 0, 2, 2)) & odd);
        return pairs + (Vector256.Shuffle(pairs, Vector256.Create(1, 1, 1, 1)) & upper);
    }

    /// <summary>Adds a total to four sums, and then makes it the last of them in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Extend(ref Vector256<double> total, Vector256<double> sums)
    {
        Vector256<double> extended = total + sums;
        total += Vector256.Shuffle(sums, Vector256.Create(3, 3, 3, 3));
        return extended;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(ref double[] times, int index)
    {
        if (index + TimeTicks.Padding > times.Length)
        {
            Buffers.Reserve(ref times, index + TimeTicks.Padding);
            Buffers.Reserve(ref _units, times.Length);
        }
    }
}
