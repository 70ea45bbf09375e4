namespace FullTruckload.Sim;

/// <summary>How far off the next truck is. Times count from now, in the unit of the lead time.</summary>
public sealed class TruckWait
{
    internal TruckWait()
    {
    }

    /// <summary>The time until it is due if every item is demanded evenly, at its mean rate.</summary>
    public double AtMeanDemand { get; internal init; }

    /// <summary>
    /// The times by which it is due in a tenth, half and nine tenths of simulated futures. Null where it is too many
    /// demands away to simulate, or the items are too many. Where levels follow demand, the futures also differ in
    /// pace, as real demand does.
    /// </summary>
    public (double Early, double Median, double Late)? Simulated { get; internal init; }

    /// <summary>
    /// The few items nearest to calling it, the nearest first, each with the demand for it alone that would. There are
    /// none under a policy that watches only the items' total.
    /// </summary>
    public IReadOnlyList<(int ItemIndex, double Units)> Nearest { get; internal init; } = [];
}
