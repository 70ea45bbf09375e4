using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FullTruckload.Sim.Measures;

/// <summary>
/// Two weighted histograms of one item's shortfall x, side by side in the two lanes of a vector. A bin holds Σ w and
/// Σ wx, which gives Σ w (x − S)⁺ exactly for every S on a bin's edge.
/// </summary>
/// <remarks>
/// The number of bins is fixed. Their width is a power of two and their edges are multiples of it, so when a value
/// falls outside, the range slides or the bins merge in pairs with no loss at the edges that remain.
/// </remarks>
internal struct ShortfallHistogram(int binCount, double smallestWidth)
{
    private readonly Bin[] _bins = new Bin[binCount];
    private double _perWidth = PerWidth(smallestWidth);

    // Bin 0 starts at this multiple of the width.
    private double _first;

    public readonly double Width => 1 / _perWidth;

    /// <summary>Returns false if the value is out of range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryAdd(double shortfall, Vector128<double> weights)
    {
        // Counting from 1 makes the conversion, which truncates towards 0, act as a floor.
        int index = double.ConvertToIntegerNative<int>(shortfall * _perWidth - _first + 1) - 1;
        Bin[] bins = _bins;
        if ((uint)index >= (uint)bins.Length)
        {
            return false;
        }

        ref Bin bin = ref bins[index];
        bin.Weight += weights;
        bin.Moment += weights * shortfall;
        return true;
    }

    public void MakeRoomFor(double shortfall) => Cover(shortfall, shortfall, _perWidth);

    public void Add(in ShortfallHistogram other)
    {
        ReadOnlySpan<Bin> bins = other.Occupied(out double start);
        if (!bins.IsEmpty)
        {
            Cover(start, start + (bins.Length - 1) * other.Width, Math.Min(_perWidth, other._perWidth));
            Pour(bins, start, other.Width);
        }
    }

    /// <summary>Forgets the contents, and any widening that they caused.</summary>
    public void Clear()
    {
        Array.Clear(_bins);
        _perWidth = PerWidth(smallestWidth);
    }

    /// <summary>The bins from the first to the last that hold anything, and the lower edge of the first.</summary>
    public readonly ReadOnlySpan<Bin> Occupied(out double start)
    {
        (int first, int end) = (0, _bins.Length);
        while (first < end && _bins[first].IsEmpty)
        {
            first++;
        }

        while (end > first && _bins[end - 1].IsEmpty)
        {
            end--;
        }

        start = (_first + first) * Width;
        return _bins.AsSpan(first..end);
    }

    /// <summary>
    /// Centres the range on its contents and the given values, widening bins until a quarter is spare.
    /// </summary>
    private void Cover(double low, double high, double perWidth)
    {
        double width = Width;
        ReadOnlySpan<Bin> old = Occupied(out double start);
        if (!old.IsEmpty)
        {
            (low, high) = (Math.Min(low, start), Math.Max(high, start + (old.Length - 1) * width));
        }

        while ((high - low) * perWidth > _bins.Length * 3 / 4)
        {
            perWidth /= 2;
        }

        _perWidth = perWidth;
        _first = Math.Floor((low + high) / 2 * perWidth) - _bins.Length / 2;
        Span<Bin> contents = stackalloc Bin[old.Length];
        old.CopyTo(contents);
        Array.Clear(_bins);
        Pour(contents, start, width);
    }

    private readonly void Pour(ReadOnlySpan<Bin> bins, double start, double width)
    {
        for (int i = 0; i < bins.Length; i++)
        {
            ref Bin bin = ref _bins[IndexOf(start + i * width)];
            bin.Weight += bins[i].Weight;
            bin.Moment += bins[i].Moment;
        }
    }

    private readonly int IndexOf(double shortfall) => (int)(Math.Floor(shortfall * _perWidth) - _first);

    private static double PerWidth(double width) => Math.ScaleB(1, -Math.ILogB(width));

    internal struct Bin
    {
        public Vector128<double> Weight;
        public Vector128<double> Moment;

        public readonly bool IsEmpty => Weight == Vector128<double>.Zero && Moment == Vector128<double>.Zero;
    }
}
