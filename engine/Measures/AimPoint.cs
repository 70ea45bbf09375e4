namespace FullTruckload.Sim.Measures;

/// <summary>What settles an item's level, where all items share an overall fill rate or a budget.</summary>
/// <remarks>It is as wide as a double, so that a stored <see cref="AimPoint"/> has no padding.</remarks>
internal enum AimRole : long
{
    /// <summary>An end of its curve, as for an unstocked item. A small change of the aim leaves it there.</summary>
    Fixed,

    /// <summary>Its own target, which is above what the aim would give it.</summary>
    Floor,

    /// <summary>The one target for all items, which moves with the aim.</summary>
    Common,

    /// <summary>The price in stock of one more unit served, which is the same for all such items.</summary>
    Free,

    /// <summary>That price too, but it lies between those of two whole steps, so the level does not move.</summary>
    BetweenSteps,
}

/// <summary>Where calibration found an item's curve to meet an aim for all items, and how steep it is there.</summary>
/// <param name="Role">What settles the level.</param>
/// <param name="Point">The fill rate and level there, before any rounding, and the slopes.</param>
/// <param name="LevelRounding">How much higher the level in use is.</param>
/// <param name="StockRounding">How much more stock that holds.</param>
/// <param name="FillRateRounding">How much higher its fill rate is.</param>
internal readonly record struct AimPoint(
    AimRole Role, TargetPoint Point, double LevelRounding, double StockRounding, double FillRateRounding);
