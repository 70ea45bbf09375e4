namespace FullTruckload.Sim;

/// <summary>Where a scenario's levels come from.</summary>
public enum LevelMethod
{
    /// <summary>Each item's own <see cref="Item.Level"/>.</summary>
    Given,

    /// <summary>Section 2.4 of Kiesmüller (2008), from each item's target. For QS only.</summary>
    Approximation,

    /// <summary>Read off a simulated curve of fill rate against level, at each item's target.</summary>
    Calibrated,

    /// <summary>Learnt day by day from the demand and the shortages so far.</summary>
    Following,
}
