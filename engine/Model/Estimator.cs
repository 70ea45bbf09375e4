namespace FullTruckload.Sim;

/// <summary>How fill rates, stock, backorders and their costs are found from a run.</summary>
public enum Estimator
{
    /// <summary>
    /// <see cref="Expected"/> for calibrated levels and for runs to a precision, where it is valid and the runs are
    /// long enough to repay its tables; and otherwise <see cref="Counted"/>.
    /// </summary>
    Auto,

    /// <summary>From the shortages and the stock that occur.</summary>
    Counted,

    /// <summary>
    /// From the inventory positions that occur, with the expected effect of the demand in the next lead time. It needs
    /// backorders, constant lead times, steady demand and fixed levels.
    /// </summary>
    Expected,
}
