using System.Numerics;
using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Sampling;

/// <summary>
/// Elementary functions from IEEE basic operations alone, so that every processor and vector width gives the same bits.
/// The library's own versions make no such promise. Coefficients are those of the Taylor series.
/// </summary>
internal static class VectorMath
{
    private const int MantissaBits = 23;

    /// <summary>The natural logarithm of positive, normal numbers, with a relative error below 3 × 10⁻⁷.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Log(Vector<float> x)
    {
        // x = m × 2^exponent with m in [√½, √2), and ln m = 2 atanh s with |s| < 0.172.
        Vector<int> bits = Vector.AsVectorInt32(x);
        Vector<int> exponent = (bits - Vector.AsVectorInt32(Of(0.70710678f))) >> MantissaBits;
        Vector<float> m = Vector.AsVectorSingle(bits - (exponent << MantissaBits));
        Vector<float> s = (m - Vector<float>.One) / (m + Vector<float>.One);
        Vector<float> s2 = s * s;
        Vector<float> series = Of(2f) + s2 * (Of(2f / 3) + s2 * (Of(2f / 5) + s2 * Of(2f / 7)));
        return Vector.ConvertToSingle(exponent) * 0.69314718f + s * series;
    }

    /// <summary>The sine on [−π/2, π/2], with a relative error below 3 × 10⁻⁷.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Sin(Vector<float> x)
    {
        Vector<float> x2 = x * x;
        Vector<float> tail = Of(1f / 5040) - x2 * (Of(1f / 362880) - x2 * Of(1f / 39916800));
        return x - x * x2 * (Of(1f / 6) - x2 * (Of(1f / 120) - x2 * tail));
    }

    /// <summary>
    /// w − w²/2 + w³/3 − ln(1 + w) for w above −1, without the cancellation that small w would bring.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> LogRemainder(Vector<float> w)
    {
        Vector<float> w2 = w * w;
        Vector<float> direct = w - w2 * (Of(1f / 2) - w * Of(1f / 3)) - Log(Vector<float>.One + w);
        Vector<float> series =
            w2 * w2 * (Of(1f / 4) - w * Of(1f / 5) + w2 * (Of(1f / 6) - w * Of(1f / 7) + w2 * Of(1f / 8)));
        return Vector.ConditionalSelect(Vector.LessThan(w2, Of(1f / 64)), series, direct);
    }

    private static Vector<float> Of(float value) => new(value);
}
