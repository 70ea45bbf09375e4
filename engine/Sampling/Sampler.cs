using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FullTruckload.Sim.Sampling;

/// <summary>
/// Draws from a <see cref="Distribution"/>, in single precision and in multiples of its
/// <see cref="Distribution.Unit"/>. Users scale the draws in double precision, so no mean is out of range and a
/// constant is exact.
/// </summary>
internal abstract class Sampler
{
    /// <summary>Draws are made in multiples of this: one vector.</summary>
    public const int Batch = 16;

    /// <summary>
    /// Writes the draws numbered from <paramref name="first"/>. Both it and the length are whole batches.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(RandomStream stream, long first, Span<float> draws)
    {
        Debug.Assert(first % Batch == 0 && draws.Length % Batch == 0);
        Fill(stream, first, MemoryMarshal.Cast<float, Vector512<float>>(draws));
    }

    protected abstract void Fill(RandomStream stream, long first, Span<Vector512<float>> vectors);
}
