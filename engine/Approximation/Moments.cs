namespace FullTruckload.Sim.Approximation;

/// <summary>
/// The first two moments of a variable. The paper's equations give E[X²]; the code carries that less E²[X], because
/// for smooth demand the two agree in nearly every digit.
/// </summary>
internal readonly record struct Moments(double Mean, double Variance)
{
    public double SecondMoment => Variance + Mean * Mean;

    /// <summary>The moments of a sum of a random number of independent terms: (6) and (7), (14) and (15).</summary>
    public static Moments OfRandomSum(Moments count, MixedErlang term) =>
        new(count.Mean * term.Mean, count.Mean * term.Variance + count.Variance * term.Mean * term.Mean);

    /// <summary>The mixed-Erlang distribution with these moments, by Appendix III.</summary>
    public MixedErlang Fit() => MixedErlang.Fit(Mean, Mean == 0 ? 0 : Variance / Mean / Mean);
}
