using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Numerics;

/// <summary>
/// Elementary functions that give the same bits on every platform, which those of Math do not promise.
/// </summary>
internal static class ScalarMath
{
    private const int StepBits = 8;
    private const int Steps = 1 << StepBits;
    private const double Step = 0.6931471805599453 / Steps;

    /// <summary>Adding this to a number rounds it to a whole one, which is then in the low bits.</summary>
    private const double Rounder = 3L << 51;

    /// <summary>The bits of 2^(j / Steps).</summary>
    private static readonly long[] Powers = TabulatePowers();

    /// <summary>eˣ for |x| up to 700, with a relative error below 10⁻¹³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exp(double x)
    {
        // x = n steps + r. Whole octaves of n go into the exponent, the rest is tabulated, and eʳ is a Taylor series.
        double rounded = x * (1 / Step) + Rounder;
        long n = BitConverter.DoubleToInt64Bits(rounded);
        double r = x - (rounded - Rounder) * Step;
        double r2 = r * r;
        double power = BitConverter.Int64BitsToDouble(Powers.At((int)n & (Steps - 1)) + (n >> StepBits << 52));
        return power * (1 + r + r2 * (1.0 / 2 + r * (1.0 / 6) + r2 * (1.0 / 24)));
    }

    /// <summary>ln x for a normal x above 0, with an error below 10⁻¹².</summary>
    public static double Log(double x)
    {
        // The error of the first guess is at most 0.06, and each of Halley's steps cubes it.
        int octave = Math.ILogB(x);
        double log = (octave + Math.ScaleB(x, -octave) - 1) * Step * Steps;
        for (int step = 0; step < 2; step++)
        {
            double power = Exp(log);
            log += 2 * (x - power) / (x + power);
        }

        return log;
    }

    /// <summary>The greatest number below x. It is <see cref="Math.BitDecrement"/> without the call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double JustBelow(double x) =>
        x > 0 ? BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(x) - 1) : Math.BitDecrement(x);

    private static long[] TabulatePowers()
    {
        long[] powers = new long[Steps];
        for (int j = 0; j < Steps; j++)
        {
            double series = 1;
            for (int term = 18; term > 0; term--)
            {
                series = 1 + series * j * Step / term;
            }

            powers[j] = BitConverter.DoubleToInt64Bits(series);
        }

        return powers;
    }
}
