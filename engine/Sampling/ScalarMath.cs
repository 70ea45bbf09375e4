using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Sampling;

/// <summary>
/// What <see cref="VectorMath"/> is for vectors: the same bits on every platform, which Math does not promise.
/// </summary>
internal static class ScalarMath
{
    private const double Ln2 = 0.6931471805599453;

    /// <summary>eˣ for |x| up to 700, with a relative error below 10⁻¹³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exp(double x)
    {
        // x = n ln 2 + r with |r| < 0.35. The Taylor series of eʳ is summed in pairs of terms, to shorten the chain.
        double n = Math.Round(x * (1 / Ln2));
        double r = x - n * Ln2;
        double r2 = r * r;
        double r4 = r2 * r2;
        double low = 1 + r + r2 * (1.0 / 2 + r * (1.0 / 6));
        double middle = 1.0 / 24 + r * (1.0 / 120) + r2 * (1.0 / 720 + r * (1.0 / 5040));
        double high = 1.0 / 40320 + r * (1.0 / 362880) + r2 * (1.0 / 3628800 + r * (1.0 / 39916800));
        double powerOfTwo = BitConverter.Int64BitsToDouble((double.ConvertToIntegerNative<long>(n) + 1023) << 52);
        return (low + r4 * (middle + r4 * high)) * powerOfTwo;
    }
}
