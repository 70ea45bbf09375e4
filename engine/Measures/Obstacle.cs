namespace FullTruckload.Sim.Measures;

/// <summary>What calibration knows to keep its levels from their aim. Longer runs would not remove it.</summary>
internal enum Obstacle
{
    None,

    /// <summary>The items' own targets need more than the budget.</summary>
    OwnTargets,

    /// <summary>With lost sales, none of the levels that were tried met the aim.</summary>
    Search,
}
