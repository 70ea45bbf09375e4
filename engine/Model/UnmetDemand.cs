namespace FullTruckload.Sim;

/// <summary>What becomes of demand that finds no stock.</summary>
public enum UnmetDemand
{
    /// <summary>It waits, and is served first when goods arrive.</summary>
    Backordered,

    /// <summary>It is gone, and is not replaced by any truck.</summary>
    Lost,
}
