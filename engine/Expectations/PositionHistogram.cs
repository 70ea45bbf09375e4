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
internal sealed class PositionHistogram
{
    public const int MostEvenBins = 1 << 13;

    private const int FewestEvenBins = 16;
    private const int FractionBits = 52;
    private const int LeastSpare = 8;

    private readonly AgeIntegrals _ages;
    private readonly double _perGap;
    private readonly double _perWidth;
    private readonly double _perOctave;
    private readonly int _shift;
    private readonly int _terms;

    // For each bin and term: Σ w, Σ wt, Σ wt² and Σ wt³, where t is the distance from the bin's edge nearest to 0.
    private Memory<double> _moments;
    private int _first;
    private int _count;

    /// <param name="item">One with demand.</param>
    /// <param name="leadTime">The item's.</param>
    /// <param name="cycle">About the time between its orders.</param>
    /// <param name="ages">Those of its table.</param>
    public PositionHistogram(Item item, double leadTime, double cycle, AgeTerms ages)
    {
        (double width, double evenBins) = BinsFor(item, leadTime, cycle);
        uint perOctave = BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(evenBins, FewestEvenBins, MostEvenBins));
        _ages = ages.Integrals;
        _terms = ages.Rows.Length;
        _perGap = 1 / item.InterarrivalMean;
        _perWidth = 1 / width;
        _perOctave = perOctave;
        _shift = FractionBits - BitOperations.Log2(perOctave);
    }

    /// <summary>
    /// The width of the bins near 0, and how many should have it. A bin is narrow beside the length over which the
    /// item's table bends, and stays about so over the shortfalls of an order cycle.
    /// </summary>
    public static (double Width, double EvenBins) BinsFor(Item item, double leadTime, double cycle)
    {
        double ofOne = item.SizeScv > 1 ? 0.5 : Math.Max(Math.Sqrt(item.SizeScv), 0.5);
        double width = ofOne * Math.Sqrt(1 + leadTime / item.InterarrivalMean * Math.Min(item.Variability, 1)) / 6;
        double perCycle = cycle * item.ArrivalRate;
        double span = 1 + perCycle + 4 * Math.Sqrt(perCycle) + (item.LeastLine ?? 0) / item.SizeMean;
        return (width * item.SizeMean, span / width / 2);
    }

    /// <summary>Tabulates a batch, whose values it overwrites.</summary>
    /// <remarks>Each step is a loop of its own, so that the bins are known long before they are added to.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Spells spells)
    {
        if (spells.Count == 0)
        {
            return;
        }

        spells.Pad();
        if (!Locate(spells))
        {
            Cover(spells.Bins.AsSpan(0, spells.Count));
        }

        AddTerm(spells, 0);
        if (_terms > 1)
        {
            _ages.Locate(spells, _perGap);
        }

        for (int term = 1; term < _terms; term++)
        {
            _ages.Weigh(spells, term - 1);
            AddTerm(spells, term);
        }
    }

    /// <summary>Pools another of the same layout with this one.</summary>
    public void Add(PositionHistogram other)
    {
        if (other._count == 0)
        {
            return;
        }

        if (other._first < _first || other._first + other._count > _first + _count)
        {
            Cover(other._first, other._first + other._count);
        }

        VectorArray.Add(_moments.Span[(4 * (other._first - _first) * _terms)..], other._moments.Span, 1);
    }

    /// <summary>
    /// The shortfalls of Gauss's rule, two for each bin, and the weights of the terms at each. That is exact for a
    /// cubic, and for a bin that holds no more than two values.
    /// </summary>
    public (List<double> Shortfalls, List<double> Weights) Nodes()
    {
        (List<double> shortfalls, List<double> weights) = (new(2 * _count), new(2 * _count * _terms));
        ReadOnlySpan<double> all = _moments.Span;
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

    /// <summary>
    /// Finds each spell's bin and its weight in term 0, and replaces its shortfall by t. Returns whether all the bins
    /// have a place.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool Locate(Spells spells)
    {
        ref double shortfalls = ref spells.Shortfalls[0];
        ref double starts = ref spells.StartAges[0];
        ref double ends = ref spells.EndAges[0];
        ref double weights = ref spells.Weights[0];
        ref long bins = ref spells.Bins[0];
        (var perWidth, var perOctave) = (Vector512.Create(_perWidth), Vector512.Create(_perOctave));
        (var first, var last) = (Vector512.Create<long>(_first), Vector512.Create<long>(_first + _count - 1));
        (Vector512<double> perGap, int shift) = (Vector512.Create(_perGap), _shift);
        Vector512<long> outside = Vector512<long>.Zero;
        for (nuint i = 0, count = (uint)spells.Count; i < count; i += Spells.Lanes)
        {
            Vector512<double> shortfall = Vector512.LoadUnsafe(ref shortfalls, i);
            Vector512<double> place = Vector512.Abs(shortfall) * perWidth + perOctave;
            Vector512<long> edge = place.AsInt64() >>> shift;
            (place - (edge << shift).AsDouble()).StoreUnsafe(ref shortfalls, i);

            // Bins below 0 mirror those above.
            Vector512<long> bin = (edge - (perOctave.AsInt64() >>> shift))
                ^ Vector512.LessThan(shortfall, Vector512<double>.Zero).AsInt64();
            bin.StoreUnsafe(ref bins, i);
            outside |= (bin - first) | (last - bin);

            Vector512<double> length = Vector512.LoadUnsafe(ref ends, i) - Vector512.LoadUnsafe(ref starts, i);
            (length * perGap).StoreUnsafe(ref weights, i);
        }

        return outside.ExtractMostSignificantBits() == 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void AddTerm(Spells spells, int term)
    {
        Span<Vector256<double>> moments = MemoryMarshal.Cast<double, Vector256<double>>(_moments.Span)[term..];
        Span<long> bins = spells.Bins.AsSpan(0, spells.Count);
        Span<double> places = spells.Shortfalls;
        Span<double> weights = spells.Weights;
        (nint first, nint terms) = (_first, _terms);
        for (nint i = 0; i < bins.Length; i++)
        {
            moments.At(((nint)bins.At(i) - first) * terms) += Powers(places.At(i)) * Vector256.Create(weights.At(i));
        }
    }

    /// <summary>1, t, t² and t³, as (1, t, 1, t) × (1, 1, t², t²).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Powers(double t)
    {
        var all = Vector256.Create(t);
        return ((all & Vector256.Create(0, -1, 0, -1L).AsDouble()) | Vector256.Create(1.0, 0, 1, 0))
            * (((all * all) & Vector256.Create(0, 0, -1, -1L).AsDouble()) | Vector256.Create(1.0, 1, 0, 0));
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

    private void Cover(ReadOnlySpan<long> bins)
    {
        (long least, long most) = (bins[0], bins[0]);
        foreach (long bin in bins)
        {
            (least, most) = (Math.Min(least, bin), Math.Max(most, bin));
        }

        Cover((int)least, (int)most + 1);
    }

    private void Cover(int first, int end)
    {
        (int oldFirst, int oldEnd) = _count > 0 ? (_first, _first + _count) : (first, first);
        int spare = Math.Max(_count / 4, LeastSpare);
        (first, end) = (first < oldFirst ? first - spare : oldFirst, end > oldEnd ? end + spare : oldEnd);
        Memory<double> moments = VectorArray.Aligned(4 * (end - first) * _terms);
        _moments.CopyTo(moments[(4 * (oldFirst - first) * _terms)..]);
        (_moments, _first, _count) = (moments, first, end - first);
    }
}
