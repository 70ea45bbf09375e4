using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Expectations;

/// <summary>
/// The time that an item spends at each shortfall y of its inventory position, weighted by each of its
/// <see cref="AgeTerms"/>. A bin holds four moments of y.
/// </summary>
/// <remarks>
/// Bins are laid out as floating-point numbers are: even near 0, and then twice as wide in each octave. So they follow
/// from the scenario alone, and a lumpy item's small shortfalls are resolved beside its large ones.
/// </remarks>
internal struct PositionHistogram
{
    private const int FractionBits = 52;
    private const int LeastSpare = 16;

    private readonly double _perWidth;
    private readonly double _perOctave;
    private readonly int _shift;
    private readonly int _terms;

    // For each bin and term: Σ w, Σ wt, Σ wt² and Σ wt³, where t is the distance from the bin's edge nearest to 0.
    private Vector256<double>[] _moments = [];
    private int _first;
    private int _count;

    /// <param name="width">That of the bins near 0.</param>
    /// <param name="evenBins">About how many are to have that width.</param>
    /// <param name="terms">The number of weights.</param>
    public PositionHistogram(double width, int evenBins, int terms)
    {
        uint perOctave = BitOperations.RoundUpToPowerOf2((uint)evenBins);
        (_perWidth, _perOctave, _shift, _terms) =
            (1 / width, perOctave, FractionBits - BitOperations.Log2(perOctave), terms);
    }

    /// <summary>The first term's moments in the bin of a shortfall. Add a weight times the powers to each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Vector256<double> BinOf(double shortfall, out Vector256<double> powers)
    {
        double place = Math.Abs(shortfall) * _perWidth + _perOctave;
        long edge = BitConverter.DoubleToInt64Bits(place) >> _shift;
        double t = place - BitConverter.Int64BitsToDouble(edge << _shift);
        powers = Vector256.Create(1, t, t * t, t * t * t);

        // Bins below 0 mirror those above.
        int bin = (int)(edge - (BitConverter.DoubleToInt64Bits(_perOctave) >> _shift))
            ^ (int)(BitConverter.DoubleToInt64Bits(shortfall) >> 63);
        if ((uint)(bin - _first) >= (uint)_count)
        {
            Cover(bin, bin + 1);
        }

        return ref _moments.At((bin - _first) * _terms);
    }

    public readonly void Clear() => Array.Clear(_moments);

    /// <summary>Pools another of the same layout with this one.</summary>
    public void Add(in PositionHistogram other)
    {
        if (other._first < _first || other._first + other._count > _first + _count)
        {
            Cover(other._first, other._first + other._count);
        }

        Span<double> own =
            MemoryMarshal.Cast<Vector256<double>, double>(_moments.AsSpan((other._first - _first) * _terms));
        ReadOnlySpan<double> added = MemoryMarshal.Cast<Vector256<double>, double>(other._moments.AsSpan());
        for (int i = 0; i < added.Length; i++)
        {
            own[i] += added[i];
        }
    }

    /// <summary>
    /// The shortfalls of Gauss's rule, two for each bin, and the weights of the terms at each. That is exact for a
    /// cubic, and for a bin that holds no more than two values.
    /// </summary>
    public readonly (List<double> Shortfalls, List<double> Weights) Nodes()
    {
        (List<double> shortfalls, List<double> weights) = (new(2 * _count), new(2 * _count * _terms));
        ReadOnlySpan<double> all = MemoryMarshal.Cast<Vector256<double>, double>(_moments.AsSpan());
        for (int bin = _first; bin < _first + _count; bin++)
        {
            ReadOnlySpan<double> sums = all.Slice(4 * (bin - _first) * _terms, 4 * _terms);
            if (!(sums[0] > 0))
            {
                continue;
            }

            long edge = (BitConverter.DoubleToInt64Bits(_perOctave) >> _shift) + (bin < 0 ? ~bin : bin);
            double start = BitConverter.Int64BitsToDouble(edge << _shift);
            (double low, double high) = GaussNodes(sums, BitConverter.Int64BitsToDouble((edge + 1) << _shift) - start);
            for (int node = 0; node < (high > low ? 2 : 1); node++)
            {
                (double own, double other) = node == 0 ? (low, high) : (high, low);
                shortfalls.Add((start - _perOctave + own) / (bin < 0 ? -_perWidth : _perWidth));
                for (int at = 0; at < sums.Length; at += 4)
                {
                    weights.Add(high > low ? (sums[at + 1] - other * sums[at]) / (own - other) : sums[at]);
                }
            }
        }

        return (shortfalls, weights);
    }

    /// <summary>Both are the mean where the bin's values differ by no more than rounding.</summary>
    private static (double Low, double High) GaussNodes(ReadOnlySpan<double> sums, double width)
    {
        double mean = Math.Clamp(sums[1] / sums[0], 0, width);
        double variance = sums[2] / sums[0] - mean * mean;
        if (variance < 1e-9 * width * width)
        {
            return (mean, mean);
        }

        double lean = (sums[3] / sums[0] - mean * (3 * variance + mean * mean)) / (2 * variance);
        double reach = Math.Sqrt(variance + lean * lean);
        return (Math.Max(mean + lean - reach, 0), Math.Min(mean + lean + reach, width));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Cover(int first, int end)
    {
        (int oldFirst, int oldEnd) = _count > 0 ? (_first, _first + _count) : (first, first);
        int spare = Math.Max(_count / 2, LeastSpare);
        (first, end) = (first < oldFirst ? first - spare : oldFirst, end > oldEnd ? end + spare : oldEnd);
        var moments = new Vector256<double>[(end - first) * _terms];
        _moments.CopyTo(moments, (oldFirst - first) * _terms);
        (_moments, _first, _count) = (moments, first, end - first);
    }
}
