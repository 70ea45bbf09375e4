using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Demand;

/// <summary>
/// Sorts the demands of a window of time, in linear time and almost without comparing any. Equal times keep their
/// order.
/// </summary>
/// <remarks>
/// The window is cut into far more slots than it has demands, with a bit for each. A demand sets the bit of its slot,
/// and its rank is then the number of bits set before that one. One or two in a hundred find their slot taken and take
/// the next free one; only those are moved back to their places by comparison.
/// </remarks>
internal sealed class TimeSorter
{
    private const int SlotsPerWord = 64;

    /// <summary>More slots mean fewer collisions, but in a window too long for the cache they cost more.</summary>
    private const int SlotsPerDemand = 32;
    private const int SlotsPerDemandOutOfCache = 16;

    // In the order of adding.
    private DemandEvent[] _demands = [];
    private uint[] _slots = [];

    private ulong[] _taken = [];
    private int[] _takenThrough = [];
    private uint[] _displaced = [];
    private DemandEvent[] _sorted = [];
    private int _displacedCount;
    private int _slotCount;
    private double _start;
    private double _end;
    private double _slotsPerTime;

    public int Count { get; private set; }

    /// <summary>The demands in order of time, after <see cref="Sort"/>.</summary>
    public Span<DemandEvent> Sorted => _sorted.AsSpan(0, Count);

    /// <summary>Starts an empty window, in which demands are expected at this rate.</summary>
    public void Begin(double start, double end, double rate)
    {
        _taken.AsSpan(0, Math.Min(WordsFor(Count), _taken.Length)).Clear();
        bool isInCache = (end - start) * rate < 2 * DemandModel.WindowDemandsInCache;
        _slotsPerTime = rate * (isInCache ? SlotsPerDemand : SlotsPerDemandOutOfCache);
        (Count, _displacedCount, _start, _end) = (0, 0, start, end);
        _slotCount = (int)((end - start) * _slotsPerTime);
        Grow(0);
    }

    /// <summary>
    /// Adds an item's demands, from the one at <paramref name="time"/> until the window or the draws run out. Returns
    /// how many it added, and leaves the time at the next one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int item, ref double time, Draws draws)
    {
        Debug.Assert(time >= _start && time < _end && draws.Count > 0);
        if (Count + draws.Count > _demands.Length)
        {
            Grow(draws.Count);
        }

        return Add(item, ref time, ref draws.Gaps, draws.MeanGap, ref draws.Sizes, draws.SizeUnit, draws.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort()
    {
        Span<ulong> taken = _taken.AsSpan(0, WordsFor(Count));
        Span<int> takenThrough = _takenThrough.AsSpan(0, taken.Length);
        for (int word = 0, total = 0; word < taken.Length; word++)
        {
            takenThrough[word] = total += BitOperations.PopCount(taken[word]);
        }

        ReadOnlySpan<uint> slots = _slots.AsSpan(0, Count);
        Span<DemandEvent> demands = _demands;
        Span<DemandEvent> sorted = _sorted;
        for (int i = 0; i < slots.Length; i++)
        {
            sorted.At(Rank(slots[i], taken, takenThrough)) = demands.At(i);
        }

        foreach (uint slot in _displaced.AsSpan(0, _displacedCount))
        {
            MoveBack(Rank(slot, taken, takenThrough));
        }
    }

    /// <summary>The bits set up to the end of the slot's word, less those from the slot on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Rank(uint slot, Span<ulong> taken, Span<int> takenThrough)
    {
        int word = (int)(slot / SlotsPerWord);
        return takenThrough.At(word) - BitOperations.PopCount(taken.At(word) >> (int)slot);
    }

    /// <summary>It calls nothing and takes plain references, so that all its variables stay in registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int Add(
        int item, ref double time, ref float gaps, double meanGap, ref float sizes, double sizeUnit, nint most)
    {
        (double start, double end, double slotsPerTime, double now) = (_start, _end, _slotsPerTime, time);
        var means = Vector128.Create(meanGap, sizeUnit);
        ref ulong taken = ref _taken.At(0);
        ref uint slots = ref _slots.At(Count);
        ref DemandEvent demand = ref _demands.At(Count);
        nint added = 0;
        do
        {
            uint slot = (uint)double.ConvertToIntegerNative<int>((now - start) * slotsPerTime);
            ref ulong word = ref Unsafe.Add(ref taken, slot / SlotsPerWord);
            if ((word & (1UL << (int)slot)) != 0)
            {
                do
                {
                    word = ref Unsafe.Add(ref taken, ++slot / SlotsPerWord);
                }
                while ((word & (1UL << (int)slot)) != 0);
                _displaced.At(_displacedCount++) = slot;
            }

            word |= 1UL << (int)slot;
            Unsafe.Add(ref slots, added) = slot;

            // Widened as a pair: the scalar conversion would wait for whatever last used its register.
            var units = Vector128.Create(Unsafe.Add(ref gaps, added), Unsafe.Add(ref sizes, added), 0, 0);
            Vector128<double> gapAndSize = Vector128.WidenLower(units) * means;
            demand = new DemandEvent(now, gapAndSize[1], item);
            demand = ref Unsafe.Add(ref demand, 1);
            now += gapAndSize[0];
        }
        while (++added < most && now < end);

        time = now;
        Count += (int)added;
        return (int)added;
    }

    /// <summary>
    /// One step of insertion sort. Taken in the order of displacement these steps sort the whole: all slots that a
    /// demand passed were taken before it, and so are already in order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveBack(int rank)
    {
        DemandEvent demand = _sorted[rank];
        for (; rank > 0 && _sorted[rank - 1].Time > demand.Time; rank--)
        {
            _sorted[rank] = _sorted[rank - 1];
        }

        _sorted[rank] = demand;
    }

    /// <summary>Past the last slot there is room for every demand to be displaced.</summary>
    private int WordsFor(int demands) => (_slotCount + demands) / SlotsPerWord + 2;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int more)
    {
        Buffers.Reserve(ref _demands, Count + more);
        Buffers.Reserve(ref _slots, _demands.Length);
        Buffers.Reserve(ref _sorted, _demands.Length);
        Buffers.Reserve(ref _displaced, _demands.Length);
        Buffers.Reserve(ref _taken, WordsFor(_demands.Length));
        Buffers.Reserve(ref _takenThrough, WordsFor(_demands.Length));
    }
}
