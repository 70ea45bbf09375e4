namespace FullTruckload.Sim;

/// <summary>When an item's first demand comes.</summary>
public enum DemandStart
{
    /// <summary>At a random point of its arrival process, so that demand is stationary from the start.</summary>
    Random,

    /// <summary>At time 0. With constant gaps, demands then fall on the boundaries of periods.</summary>
    Zero,
}
