namespace FullTruckload.Sim;

/// <summary>A measure over all replications.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="HalfWidth">
/// Half the width of its 95 % confidence interval. Null if there was only one replication.
/// </param>
public readonly record struct Estimate(double Value, double? HalfWidth);
