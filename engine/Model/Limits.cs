namespace FullTruckload.Sim;

/// <summary>Sizes past which a scenario is refused, rather than left to run for ever or to exhaust memory.</summary>
internal static class Limits
{
    public const int Items = 1_000_000;

    /// <summary>Demands in one replication, and in its warm-up.</summary>
    public const double Demands = 1e13;

    /// <summary>Trucks that one demand for an item fills, weighting demands by their size.</summary>
    public const double TrucksPerDemand = 1e4;

    /// <summary>Expected lines on all trucks on the road. Each takes 16 bytes.</summary>
    public const double LinesOnTheRoad = 2e7;
}
