using MathNet.Numerics;

namespace FullTruckload.Sim.Approximation;

/// <summary>
/// Poisson probabilities, which are the regularised incomplete gamma function at whole shapes. Shapes reach 10¹² here,
/// where MathNet's function takes millions of steps and loses most of its digits to logarithms that cancel.
/// </summary>
internal static class Poisson
{
    /// <summary>From this shape on, an asymptotic expansion replaces a sum of about 8 √shape terms.</summary>
    public const double LargeShape = 1000;

    /// <summary>A term this small beside its sum no longer changes it.</summary>
    public const double Negligible = 1e-17;

    /// <summary>The error of Stirling's formula for ln n!, from n = 1 to where its series becomes accurate.</summary>
    private static readonly double[] SmallStirlingErrors =
    [
        .. Enumerable.Range(1, 20).Select(n =>
            SpecialFunctions.FactorialLn(n) - (n * Math.Log(n) - n + 0.5 * Math.Log(Math.Tau * n))),
    ];

    /// <summary>P(N = count), in the saddle-point form, whose accuracy does not fall as the count grows.</summary>
    public static double Exactly(double count, double mean) => count == 0
        ? Math.Exp(-mean)
        : Math.Exp(-StirlingError(count) - Deviance(count, mean)) / Math.Sqrt(Math.Tau * count);

    /// <summary>P(N &lt; count), P(N = count) and P(N ≥ count). The smaller tail keeps its relative accuracy.</summary>
    public static (double Below, double Exactly, double AtLeast) Split(double count, double mean)
    {
        double exactly = Exactly(count, mean);
        double tail = exactly == 0 ? 0
            : count >= LargeShape ? ExpandSmallerTail(count, mean)
            : mean < count ? exactly * SumUpwards(count, mean)
            : exactly * SumDownwards(count, mean);
        return mean < count ? (1 - tail, exactly, tail) : (tail, exactly, 1 - tail);
    }

    /// <summary>P(N ≥ count) / P(N = count).</summary>
    private static double SumUpwards(double count, double mean)
    {
        double sum = 0;
        for (double term = 1; term > Negligible * sum; term *= mean / ++count)
        {
            sum += term;
        }

        return sum;
    }

    /// <summary>P(N &lt; count) / P(N = count).</summary>
    private static double SumDownwards(double count, double mean)
    {
        double sum = 0;
        for (double term = count / mean; term > Negligible * sum; term *= --count / mean)
        {
            sum += term;
        }

        return sum;
    }

    /// <summary>Temme's uniform expansion to three terms, each a Taylor series in η: good to nine digits.</summary>
    private static double ExpandSmallerTail(double count, double mean)
    {
        double deviance = Deviance(count, mean);
        double side = mean < count ? -1 : 1;
        double eta = side * Math.Sqrt(2 * deviance / count);
        double first = -1.0 / 3 + eta * (1.0 / 12 + eta * (-2.0 / 135 + eta * (1.0 / 864
            + eta * (1.0 / 2835 + eta * (-139.0 / 777600 + eta / 25515)))));
        double second = -1.0 / 540 + eta * (-1.0 / 288 + eta * (1.0 / 378 - eta * 77 / 77760));
        double third = 25.0 / 6048 - eta * 139 / 51840;
        double correction = (first + (second + third / count) / count) / Math.Sqrt(Math.Tau * count);
        return Math.Max(0, SpecialFunctions.Erfc(Math.Sqrt(deviance)) / 2 + side * Math.Exp(-deviance) * correction);
    }

    /// <summary>count ln(count / mean) + mean − count, by a series where those terms would cancel.</summary>
    private static double Deviance(double count, double mean)
    {
        double gap = (count - mean) / (count + mean);
        if (Math.Abs(gap) > 0.02)
        {
            return count * Math.Log(count / mean) + (mean - count);
        }

        double square = gap * gap;
        double series = square * (1.0 / 3 + square * (1.0 / 5 + square * (1.0 / 7 + square / 9)));
        return gap * (count - mean + 2 * count * series);
    }

    private static double StirlingError(double count)
    {
        if (count <= SmallStirlingErrors.Length)
        {
            return SmallStirlingErrors[(int)count - 1];
        }

        double inverseSquare = 1 / (count * count);
        return (1.0 / 12 - inverseSquare * (1.0 / 360 - inverseSquare * (1.0 / 1260 - inverseSquare / 1680))) / count;
    }
}
