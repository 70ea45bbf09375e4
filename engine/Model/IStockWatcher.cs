namespace FullTruckload.Sim.Model;

/// <summary>Hooks for a rule that keeps track of the stock, and not only of the inventory positions.</summary>
internal interface IStockWatcher
{
    /// <summary>The levels that the rule has kept, on average. The ledger measures from levels of 0.</summary>
    double[] MeanLevels { get; }

    /// <summary>A time at which a review is to fall, where only time brings them.</summary>
    double TimeOfAReview { get; }

    void OnDelivery(ReadOnlySpan<TruckLine> lines);

    /// <summary>Notes a demand that was not sold whole. The rule then records any part that was sold.</summary>
    void OnLoss(int item, double size, double sold);
}
