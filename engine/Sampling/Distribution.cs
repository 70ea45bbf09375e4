namespace FullTruckload.Sim.Sampling;

/// <summary>The distribution of the time between an item's demands, or of their size.</summary>
/// <param name="Mean">Its mean.</param>
/// <param name="Scv">Its squared coefficient of variation.</param>
internal readonly record struct Distribution(double Mean, double Scv)
{
    /// <summary>E[X²] / E[X]: for sizes, the mean size of the demand that an average unit is part of.</summary>
    public double WeightedMean => Mean * (1 + Scv);

    /// <summary>Whether every value is a whole number.</summary>
    public bool IsWhole => Scv == 0 && double.IsInteger(Mean);

    /// <summary>What a draw of its sampler is multiplied by.</summary>
    public double Unit => Mean;

    /// <summary>Equal for the distributions that differ only in their unit, and so can share a sampler.</summary>
    public Distribution Shape => this with { Mean = 1 };

    /// <summary>The mixed Erlang distribution with the same two moments.</summary>
    public MixedErlang TwoMomentFit => MixedErlang.Fit(Mean, Scv);

    public Sampler NewSampler() => MixedErlangSampler.For(Scv);
}
