namespace FullTruckload.Sim;

/// <summary>An Erlang distribution, and its weight in a mixture. The shape is whole, but can pass 2³¹.</summary>
internal readonly record struct ErlangPhase(double Weight, double Shape, double Rate)
{
    public double Mean => Shape / Rate;
}

/// <summary>
/// A mixture of two Erlang distributions, equation (2) of Kiesmüller (2008), or a constant. Every time between demands
/// and every size has this form, in the simulator and in the approximation alike.
/// </summary>
internal readonly record struct MixedErlang(double Mean, double Scv, ErlangPhase First, ErlangPhase Second)
{
    /// <summary>Below this scv a variable is constant to six digits, and is taken as constant.</summary>
    private const double SmallestScv = 1e-12;

    /// <summary>A constant has no phases.</summary>
    public bool IsConstant => Scv == 0;

    public double Variance => Scv * Mean * Mean;

    public double SecondMoment => (1 + Scv) * Mean * Mean;

    public double ThirdMoment => IsConstant ? Mean * Mean * Mean : ThirdMomentOf(First) + ThirdMomentOf(Second);

    /// <summary>The two-moment fit of Appendix III.</summary>
    public static MixedErlang Fit(double mean, double scv)
    {
        if (scv < SmallestScv || mean == 0)
        {
            return new MixedErlang(mean, 0, default, default);
        }

        return scv < 1 ? FitAdjacentShapes(mean, scv) : FitTwoExponentials(mean, scv);
    }

    private static MixedErlang FitAdjacentShapes(double mean, double scv)
    {
        double shape = Math.Floor(1 / scv);

        // The paper's k₂(1 + c²) − k₂²c², factored. Rounding can take it below 0 where c² is 1/k exactly.
        double root = Math.Sqrt(Math.Max(0, (shape + 1) * (1 - shape * scv)));
        double weight = Math.Clamp(((shape + 1) * scv - root) / (1 + scv), 0, 1);
        double rate = (shape + 1 - weight) / mean;
        return new MixedErlang(mean, scv, new(weight, shape, rate), new(1 - weight, shape + 1, rate));
    }

    private static MixedErlang FitTwoExponentials(double mean, double scv)
    {
        double root = Math.Sqrt((scv - 0.5) / (scv + 1));
        double fast = 2 * (1 + root);

        // The paper's 4 − μ₁ and 1 − p₁, without the subtractions: a rare item's demand has an scv of 10²⁰ and more.
        double slow = 3 / ((scv + 1) * (1 + root));
        double weight = Math.Min(1, slow * (fast - 1) / (fast - slow));
        return new MixedErlang(mean, scv, new(1 - weight, 1, fast / mean), new(weight, 1, slow / mean));
    }

    private static double ThirdMomentOf(ErlangPhase phase) =>
        phase.Weight * phase.Mean * ((phase.Shape + 1) / phase.Rate) * ((phase.Shape + 2) / phase.Rate);
}
