namespace FullTruckload.Sim.Approximation;

/// <summary>The three demands of one item that equation (12) needs.</summary>
/// <param name="MeanInCycle">E[D_i(σ)].</param>
/// <param name="InLeadTime">D_i(L).</param>
/// <param name="InLeadTimeAndCycle">D_i(L + σ).</param>
internal readonly record struct ItemDemand(double MeanInCycle, MixedErlang InLeadTime, MixedErlang InLeadTimeAndCycle)
{
    /// <summary>The share by which Appendix II may miss a cycle's mean count before it is set aside.</summary>
    private const double CountTolerance = 0.1;

    /// <summary>Steps 5 to 7 of section 2.4.</summary>
    public static ItemDemand Of(Item item, double leadTime, Moments cycle)
    {
        MixedErlang gap = item.Gaps.TwoMomentFit;
        MixedErlang size = item.Sizes.TwoMomentFit;

        // Step 5, by (16).
        double cycleCount = cycle.Mean / gap.Mean;

        // Step 6, by (16) and (17) or by Appendix II.
        var shorter = MixedErlang.Fit(leadTime, 0);
        MixedErlang longer = (cycle with { Mean = leadTime + cycle.Mean }).Fit();
        Moments inShorter = ArrivalCount.In(shorter, gap);
        Moments inLonger = ArrivalCount.In(longer, gap);
        if (Math.Abs(inLonger.Mean - inShorter.Mean - cycleCount) > CountTolerance * cycleCount)
        {
            // Equation (12) divides this difference by the exact count, so an error here is a wrong level: 0 for a
            // slow regular item, far too high for a slow bursty one. Both intervals change method, so that what error
            // remains cancels.
            inShorter = ExactCount.InPlaceOfAppendixII(shorter, gap);
            inLonger = ExactCount.InPlaceOfAppendixII(longer, gap);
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
}
