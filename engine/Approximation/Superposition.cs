namespace FullTruckload.Sim.Approximation;

/// <summary>Appendix I: the time A* between any two demands, by the stationary-interval method.</summary>
internal static class Superposition
{
    /// <summary>Merges the items' arrival processes one at a time, slowest first.</summary>
    public static MixedErlang Of(IEnumerable<Item> items) => items
        .Where(item => item.HasDemand)
        .OrderByDescending(item => item.InterarrivalMean)
        .ThenBy(item => item.InterarrivalScv) // The paper leaves ties open; the items' order must not decide them.
        .Select(item => item.Gaps.TwoMomentFit)
        .Aggregate(Merge);

    /// <summary>Equations (26) and (27), which (28) and (29) repeat, and the fit to their result.</summary>
    public static MixedErlang Merge(MixedErlang x, MixedErlang y)
    {
        double mean = 1 / (1 / x.Mean + 1 / y.Mean);
        double secondMoment = 2 * mean * IntegrateExcesses(x, y) / (x.Mean * y.Mean);
        return MixedErlang.Fit(mean, secondMoment / (mean * mean) - 1);
    }

    /// <summary>
    /// The integral in (27), ∫ E[(X − t)⁺] E[(Y − t)⁺] dt. Inside the expectation it is X²Y/2 − X³/6 where X is the
    /// smaller, and the mirror image where Y is.
    /// </summary>
    public static double IntegrateExcesses(MixedErlang x, MixedErlang y) => WhereSmaller(x, y) + WhereSmaller(y, x);

    /// <summary>E[X²Y/2 − X³/6; X &lt; Y]. Each power of a variable becomes one size-biasing of it.</summary>
    private static double WhereSmaller(MixedErlang x, MixedErlang y)
    {
        MixedErlang twiceBiased = x.SizeBiased().SizeBiased();
        return x.SecondMoment * y.Mean / 2 * twiceBiased.ProbabilityBelow(y.SizeBiased())
            - x.ThirdMoment / 6 * twiceBiased.SizeBiased().ProbabilityBelow(y);
    }
}
