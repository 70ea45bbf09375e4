using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Measures;

/// <summary>
/// Two weighted histograms of one item's shortfall x, by time and by units missed. For each, a bin holds Σ w and
/// Σ wx, which gives Σ w (x − S)⁺ exactly for every S on a bin's edge.
/// </summary>
/// <remarks>
/// The number of bins is fixed. Their width is a power of two and their edges are multiples of it, so when a value
/// falls outside, the range slides or the bins merge in pairs with no loss at the edges that remain.
/// </remarks>
/// <param name="slab">The bins of all items. One array for each would cost a further cache miss to reach.</param>
/// <param name="offset">Where this item's start.</param>
/// <param name="binCount">How many it has.</param>
/// <param name="smallestWidth">About the width that they start with.</param>
internal struct ShortfallHistogram(ShortfallHistogram.Bin[] slab, int offset, int binCount, double smallestWidth)
{
    private double _perWidth = PerWidth(smallestWidth);

    // Bin 0 starts at this multiple of the width.
    private double _first;

    public readonly double Width => 1 / _perWidth;

    private readonly Span<Bin> Bins => slab.AsSpan(offset, binCount);

    /// <summary>Adds weights at a value, which must be <see cref="Covers">covered</see>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Add(double shortfall, double time, double misses) =>
        slab.At(offset + FastIndexOf(shortfall)).Add(shortfall, time, misses);

    /// <summary>The same at any value. It returns false where that is not covered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryAdd(double shortfall, double time, double misses)
    {
        int index = FastIndexOf(shortfall);
        if ((uint)index >= (uint)binCount)
        {
            return false;
        }

        slab.At(offset + index).Add(shortfall, time, misses);
        return true;
    }

    /// <summary>The same with no misses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Add(double shortfall, double time) =>
        slab.At(offset + FastIndexOf(shortfall)).Time += Vector128.Create(1, shortfall) * time;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Covers(double shortfall) => (uint)FastIndexOf(shortfall) < (uint)binCount;

    /// <summary>Only a hint, so it does no harm if the value is not covered or the slab has just been moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Prefetch(double shortfall) => Buffers.Prefetch(ref slab.At(offset), FastIndexOf(shortfall));

    public void MakeRoomFor(double low, double high) => Cover(low, high, _perWidth);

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
        Bins.Clear();
        (_perWidth, _first) = (PerWidth(smallestWidth), 0);
    }

    /// <summary>The bins from the first to the last that hold anything, and the lower edge of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly ReadOnlySpan<Bin> Occupied(out double start)
    {
        Span<Bin> bins = Bins;
        (int first, int end) = (0, bins.Length);
        while (first < end && bins[first].IsEmpty)
        {
            first++;
        }

        while (end > first && bins[end - 1].IsEmpty)
        {
            end--;
        }

        start = (_first + first) * Width;
        return bins[first..end];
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

        while ((high - low) * perWidth > binCount * 3 / 4)
        {
            perWidth /= 2;
        }

        _perWidth = perWidth;
        _first = Math.Floor((low + high) / 2 * perWidth) - binCount / 2;
        Span<Bin> contents = stackalloc Bin[old.Length];
        old.CopyTo(contents);
        Bins.Clear();
        Pour(contents, start, width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Pour(ReadOnlySpan<Bin> bins, double start, double width)
    {
        Span<Bin> own = Bins;
        for (int i = 0; i < bins.Length; i++)
        {
            ref Bin bin = ref own[IndexOf(start + i * width)];
            bin.Time += bins[i].Time;
            bin.Misses += bins[i].Misses;
        }
    }

    private readonly int IndexOf(double shortfall) => (int)(Math.Floor(shortfall * _perWidth) - _first);

    /// <summary>Counting from 1 makes the conversion, which truncates towards 0, act as a floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int FastIndexOf(double shortfall) =>
        double.ConvertToIntegerNative<int>(shortfall * _perWidth - _first + 1) - 1;

    private static double PerWidth(double width) => Math.ScaleB(1, -Math.ILogB(width));

    internal struct Bin
    {
        public Vector128<double> Time;
        public Vector128<double> Misses;

        public readonly bool IsEmpty => Time == Vector128<double>.Zero && Misses == Vector128<double>.Zero;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double shortfall, double time, double misses)
        {
            Vector128<double> pair = Vector128.Create(1, shortfall);
            Time += pair * time;
            Misses += pair * misses;
        }
    }
}
