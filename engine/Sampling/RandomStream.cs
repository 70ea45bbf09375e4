using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FullTruckload.Sim.Sampling;

/// <summary>
/// A stretch of the SplitMix64 sequence (Steele, Lea and Flood, 2014), read by index. It has no state, so a draw does
/// not depend on how many are made at once, in what order, or on which thread.
/// </summary>
/// <remarks>
/// Streams start at hashed points of one cycle of 2⁶⁴ outputs. Any two of n streams of length m overlap with
/// probability about n²m / 2⁶⁴, which is 5 × 10⁻⁶ for a thousand streams of 10⁸.
/// </remarks>
internal readonly struct RandomStream(ulong origin)
{
    /// <summary>Recorded in results. Raise it with any change to the numbers that a seed gives.</summary>
    public const int Version = 2;

    public const ulong Gamma = 0x9E3779B97F4A7C15;
    public const ulong FirstMultiplier = 0xBF58476D1CE4E5B9;
    public const ulong SecondMultiplier = 0x94D049BB133111EB;

    /// <summary>Branches lie 2⁴⁸ outputs apart, further than the longest run reads.</summary>
    private const ulong BranchStride = unchecked(Gamma << 48);

    public static RandomStream For(long seed, int replication, string item, string purpose) =>
        For(seed, replication, Hash(item, purpose));

    /// <summary>The same stream, from a <see cref="Hash"/> that serves all replications.</summary>
    public static RandomStream For(long seed, int replication, ulong itemAndPurpose) =>
        new(Absorb(Absorb(itemAndPurpose, (ulong)seed), (ulong)replication));

    public static ulong Hash(string item, string purpose) => Absorb(Absorb(0, item), purpose);

    /// <summary>A stream that does not overlap this one, for a draw that needs more than one number.</summary>
    public RandomStream Branch(int number) => new(origin + (ulong)number * BranchStride);

    public ulong Bits(long index) => Mix(origin + (ulong)(index + 1) * Gamma);

    /// <summary>Uniform on (0, 1), with 52 bits.</summary>
    public double Uniform(long index) => ((Bits(index) >> 12) + 0.5) / (1L << 52);

    /// <summary>
    /// The stream as 32-bit words, from an even position: the low half of each output, then its high half.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VectorStream Vectors(long firstWord) => new(origin + (ulong)(firstWord >> 1) * Gamma);

    private static ulong Absorb(ulong hash, string text)
    {
        foreach (char letter in text)
        {
            hash = Absorb(hash, letter);
        }

        return Absorb(hash, (ulong)text.Length);
    }

    private static ulong Absorb(ulong hash, ulong value) => Mix(hash + (value + 1) * Gamma);

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * FirstMultiplier;
        z = (z ^ (z >> 27)) * SecondMultiplier;
        return z ^ (z >> 31);
    }
}

/// <summary>Reads a <see cref="RandomStream"/> sixteen words at a time.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct VectorStream(ulong state)
{
    private const ulong Gamma = RandomStream.Gamma;

    private Vector512<ulong> _states = Vector512.Create(state) + unchecked(Vector512.Create(
        Gamma, 2 * Gamma, 3 * Gamma, 4 * Gamma, 5 * Gamma, 6 * Gamma, 7 * Gamma, 8 * Gamma));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<int> Next()
    {
        Vector512<ulong> z = _states;
        _states += Vector512.Create(unchecked(8 * Gamma));
        z = (z ^ (z >> 30)) * RandomStream.FirstMultiplier;
        z = (z ^ (z >> 27)) * RandomStream.SecondMultiplier;
        return (z ^ (z >> 31)).AsInt32();
    }
}
