namespace FullTruckload.Sim.Approximation;

/// <summary>Closed forms for a mixed-Erlang variable X, or a constant.</summary>
internal static class MixedErlangExtensions
{
    /// <summary>E[(X − z)⁺], equation (13).</summary>
    public static double ExpectedExcess(this MixedErlang x, double z)
    {
        if (x.IsConstant || z <= 0)
        {
            return Math.Max(0, x.Mean - z);
        }

        // In time z, a phase of rate μ completes a Poisson number of stages with mean μz.
        (ErlangPhase first, ErlangPhase second) = (x.First, x.Second);
        (double below, double exactly, _) = Poisson.Split(first.Shape, first.Rate * z);
        double excess = WeightedExcess(first, z, below, exactly);

        if (second.Rate == first.Rate && second.Shape == first.Shape + 1)
        {
            // One more stage at the same rate: one more term of the same sum, which halves the cost of step 8.
            return excess + WeightedExcess(second, z, below + exactly, exactly * second.Rate * z / second.Shape);
        }

        (below, exactly, _) = Poisson.Split(second.Shape, second.Rate * z);
        return excess + WeightedExcess(second, z, below, exactly);
    }

    /// <summary>P(X &lt; z).</summary>
    public static double ProbabilityBelow(this MixedErlang x, double z) =>
        x.IsConstant ? (x.Mean < z ? 1 : 0) : WeightedTails(x.First, z).Below + WeightedTails(x.Second, z).Below;

    /// <summary>P(X &lt; Y) for independent X and Y. A tie between constants counts half.</summary>
    public static double ProbabilityBelow(this MixedErlang x, MixedErlang y) => (x.IsConstant, y.IsConstant) switch
    {
        (true, true) => (1 + Math.Sign(y.Mean - x.Mean)) / 2.0,
        (false, true) => x.ProbabilityBelow(y.Mean),
        (true, false) => WeightedTails(y.First, x.Mean).Above + WeightedTails(y.Second, x.Mean).Above,
        (false, false) => WeightedRace(x.First, y.First) + WeightedRace(x.First, y.Second)
            + WeightedRace(x.Second, y.First) + WeightedRace(x.Second, y.Second),
    };

    /// <summary>The variable X′ with density x f(x) / E[X], so that E[X g(X)] = E[X] E[g(X′)].</summary>
    public static MixedErlang SizeBiased(this MixedErlang x)
    {
        if (x.IsConstant)
        {
            return x;
        }

        double mean = x.SecondMoment / x.Mean;
        return new MixedErlang(mean, x.ThirdMoment / (x.Mean * mean * mean) - 1, Bias(x.First), Bias(x.Second));

        ErlangPhase Bias(ErlangPhase phase) => new(phase.Weight * phase.Mean / x.Mean, phase.Shape + 1, phase.Rate);
    }

    private static double WeightedExcess(ErlangPhase phase, double z, double below, double exactly) =>
        phase.Weight * Math.Max(0, (phase.Shape - phase.Rate * z) * below + phase.Shape * exactly) / phase.Rate;

    private static (double Below, double Above) WeightedTails(ErlangPhase phase, double z)
    {
        (double unfinished, _, double finished) = Poisson.Split(phase.Shape, phase.Rate * z);
        return (phase.Weight * finished, phase.Weight * unfinished);
    }

    private static double WeightedRace(ErlangPhase x, ErlangPhase y) =>
        x.Weight == 0 || y.Weight == 0 ? 0 : x.Weight * y.Weight * ErlangRace.ProbabilityBelow(x, y);
}
