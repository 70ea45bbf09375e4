namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>What became of a history's lines. In a wide table, each filled cell is a line.</summary>
internal sealed record LineCounts
{
    /// <summary>Lines with a positive quantity, less those that returns cancelled.</summary>
    public long Demands { get; set; }

    public long Returns { get; set; }

    public long Zeros { get; set; }

    /// <summary>Lines with no item or no quantity.</summary>
    public long Incomplete { get; set; }

    /// <summary>Lines that a column marks as cancelled.</summary>
    public long Cancelled { get; set; }

    /// <summary>Lines left out by --where.</summary>
    public long Unwanted { get; set; }

    /// <summary>Lines left out by --from and --to.</summary>
    public long OutsideWindow { get; set; }

    /// <summary>Lines left out by --include and --exclude.</summary>
    public long OtherItems { get; set; }

    /// <summary>The returns that were set against an order.</summary>
    public long NettedReturns { get; set; }

    /// <summary>The orders that returns cancelled in full.</summary>
    public long CancelledOrders { get; set; }

    /// <summary>
    /// Advice for a history with more negative lines than positive, as in a stock ledger, where sales are negative.
    /// Null otherwise.
    /// </summary>
    public string? SignAdvice => Returns > Demands
        ? "only positive quantities are demand, and most of these are negative; if sales are written negative, "
            + "as in a stock ledger, keep only the sales and reverse their signs"
        : null;

    public static string Of(long count, string noun) =>
        FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
