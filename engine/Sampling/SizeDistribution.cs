namespace FullTruckload.Sim;

/// <summary>The family from which the size of a demand is drawn, with the item's mean and scv.</summary>
public enum SizeDistribution
{
    /// <summary>The mixed Erlang fit of Appendix III of Kiesmüller (2008).</summary>
    TwoMoment,

    /// <summary>Gamma, with a shape of 1 / scv.</summary>
    Gamma,

    /// <summary>Lognormal.</summary>
    Lognormal,

    /// <summary>Negative binomial on 0, 1, 2 and so on. It is Poisson at its least scv, 1 / mean.</summary>
    NegativeBinomial,
}
