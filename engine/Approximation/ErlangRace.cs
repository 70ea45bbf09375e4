using MathNet.Numerics.Distributions;

namespace FullTruckload.Sim.Approximation;

/// <summary>Which of two independent Erlang variables is the smaller.</summary>
internal static class ErlangRace
{
    /// <summary>P(X &lt; Y). The phases' weights play no part.</summary>
    public static double ProbabilityBelow(ErlangPhase x, ErlangPhase y)
    {
        if (Math.Min(x.Shape, y.Shape) >= Poisson.LargeShape)
        {
            return ExpandDifference(x, y);
        }

        return x.Mean >= y.Mean ? SumUnlikelyWin(x, y) : 1 - SumUnlikelyWin(y, x);
    }

    /// <summary>
    /// P(X &lt; Y), where X has k stages and Y has m. Each stage that ends belongs to X with a fixed probability, and X
    /// ends first if at least k of the first k + m − 1 are its own: a binomial tail. X must be the slower of the two,
    /// so that the terms decrease from the first.
    /// </summary>
    private static double SumUnlikelyWin(ErlangPhase x, ErlangPhase y)
    {
        double wins = x.Shape;
        double losses = y.Shape - 1;
        double stages = wins + losses;
        double time = stages / (x.Rate + y.Rate);
        double odds = x.Rate / y.Rate;
        double term = Poisson.Exactly(wins, x.Rate * time) * Poisson.Exactly(losses, y.Rate * time)
            / Poisson.Exactly(stages, stages);

        double sum = 0;
        while (term > Poisson.Negligible * sum)
        {
            sum += term;
            term *= odds * losses-- / ++wins;
        }

        return sum;
    }

    /// <summary>The Edgeworth series of X − Y to second order, which is within 10⁻⁶ at large shapes.</summary>
    private static double ExpandDifference(ErlangPhase x, ErlangPhase y)
    {
        double deviation = Math.Sqrt(x.Mean / x.Rate + y.Mean / y.Rate);
        double xStage = 1 / (x.Rate * deviation);
        double yStage = 1 / (y.Rate * deviation);
        double xCubes = x.Shape * xStage * xStage * xStage;
        double yCubes = y.Shape * yStage * yStage * yStage;
        double skewness = 2 * (xCubes - yCubes);
        double kurtosis = 6 * (xCubes * xStage + yCubes * yStage);

        double z = (y.Mean - x.Mean) / deviation;
        double square = z * z;
        double correction = skewness / 6 * (square - 1)
            + kurtosis / 24 * z * (square - 3)
            + skewness * skewness / 72 * z * (square * (square - 10) + 15);
        return Math.Clamp(Normal.CDF(0, 1, z) - Normal.PDF(0, 1, z) * correction, 0, 1);
    }
}
