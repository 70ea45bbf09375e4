namespace FullTruckload.Sim;

/// <summary>Sizes past which a scenario is refused, rather than left to run for ever or to exhaust memory.</summary>
internal static class Limits
{
    /// <summary>
    /// Quantities within this share of a truck, and times within this share of their delay, count as equal.
    /// </summary>
    public const double Tie = 1e-9;

    public const int Items = 1_000_000;

    /// <summary>Replications times items. The totals of each take 48 bytes.</summary>
    public const double ItemReplications = 5e7;

    public const double ReviewsPerDemand = 1e3;

    /// <summary>Demands in one replication.</summary>
    public const double Demands = 1e13;

    /// <summary>Demands in the warm-up of one replication.</summary>
    public const double WarmUpDemands = 1e10;

    /// <summary>An item's least share of all units demanded, under policies that watch single items.</summary>
    public const double ShareOfDemand = 1e-8;

    /// <summary>
    /// Trucks that one demand for an item fills, weighting demands by their size; and that one order fills.
    /// </summary>
    public const double TrucksPerDemand = 1e4;

    /// <summary>Expected demands that fill one truck. With more, one is within the tolerance for ties.</summary>
    public const double DemandsPerTruck = 1e9;

    /// <summary>Expected lines on all trucks on the road. Each takes 16 bytes.</summary>
    public const double LinesOnTheRoad = 2e7;
}
