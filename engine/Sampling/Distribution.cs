namespace FullTruckload.Sim.Sampling;

/// <summary>The distribution of the time between an item's demands, or of their size.</summary>
/// <param name="Mean">Its mean.</param>
/// <param name="Scv">Its squared coefficient of variation.</param>
/// <param name="Family">The family that has these moments.</param>
/// <param name="Table">Values and weights that have them, in place of a family.</param>
internal readonly record struct Distribution(
    double Mean, double Scv, SizeDistribution Family = SizeDistribution.TwoMoment, SizeTable? Table = null)
{
    /// <summary>E[X²] / E[X]: for sizes, the mean size of the demand that an average unit is part of.</summary>
    public double WeightedMean => Mean * (1 + Scv);

    /// <summary>Whether every value is a whole number.</summary>
    public bool IsWhole => Table?.IsWhole ?? (IsCount || (Scv == 0 && double.IsInteger(Mean)));

    /// <summary>Whether a value can be 0.</summary>
    public bool HasZero => Table?.HasZero ?? IsCount;

    /// <summary>What a draw of its sampler is multiplied by.</summary>
    public double Unit => Table?.Unit ?? (IsCount ? 1 : Mean);

    /// <summary>Equal for the distributions that differ only in their unit, and so can share a sampler.</summary>
    public Distribution Shape => Table is not null || IsCount ? this : this with { Mean = 1 };

    /// <summary>The mixed Erlang distribution with the same two moments.</summary>
    public MixedErlang TwoMomentFit => MixedErlang.Fit(Mean, Scv);

    /// <summary>About the number of values that its sampler holds in a table.</summary>
    public double TableLength => Table?.Values.Count ?? (IsCount ? NegativeBinomial.Length(Mean, Scv) : 0);

    public bool IsCount => Family == SizeDistribution.NegativeBinomial && Mean > 0;

    public Sampler NewSampler() => this switch
    {
        { Table: { } table } =>
            new AliasSampler([.. table.Values.Select(value => (float)(value / table.Unit))], [.. table.Weights]),
        { IsCount: true } => NegativeBinomial.NewSampler(Mean, Scv),
        { Family: SizeDistribution.Gamma, TwoMomentFit.IsConstant: false } => new GammaSampler(Scv),
        { Family: SizeDistribution.Lognormal, TwoMomentFit.IsConstant: false } => new LognormalSampler(Scv),
        _ => MixedErlangSampler.For(Scv),
    };
}
