using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FullTruckload.Sim.Numerics;

/// <summary>
/// Elementary functions from IEEE basic operations alone, so that every processor gives the same bits.
/// The library's own versions make no such promise. Coefficients are those of the Taylor series.
/// </summary>
internal static class VectorMath
{
    private const int MantissaBits = 23;

    /// <summary>The natural logarithm of positive, normal numbers, with a relative error below 3 × 10⁻⁷.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Log(Vector512<float> x)
    {
        // x = m × 2^exponent with m in [√½, √2), and ln m = 2 atanh s with |s| < 0.172.
        Vector512<int> bits = x.AsInt32();
        Vector512<int> exponent = (bits - Of(0.70710678f).AsInt32()) >> MantissaBits;
        Vector512<float> m = (bits - (exponent << MantissaBits)).AsSingle();
        Vector512<float> s = (m - Vector512<float>.One) / (m + Vector512<float>.One);
        Vector512<float> s2 = s * s;
        Vector512<float> series = Of(2f) + s2 * (Of(2f / 3) + s2 * (Of(2f / 5) + s2 * Of(2f / 7)));
        return Vector512.ConvertToSingle(exponent) * 0.69314718f + s * series;
    }

    /// <summary>eˣ for |x| up to 80, with a relative error below 3 × 10⁻⁷.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Exp(Vector512<float> x)
    {
        // x = n ln 2 + r with |r| < 0.347. Adding 1.5 × 2²³ rounds n to a whole number, which is then in the low bits.
        // ln 2 is split in two, so that n times its first part is exact.
        Vector512<float> rounded = x * 1.44269504f + Of(12582912f);
        Vector512<float> n = rounded - Of(12582912f);
        Vector512<float> r = x - n * 0.693359375f + n * 2.12194440e-4f;
        Vector512<float> tail = Of(1f / 24) + r * (Of(1f / 120) + r * (Of(1f / 720) + r * Of(1f / 5040)));
        Vector512<float> series = Of(1f) + (r + r * r * (Of(1f / 2) + r * (Of(1f / 6) + r * tail)));
        return (series.AsInt32() + (rounded.AsInt32() << MantissaBits)).AsSingle();
    }

    /// <summary>eˣ for |x| up to 700, with a relative error below 10⁻¹³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Exp(Vector256<double> x)
    {
        // As above. The terms are taken in pairs, so that the processor can overlap them.
        var rounder = Vector256.Create((double)(3L << 51));
        Vector256<double> rounded = x * 1.4426950408889634 + rounder;
        Vector256<double> r = x - (rounded - rounder) * 0.6931471805599453;
        Vector256<double> r2 = r * r;
        Vector256<double> r4 = r2 * r2;
        Vector256<double> low = r + r2 * Pair(r, 1.0 / 2, 1.0 / 6);
        Vector256<double> middle = Pair(r, 1.0 / 24, 1.0 / 120) + r2 * Pair(r, 1.0 / 720, 1.0 / 5040);
        Vector256<double> high = Pair(r, 1.0 / 40320, 1.0 / 362880) + r2 * Pair(r, 1.0 / 3628800, 1.0 / 39916800);
        Vector256<double> series = Vector256<double>.One + (low + r4 * (middle + r4 * high));
        return (series.AsInt64() + (rounded.AsInt64() << 52)).AsDouble();
    }

    /// <summary>The sine on [−π/2, π/2], with a relative error below 3 × 10⁻⁷.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Sin(Vector512<float> x)
    {
        Vector512<float> x2 = x * x;
        Vector512<float> tail = Of(1f / 5040) - x2 * (Of(1f / 362880) - x2 * Of(1f / 39916800));
        return x - x * x2 * (Of(1f / 6) - x2 * (Of(1f / 120) - x2 * tail));
    }

    /// <summary>
    /// w − w²/2 + w³/3 − ln(1 + w) for w above −1, without the cancellation that small w would bring.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> LogRemainder(Vector512<float> w)
    {
        Vector512<float> w2 = w * w;
        Vector512<float> direct = w - w2 * (Of(1f / 2) - w * Of(1f / 3)) - Log(Vector512<float>.One + w);
        Vector512<float> series =
            w2 * w2 * (Of(1f / 4) - w * Of(1f / 5) + w2 * (Of(1f / 6) - w * Of(1f / 7) + w2 * Of(1f / 8)));
        return Vector512.ConditionalSelect(Vector512.LessThan(w2, Of(1f / 64)), series, direct);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Pair(Vector256<double> x, double constant, double factor) =>
        Vector256.Create(constant) + x * factor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Of(float value) => Vector512.Create(value);
}
