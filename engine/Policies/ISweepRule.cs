using FullTruckload.Sim.Demand;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// A rule that can tell from each item's total alone that no truck is due, whatever the order of the demands.
/// </summary>
internal interface ISweepRule : IOrderingRule
{
    /// <summary>Skips demands that make no truck due, and notes them. It need not skip them all.</summary>
    void Skip(RunReader demands);
}
