namespace FullTruckload.Sim;

/// <summary>The parameters of a QS policy, as <see cref="QsApproximation"/> finds them.</summary>
public sealed class QsLevels
{
    internal QsLevels(IReadOnlyList<double> orderUpToLevels, double reorderLevel, IReadOnlyList<string> warnings)
    {
        OrderUpToLevels = orderUpToLevels;
        ReorderLevel = reorderLevel;
        Warnings = warnings;
    }

    /// <summary>S_i, in the order of the scenario's items, to eight digits. An item with no demand has 0.</summary>
    public IReadOnlyList<double> OrderUpToLevels { get; }

    /// <summary>
    /// s, the total inventory position at which a truck leaves: the sum of the S_i less Q, in units of capacity.
    /// </summary>
    public double ReorderLevel { get; }

    /// <summary>Reasons to doubt the levels in this scenario, if there are any.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
