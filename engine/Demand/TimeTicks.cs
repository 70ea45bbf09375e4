using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Demand;

/// <summary>
/// The times of <see cref="RunningTotals"/>, rounded to 16 bits of the window. A search compares 32 of them at once, so
/// it seldom has to branch, and stops at most a few demands short of the exact place.
/// </summary>
internal sealed class TimeTicks
{
    /// <summary>The indices that must be free after an item's last time.</summary>
    public const int Padding = 32;

    private short[] _ticks = [];
    private double _middle;
    private double _perTime;

    public void StartWindow(double start, double length) =>
        (_middle, _perTime) = (start + length / 2, (ushort.MaxValue - 1) / length);

    /// <summary>Notes an item's times, from one index up to but not including another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double[] times, int from, int to)
    {
        Buffers.Reserve(ref _ticks, times.Length);
        Span<short> ticks = _ticks;
        (Vector256<double> middle, Vector256<double> perTime) = (Vector256.Create(_middle), Vector256.Create(_perTime));
        for (int next = from; next < to; next += 16)
        {
            Vector256<int> low = Eight(ref times.VectorAt(next), middle, perTime);
            Vector256.Narrow(low, Eight(ref times.VectorAt(next + 8), middle, perTime)).StoreUnsafe(ref ticks.At(next));
        }

        Vector256.Create(short.MaxValue).StoreUnsafe(ref ticks.At(to));
        Vector256.Create(short.MaxValue).StoreUnsafe(ref ticks.At(to + 16));
    }

    /// <summary>A search for the demands that are surely before a time within the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TickSearch Before(double time)
    {
        float tick = float.MaxNative((float)((time - _middle) * _perTime), short.MinValue);
        return new TickSearch(_ticks, Vector512.Create((short)float.ConvertToIntegerNative<int>(tick)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Eight(
        ref Vector256<double> times, Vector256<double> middle, Vector256<double> perTime)
    {
        Vector256<float> ticks =
            Vector256.Narrow((times - middle) * perTime, (Unsafe.Add(ref times, 1) - middle) * perTime);
        return Vector256.ConvertToInt32Native(Vector256.MinNative(ticks, Vector256.Create((float)short.MaxValue)));
    }
}

/// <summary>
/// Cuts the window at one tick. Every demand before the cut, of any item, is earlier than every one after it.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly ref struct TickSearch(Span<short> ticks, Vector512<short> cut)
{
    private readonly Span<short> _ticks = ticks;

    /// <summary>The item's first demand, from an index on, that is after the cut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint From(nint index)
    {
        uint before;
        do
        {
            before = BeforeTheCut(ref _ticks.At(index));
            index += (nint)uint.PopCount(before);
        }
        while (before == uint.MaxValue);
        return index;
    }

    /// <summary>A bit for each of 32 ticks that is before the cut, in any order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint BeforeTheCut(ref short ticks)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return (uint)Vector512.GreaterThan(cut, Vector512.LoadUnsafe(ref ticks)).ExtractMostSignificantBits();
        }

        // One byte for each. Where a lane of the later half is before the cut, so is that of the earlier.
        Vector256<short> earlier = Vector256.GreaterThan(cut.GetLower(), Vector256.LoadUnsafe(ref ticks));
        Vector256<short> later = Vector256.GreaterThan(cut.GetLower(), Vector256.LoadUnsafe(ref ticks, 16));
        return (earlier >>> 8 | later).AsByte().ExtractMostSignificantBits();
    }
}
