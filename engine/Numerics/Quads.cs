global using Quad = System.Runtime.Intrinsics.Vector256<double>;

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FullTruckload.Sim.Numerics;

/// <summary>
/// Lets a formula for four items at once read like one for a single item. A <c>Quad</c> holds their four values. A
/// comparison gives a mask, and <c>value &amp; mask</c> is the value where it holds, and 0 elsewhere.
/// </summary>
internal static class Quads
{
    public const int Size = 4;

    /// <summary>Added to a divisor that may be 0, where the dividend is then 0 too.</summary>
    public const double Tiny = 1e-100;

    /// <summary>The quads that hold so many items.</summary>
    public static int For(int items) => VectorArray.Padded(items) / Size;

    public static Quad[] Of<T>(ReadOnlySpan<T> items, Func<T, double> value) =>
        [.. VectorArray.Of(items, value).AsVectors()];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad All(double value) => Vector256.Create(value);

    /// <summary>The same memory, with a value for each item and any padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<double> ByItem(this Quad[] quads) => MemoryMarshal.CreateSpan(
        ref Unsafe.As<Quad, double>(ref MemoryMarshal.GetArrayDataReference(quads)), quads.Length * Size);

    extension(Quad own)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Quad operator +(Quad x, double y) => x + All(y);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Quad operator -(double x, Quad y) => All(x) - y;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Quad operator /(double x, Quad y) => All(x) / y;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Quad operator >(Quad x, double y) => Vector256.GreaterThan(x, All(y));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Quad operator <(Quad x, double y) => Vector256.LessThan(x, All(y));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Quad AtLeast(Quad least) => Vector256.MaxNative(own, least);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Quad AtLeast(double least) => Vector256.MaxNative(own, All(least));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Quad AtMost(Quad most) => Vector256.MinNative(own, most);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Quad Root() => Vector256.Sqrt(own);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Sum() => VectorArray.Sum(own);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Max()
        {
            Vector128<double> pair = Vector128.MaxNative(own.GetLower(), own.GetUpper());
            return double.MaxNative(pair[0], pair[1]);
        }

        /// <summary>Of a mask: one value where it holds, and another elsewhere.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Quad Choose(Quad yes, Quad no) => Vector256.ConditionalSelect(own, yes, no);

        /// <summary>Of a mask: whether it holds for any of the four.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Any() => own.ExtractMostSignificantBits() != 0;

        /// <summary>Of a mask: whether it holds at a place from 0 to 3.</summary>
        public bool HoldsAt(int place) => (own.ExtractMostSignificantBits() >> place & 1) != 0;
    }
}
