namespace FullTruckload.Sim.Approximation;

/// <summary>N_i(T), the number of an item's demands in an interval T that starts at a random time.</summary>
internal static class ArrivalCount
{
    /// <summary>The paper's ε: the chance of a short interval up to which (16) and (17) are used.</summary>
    private const double ShortIntervalChance = 0.01;

    /// <summary>Whether P(T &lt; Cond(A_i)) &gt; ε, so that Appendix II takes the place of (16) and (17).</summary>
    public static bool IsShort(MixedErlang interval, MixedErlang gap) =>
        interval.ProbabilityBelow(Renewal.LongInterval(gap)) > ShortIntervalChance;

    /// <summary>The moments of the count, by whichever method suits the interval.</summary>
    public static Moments In(MixedErlang interval, MixedErlang gap) =>
        gap.IsConstant ? ExactCount.WithConstantGaps(interval, gap)
        : IsShort(interval, gap) ? InShortInterval(interval, gap)
        : InLongInterval(interval, gap);

    /// <summary>Equations (16) and (17).</summary>
    public static Moments InLongInterval(MixedErlang interval, MixedErlang gap) =>
        Renewal.Count(new(interval.Mean, interval.Variance), new(gap.Mean, gap.Variance), gap.ThirdMoment);

    /// <summary>
    /// Appendix II: there are k arrivals or more if the first k gaps, fitted as one variable, end within the interval.
    /// The first gap is a residual one, because the interval does not start at an arrival.
    /// </summary>
    public static Moments InShortInterval(MixedErlang interval, MixedErlang gap)
    {
        double residualMean = gap.SecondMoment / (2 * gap.Mean);
        double residualVariance = gap.ThirdMoment / (3 * gap.Mean) - residualMean * residualMean;
        return TailSum.MomentsOf(AtLeast, near: interval.Mean / gap.Mean);

        double AtLeast(double count) =>
            new Moments(residualMean + (count - 1) * gap.Mean, residualVariance + (count - 1) * gap.Variance)
                .Fit()
                .ProbabilityBelow(interval);
    }
}
