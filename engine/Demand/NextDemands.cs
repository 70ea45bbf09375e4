using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Demand;

/// <summary>Finds the item whose next demand comes first, with no branch that depends on the times.</summary>
/// <remarks>
/// Each key is a time with the item's number in place of its last bits, so the least key names its item. Times count
/// from before the window, which leaves those bits below the rounding error of the times themselves.
/// </remarks>
internal sealed class NextDemands
{
    /// <summary>Later than any window. It is finite, since infinity with a number in its last bits is NaN.</summary>
    private const double Never = 1e300;

    private readonly double[] _keys;
    private readonly long _numberBits;

    public NextDemands(int items)
    {
        _keys = VectorArray.Zeros(items);
        _numberBits = uint.MaxValue >> int.LeadingZeroCount(_keys.Length);
        _keys.AsSpan().Fill(Never);
    }

    /// <summary>A time before all that are given.</summary>
    public double Origin { get; set; }

    /// <summary>Room for each item's time, to be followed by <see cref="Start"/>.</summary>
    public Span<double> Times => _keys;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start()
    {
        (Vector256<long> items, Vector256<long> timeBits) = (Vector256<long>.Indices, Vector256.Create(~_numberBits));
        var origin = Vector256.Create(Origin);
        foreach (ref Vector256<double> keys in _keys.AsVectors())
        {
            Vector256<double> times = Vector256.MinNative(keys - origin, Vector256.Create(Never));
            keys = (times.AsInt64() & timeBits | items).AsDouble();
            items += Vector256.Create(4L);
        }
    }

    /// <remarks>
    /// It rewrites a whole vector of keys. After a store of one key, the next load of its vector would stall.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int item, double time)
    {
        ref Vector256<double> keys = ref _keys.VectorAt(item & ~3);
        var number = Vector256.Create((long)item);
        Vector256<long> key = Vector256.Create(time - Origin).AsInt64() & Vector256.Create(~_numberBits) | number;
        Vector256<long> isOwn = Vector256.Equals(number & Vector256.Create(3L), Vector256<long>.Indices);
        keys = Vector256.ConditionalSelect(isOwn, key, keys.AsInt64()).AsDouble();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int First()
    {
        // Updating two minima alternately lets the processor overlap the comparisons.
        var least = Vector256.Create(double.PositiveInfinity);
        Vector256<double> other = least;
        foreach (Vector256<double> keys in _keys.AsVectors())
        {
            (least, other) = (other, Vector256.MinNative(least, keys));
        }

        least = Vector256.MinNative(least, other);
        Vector128<double> pair = Vector128.MinNative(least.GetLower(), least.GetUpper());
        return (int)(BitConverter.DoubleToInt64Bits(double.MinNative(pair[0], pair[1])) & _numberBits);
    }
}
