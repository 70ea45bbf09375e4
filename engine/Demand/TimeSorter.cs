using System.Numerics;
using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Demand;

/// <summary>
/// Sorts a block of demands by time, in linear time and almost without comparing any. Equal times keep their order.
/// </summary>
/// <remarks>
/// The block's span of time is cut into far more slots than there are demands, with a bit for each. A demand sets the
/// bit of its slot, and its place in the output is then the number of bits set before that one. About one in a hundred
/// finds its slot taken and takes the next free one; only those are moved back to their places by comparison.
/// </remarks>
internal sealed class TimeSorter
{
    private const int SlotsPerWord = 64;
    private const int SlotsPerDemand = 64;

    private DemandEvent[] _input = [];
    private DemandEvent[] _output = [];
    private uint[] _slots = [];
    private uint[] _displaced = [];
    private ulong[] _taken = [];
    private int[] _takenBefore = [];

    /// <summary>Room to write demands after the first <paramref name="start"/>, which are kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<DemandEvent> Input(int start, int count)
    {
        Buffers.Reserve(ref _input, start + count);
        return _input.AsSpan(start, count);
    }

    /// <summary>Sorts the first <paramref name="count"/> of the input, whose times lie from start to end.</summary>
    public ReadOnlySpan<DemandEvent> Sort(int count, double start, double end)
    {
        // Past the last slot there is room for every demand to be displaced.
        int words = (int)((long)count * (SlotsPerDemand + 1) / SlotsPerWord) + 2;
        Buffers.Reserve(ref _output, count);
        Buffers.Reserve(ref _slots, count);
        Buffers.Reserve(ref _displaced, count);
        Buffers.Reserve(ref _taken, words);
        Buffers.Reserve(ref _takenBefore, words);

        _taken.AsSpan(0, words).Clear();
        int displaced = TakeSlots(count, start, (double)count * SlotsPerDemand / (end - start));
        CountTaken(words);
        Scatter(count);
        foreach (uint slot in _displaced.AsSpan(0, displaced))
        {
            MoveBack(Place(slot, _taken, _takenBefore));
        }

        return _output.AsSpan(0, count);
    }

    private int TakeSlots(int count, double start, double slotsPerTime)
    {
        ReadOnlySpan<DemandEvent> input = _input.AsSpan(0, count);
        Span<uint> slots = _slots.AsSpan(0, count);
        Span<ulong> taken = _taken;
        int displaced = 0;
        for (int i = 0; i < input.Length; i++)
        {
            uint slot = (uint)double.ConvertToIntegerNative<int>((input[i].Time - start) * slotsPerTime);
            if ((taken[Word(slot)] & Bit(slot)) != 0)
            {
                do
                {
                    slot++;
                }
                while ((taken[Word(slot)] & Bit(slot)) != 0);
                _displaced[displaced++] = slot;
            }

            taken[Word(slot)] |= Bit(slot);
            slots[i] = slot;
        }

        return displaced;
    }

    private void CountTaken(int words)
    {
        ReadOnlySpan<ulong> taken = _taken.AsSpan(0, words);
        Span<int> takenBefore = _takenBefore.AsSpan(0, words);
        int total = 0;
        for (int i = 0; i < taken.Length; i++)
        {
            takenBefore[i] = total;
            total += BitOperations.PopCount(taken[i]);
        }
    }

    private void Scatter(int count)
    {
        ReadOnlySpan<DemandEvent> input = _input.AsSpan(0, count);
        ReadOnlySpan<uint> slots = _slots.AsSpan(0, count);
        ReadOnlySpan<ulong> taken = _taken;
        ReadOnlySpan<int> takenBefore = _takenBefore;
        Span<DemandEvent> output = _output;
        for (int i = 0; i < input.Length; i++)
        {
            output[Place(slots[i], taken, takenBefore)] = input[i];
        }
    }

    /// <summary>
    /// One step of insertion sort. Taken in the order of displacement these steps sort the whole: all slots that a
    /// demand passed were taken before it, and so are already in order.
    /// </summary>
    private void MoveBack(int place)
    {
        Span<DemandEvent> output = _output;
        DemandEvent demand = output[place];
        for (; place > 0 && output[place - 1].Time > demand.Time; place--)
        {
            output[place] = output[place - 1];
        }

        output[place] = demand;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Place(uint slot, ReadOnlySpan<ulong> taken, ReadOnlySpan<int> takenBefore) =>
        takenBefore[Word(slot)] + BitOperations.PopCount(taken[Word(slot)] & (Bit(slot) - 1));

    private static int Word(uint slot) => (int)(slot / SlotsPerWord);

    private static ulong Bit(uint slot) => 1UL << (int)slot;
}
