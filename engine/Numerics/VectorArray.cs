using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FullTruckload.Sim.Numerics;

/// <summary>
/// Vector arithmetic on arrays with a number for each item. The arrays are padded with zeros to a multiple of four.
/// Vectors are four wide on every machine, which fixes the order of each sum and so its last bit.
/// </summary>
internal static class VectorArray
{
    public static int Padded(int count) => (count + 3) & ~3;

    public static double[] Zeros(int count) => new double[Padded(count)];

    /// <summary>Zeros in which no vector straddles two cache lines, at least until the collector moves them.</summary>
    public static unsafe Memory<double> Aligned(int count)
    {
        double[] values = new double[count + 3];
        return values.AsMemory((int)(-(nint)Unsafe.AsPointer(ref values[0]) / sizeof(double) & 3), count);
    }

    public static double[] Of<T>(ReadOnlySpan<T> items, Func<T, double> value)
    {
        double[] values = Zeros(items.Length);
        for (int item = 0; item < items.Length; item++)
        {
            values[item] = value(items[item]);
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector256<double>> AsVectors(this double[] values) => MemoryMarshal.CreateSpan(
        ref Unsafe.As<double, Vector256<double>>(ref MemoryMarshal.GetArrayDataReference(values)), values.Length >> 2);

    /// <summary>Four values from any index, which is checked in debug builds only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Vector256<double> VectorAt(this double[] values, int index)
    {
        Debug.Assert(index + 4 <= values.Length);
        return ref Unsafe.As<double, Vector256<double>>(ref values.At(index));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Vector256<double> lanes)
    {
        Vector128<double> pair = lanes.GetLower() + lanes.GetUpper();
        return pair[0] + pair[1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Span<Vector256<double>> values)
    {
        Vector256<double> sum = Vector256<double>.Zero;
        foreach (Vector256<double> value in values)
        {
            sum += value;
        }

        return Sum(sum);
    }

    /// <summary>This span needs no padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        Vector256<double> fours = Vector256<double>.Zero;
        int i = 0;
        for (; i + 4 <= values.Length; i += 4)
        {
            fours += Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)i);
        }

        double sum = Sum(fours);
        for (; i < values.Length; i++)
        {
            sum += values[i];
        }

        return sum;
    }

    /// <summary>Σ valueᵢ × weightᵢ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(double[] values, double[] weights)
    {
        Span<Vector256<double>> value = values.AsVectors();
        Span<Vector256<double>> weight = weights.AsVectors();
        // Adding to two sums alternately lets the processor overlap the additions.
        (Vector256<double> sum, Vector256<double> other) = (Vector256<double>.Zero, Vector256<double>.Zero);
        for (int i = 0; i < value.Length; i++)
        {
            (sum, other) = (other, sum + value[i] * weight.At(i));
        }

        return Sum(sum + other);
    }

    /// <summary>For each change, writes its value plus a multiple of it. These spans need no padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(ReadOnlySpan<double> values, ReadOnlySpan<double> changes, double factor, Span<double> sums)
    {
        ref double value = ref MemoryMarshal.GetReference(values[..changes.Length]);
        ref double change = ref MemoryMarshal.GetReference(changes);
        ref double sum = ref MemoryMarshal.GetReference(sums[..changes.Length]);
        nuint i = 0;
        for (; i + 4 <= (uint)changes.Length; i += 4)
        {
            Vector256<double> added = Vector256.LoadUnsafe(ref change, i) * factor;
            (Vector256.LoadUnsafe(ref value, i) + added).StoreUnsafe(ref sum, i);
        }

        for (; i < (uint)changes.Length; i++)
        {
            Unsafe.Add(ref sum, i) = Unsafe.Add(ref value, i) + Unsafe.Add(ref change, i) * factor;
        }
    }

    /// <summary>The same in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> values, ReadOnlySpan<double> changes, double factor) =>
        Add(values, changes, factor, values);

    /// <summary>Writes how far each value is below 0, or else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Shortfalls(double[] values, double[] shortfalls)
    {
        for (int i = 0; i < shortfalls.Length; i += 4)
        {
            shortfalls.VectorAt(i) = Vector256.MaxNative(-values.VectorAt(i), Vector256<double>.Zero);
        }
    }

    /// <summary>A bit for each of up to 64 values, from a multiple of four on, that is above 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AboveZero(double[] values, int first)
    {
        ulong mask = 0;
        for (int i = Math.Min(first + 64, values.Length) - 4; i >= first; i -= 4)
        {
            Vector256<double> isAbove = Vector256.GreaterThan(values.VectorAt(i), Vector256<double>.Zero);
            mask = mask << 4 | isAbove.ExtractMostSignificantBits();
        }

        return mask;
    }

    /// <summary>Writes each index, from a multiple of four on, at which value &lt; factor × bound + offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<int> Below(
        double[] values, double factor, double[] bounds, double offset, int from, int end, Span<int> indices)
    {
        // A mask for 64 values at a time leaves one unpredictable branch for all of them.
        (Vector256<double> factors, Vector256<double> offsets) = (Vector256.Create(factor), Vector256.Create(offset));
        int count = 0;
        for (int first = from; first < end; first += 64)
        {
            ulong mask = 0;
            for (int i = Math.Min(first + 60, (end - 1) & ~3); i >= first; i -= 4)
            {
                Vector256<double> isBelow =
                    Vector256.LessThan(values.VectorAt(i), bounds.VectorAt(i) * factors + offsets);
                mask = mask << 4 | isBelow.ExtractMostSignificantBits();
            }

            for (mask &= ulong.MaxValue >> Math.Max(first + 64 - end, 0); mask != 0; mask &= mask - 1)
            {
                indices.At(count++) = first + (int)ulong.TrailingZeroCount(mask);
            }
        }

        return indices[..count];
    }
}
