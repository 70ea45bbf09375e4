using System.Runtime.CompilerServices;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>The share of a pack, below 1, that rounding down withheld from an item.</summary>
internal readonly record struct Remainder(double Share, int Item);

/// <summary>Puts remainders in order: the largest first, and equal ones by item.</summary>
/// <remarks>A counting sort into twice as many buckets as remainders leaves little for insertion to do.</remarks>
internal sealed class Remainders(int items)
{
    /// <summary>If insertion takes more moves than this for each remainder, a general sort is faster.</summary>
    private const int MostMoves = 16;

    private readonly Remainder[] _sorted = new Remainder[items];
    private readonly int[] _buckets = new int[items];
    private readonly int[] _starts = new int[2 * items + 2];

    /// <summary>Room for those to be sorted, in the order of the items.</summary>
    public Remainder[] Unsorted { get; } = new Remainder[items];

    /// <summary>Sorts the first so many, whose shares are all above <paramref name="least"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Remainder> Sort(int count, double least)
    {
        Span<int> starts = _starts.AsSpan(0, 2 * count + 2);
        Span<Remainder> sorted = _sorted.AsSpan(0, count);
        starts.Clear();
        Scatter(Unsorted.AsSpan(0, count), least, _buckets, starts, sorted);
        if (!TryInsertionSort(sorted))
        {
            sorted.Sort((one, other) => (other.Share, one.Item).CompareTo((one.Share, other.Item)));
        }

        return sorted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(
        Span<Remainder> unsorted, double least, Span<int> buckets, Span<int> starts, Span<Remainder> sorted)
    {
        // Most shares are just above the least, and the square root spreads those over more buckets.
        (int last, double scale) = (2 * unsorted.Length, 2 * unsorted.Length / Math.Sqrt(1 - least));
        for (int i = 0; i < unsorted.Length; i++)
        {
            buckets.At(i) = last - double.ConvertToIntegerNative<int>(Math.Sqrt(unsorted[i].Share - least) * scale);
        }

        foreach (int bucket in buckets[..unsorted.Length])
        {
            starts.At(bucket + 1)++;
        }

        for (int bucket = 0, total = 0; bucket < starts.Length; bucket++)
        {
            starts[bucket] = total += starts[bucket];
        }

        for (int i = 0; i < unsorted.Length; i++)
        {
            sorted.At(starts.At(buckets.At(i))++) = unsorted[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryInsertionSort(Span<Remainder> remainders)
    {
        int moves = MostMoves * remainders.Length;
        for (int next = 1; next < remainders.Length && moves >= 0; next++)
        {
            (Remainder moving, int place) = (remainders[next], next);
            for (; place > 0 && remainders.At(place - 1).Share < moving.Share; place--, moves--)
            {
                remainders.At(place) = remainders.At(place - 1);
            }

            remainders.At(place) = moving;
        }

        return moves >= 0;
    }
}
