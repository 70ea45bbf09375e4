using MathNet.Numerics;

namespace FullTruckload.Sim.Approximation;

/// <summary>Counts N_i(T) for the cases that the paper's two methods do not serve. Their means are exact.</summary>
internal static class ExactCount
{
    /// <summary>
    /// With constant gaps, (17) is as good as exact once the interval's standard deviation exceeds this many gaps.
    /// </summary>
    private const double ManyGaps = 10;

    /// <summary>The k-th arrival is uniform between k − 1 and k gaps from the start.</summary>
    public static Moments WithConstantGaps(MixedErlang interval, MixedErlang gap)
    {
        double mean = interval.Mean / gap.Mean;
        if (interval.IsConstant)
        {
            return new Moments(mean, LeastVariance(mean));
        }

        return Math.Sqrt(interval.Variance) > ManyGaps * gap.Mean
            ? ArrivalCount.InLongInterval(interval, gap)
            : TailSum.MomentsOf(AtLeast, near: mean) with { Mean = mean };

        double AtLeast(double count) =>
            (interval.ExpectedExcess((count - 1) * gap.Mean) - interval.ExpectedExcess(count * gap.Mean)) / gap.Mean;
    }

    /// <summary>The count to use where Appendix II gets the mean wrong.</summary>
    public static Moments InPlaceOfAppendixII(MixedErlang interval, MixedErlang gap) =>
        gap.Scv >= 1 ? WithTwoExponentials(interval, gap) : WithErlangGaps(interval, gap);

    /// <summary>
    /// With gaps that mix two exponentials, the renewal density settles as e^(−γt) with γ = μ₁μ₂E[A]. Equation (17) is
    /// then exact once its constant term is multiplied by E[1 − e^(−γT)].
    /// </summary>
    private static Moments WithTwoExponentials(MixedErlang interval, MixedErlang gap)
    {
        double decay = gap.First.Rate * gap.Second.Rate * gap.Mean;
        double settled = interval.IsConstant
            ? -SpecialFunctions.Expm1(-decay * interval.Mean)
            : Settled(interval.First) + Settled(interval.Second);
        double mean = interval.Mean / gap.Mean;
        double offset = (1 - gap.Scv) / (decay * gap.Mean);
        return new Moments(mean, interval.Scv * mean * mean + mean * gap.Scv + offset * settled);

        double Settled(ErlangPhase phase) =>
            -phase.Weight * SpecialFunctions.Expm1(-phase.Shape * SpecialFunctions.Log1p(decay / phase.Rate));
    }

    /// <summary>The mean of (16), with Appendix II's ratio of variance to mean.</summary>
    private static Moments WithErlangGaps(MixedErlang interval, MixedErlang gap)
    {
        Moments counted = ArrivalCount.InShortInterval(interval, gap);
        double mean = interval.Mean / gap.Mean;
        double variance = counted.Mean > 0 ? counted.Variance / counted.Mean * mean : 0;
        return new Moments(mean, Math.Max(variance, LeastVariance(mean)));
    }

    /// <summary>The least variance that a count with this mean can have: on the two nearest values.</summary>
    private static double LeastVariance(double mean)
    {
        double fraction = mean - Math.Floor(mean);
        return fraction * (1 - fraction);
    }
}
