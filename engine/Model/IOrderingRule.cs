namespace FullTruckload.Sim;

/// <summary>One item's part of a truck's load.</summary>
/// <param name="ItemIndex">The item's index in the scenario.</param>
/// <param name="Quantity">Units, more than 0.</param>
public readonly record struct TruckLine(int ItemIndex, double Quantity);

/// <summary>
/// A policy's state during one replication. Implement it as a struct and pass it to <c>Policy.Create</c>: the
/// simulation loop is then compiled for it, with no call per demand.
/// </summary>
/// <remarks>
/// A rule sees demands and its own loads, from which it knows each item's inventory position relative to its level. It
/// never sees the levels. So a level only shifts its item's stock, and one run gives the measures at every level.
/// </remarks>
public interface IOrderingRule
{
    /// <summary>Whether a truck should leave now. Asked again after each, since a demand can send several.</summary>
    bool IsTruckDue { get; }

    /// <summary>
    /// What demand must reach, from now, before a truck can be due. It may be too early, but never too late. A rule
    /// that has one must implement <see cref="RecordTotals"/>, and runs faster where trucks are far apart.
    /// </summary>
    Trigger Trigger => default;

    /// <summary>How far above its level an item's stock starts. Asked before the first demand.</summary>
    double StartingSurplus(int item);

    /// <summary>Notes a demand, and returns <see cref="IsTruckDue"/>.</summary>
    bool Record(int item, double size);

    /// <summary>
    /// Notes demands that stayed short of the <see cref="Trigger"/>, in place of a <see cref="Record"/> for each. The
    /// last few before a truck still come one by one, so the rule itself decides which of them sends it.
    /// </summary>
    /// <param name="totals">Their summed size for each item, which may be 0.</param>
    void RecordTotals(ReadOnlySpan<double> totals) =>
        throw new InvalidOperationException($"{GetType().Name} has a Trigger, but no RecordTotals.");

    /// <summary>
    /// For <see cref="Trigger.Total"/>: about how long the next truck would still wait after some more demands. It must
    /// be 0 or less if they could make a truck due. A rough time costs only speed. It notes nothing.
    /// </summary>
    /// <param name="totals">Their summed size for each item, which may be 0.</param>
    double WaitAfter(ReadOnlySpan<double> totals) =>
        throw new InvalidOperationException($"{GetType().Name} is triggered by a total, but has no WaitAfter.");

    /// <summary>
    /// Called at each review that <see cref="Scenario.ReviewPeriod"/> or <see cref="Scenario.ReviewQuantity"/> brings,
    /// before <see cref="IsTruckDue"/>.
    /// </summary>
    void Review()
    {
    }

    /// <summary>
    /// Called when the alarm of the rule's <see cref="Clock"/> rings, before <see cref="IsTruckDue"/>.
    /// </summary>
    void OnAlarm()
    {
    }

    /// <summary>
    /// Loads the truck that is due, at most one line for each item, and returns the number of lines. It need not be
    /// full, but must keep within the scenario's limits. Rounding to packs is up to the rule.
    /// </summary>
    /// <param name="lines">Room for a line for every item.</param>
    int Load(Span<TruckLine> lines);
}
