using MathNet.Numerics;

namespace FullTruckload.Tests.Approximation;

/// <summary>Plain numerical integrals of a mixed Erlang, which share no code with the closed forms.</summary>
internal static class Quadrature
{
    /// <summary>Simpson's rule.</summary>
    public static double Integrate(Func<double, double> function, double from, double to, int steps = 20_000)
    {
        double step = (to - from) / steps;
        double inner = Enumerable.Range(1, steps - 1).Sum(i => (i % 2 == 1 ? 4 : 2) * function(from + i * step));
        return step / 3 * (function(from) + inner + function(to));
    }

    /// <summary>Equation (2).</summary>
    public static double Density(MixedErlang x, double at) => Density(x.First, at) + Density(x.Second, at);

    /// <summary>A point beyond which there is no probability to speak of.</summary>
    public static double End(MixedErlang x) =>
        x.IsConstant ? x.Mean : x.Second.Mean + (30 + 10 * Math.Sqrt(x.Second.Shape)) / x.Second.Rate;

    private static double Density(ErlangPhase phase, double at)
    {
        double power = phase.Shape == 1 ? 0 : (phase.Shape - 1) * Math.Log(phase.Rate * at);
        return phase.Weight * phase.Rate * Math.Exp(power - phase.Rate * at - SpecialFunctions.GammaLn(phase.Shape));
    }
}
