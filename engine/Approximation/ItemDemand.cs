namespace FullTruckload.Sim.Approximation;

/// <summary>The three demands of one item that equation (12) needs.</summary>
/// <param name="MeanInCycle">E[D_i(σ)].</param>
/// <param name="InLeadTime">D_i(L).</param>
/// <param name="InLeadTimeAndCycle">D_i(L + σ).</param>
internal readonly record struct ItemDemand(double MeanInCycle, MixedErlang InLeadTime, MixedErlang InLeadTimeAndCycle)
{
    /// <summary>The share by which Appendix II may miss a cycle's mean count before its means are replaced.</summary>
    private const double CountTolerance = 0.1;

    /// <summary>Steps 5 to 7 of section 2.4.</summary>
    public static ItemDemand Of(Item item, double leadTime, Moments cycle)
    {
        var gap = MixedErlang.Fit(item.InterarrivalMean, item.InterarrivalScv);
        var size = MixedErlang.Fit(item.SizeMean, item.SizeScv);

        // Step 5, by (16).
        double cycleCount = cycle.Mean / gap.Mean;

        // Step 6, by (16) and (17) or by Appendix II.
        var shorter = MixedErlang.Fit(leadTime, 0);
        MixedErlang longer = (cycle with { Mean = leadTime + cycle.Mean }).Fit();
        Moments inShorter = ArrivalCount.In(shorter, gap);
        Moments inLonger = ArrivalCount.In(longer, gap);
        if (Math.Abs(inLonger.Mean - inShorter.Mean - cycleCount) > CountTolerance * cycleCount)
        {
            // Equation (12) divides this difference by the exact count, so an error here is a wrong level: for a very
            // slow item, 0. Both intervals take the same method, so that what error remains cancels.
            inShorter = CountWithExactMean(shorter, gap);
            inLonger = CountWithExactMean(longer, gap);
        }

        // Step 7, on the moments (14) and (15).
        return new ItemDemand(
            cycleCount * size.Mean,
            Moments.OfRandomSum(inShorter, size).Fit(),
            Moments.OfRandomSum(inLonger, size).Fit());
    }

    /// <summary>1 − β, the share of demand that stock does not serve at an order-up-to level: equation (12).</summary>
    public double Shortage(double level) =>
        (InLeadTimeAndCycle.ExpectedExcess(level) - InLeadTime.ExpectedExcess(level)) / MeanInCycle;

    /// <summary>A bound on <see cref="Shortage"/> that, unlike it, never rises with the level.</summary>
    public double ShortageBound(double level) => InLeadTimeAndCycle.ExpectedExcess(level) / MeanInCycle;

    /// <summary>The mean of (16), which is exact, with Appendix II's ratio of variance to mean.</summary>
    private static Moments CountWithExactMean(MixedErlang interval, MixedErlang gap)
    {
        Moments counted = ArrivalCount.InShortInterval(interval, gap);
        double mean = interval.Mean / gap.Mean;
        double variance = counted.Mean > 0 ? counted.Variance / counted.Mean * mean : 0;
        return new Moments(mean, Math.Max(variance, ArrivalCount.LeastVariance(mean)));
    }
}
