namespace FullTruckload.Sim;

/// <summary>A measure over all replications.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="HalfWidth">
/// Half the width of its 95 % confidence interval. Null if there was only one replication.
/// </param>
public readonly record struct Estimate(double Value, double? HalfWidth)
{
    /// <summary>As "0.95034 ± 0.0012", in any culture. It is for people, and may change.</summary>
    public override string ToString() => HalfWidth is { } width
        ? FormattableString.Invariant($"{Value:G5} ± {width:G2}")
        : FormattableString.Invariant($"{Value:G5}");
}
