using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace FullTruckload.Sim.Numerics;

internal static class Buffers
{
    /// <summary>
    /// Makes a reusable buffer at least this long, keeping its contents. The slack makes regrowth rare.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reserve<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            Array.Resize(ref buffer, length + length / 2);
        }
    }

    /// <summary>Asks for an element to be fetched into the cache. An index out of range does no harm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref T first, int index)
        where T : unmanaged
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((T*)Unsafe.AsPointer(ref first) + index);
        }
    }

    /// <summary>
    /// An element, with its index checked in debug builds only, where the tests run. It is for the loops that run once
    /// a demand, and for indices that the engine made itself.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this T[] array, int index)
    {
        Debug.Assert((uint)index < (uint)array.Length);
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)index);
    }

    /// <inheritdoc cref="At{T}(T[], int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this Span<T> span, int index)
    {
        Debug.Assert((uint)index < (uint)span.Length);
        return ref Unsafe.Add(ref MemoryMarshal.GetReference(span), (uint)index);
    }

    /// <inheritdoc cref="At{T}(T[], int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this Span<T> span, nint index)
    {
        Debug.Assert((nuint)index < (uint)span.Length);
        return ref Unsafe.Add(ref MemoryMarshal.GetReference(span), index);
    }
}
