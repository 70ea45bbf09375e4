namespace FullTruckload.Sim.Policies;

/// <summary>
/// A rule whose levels can move. One that does not use the items' rates of demand can be kept from one update to the
/// next, which is much quicker than making it anew.
/// </summary>
internal interface IMovableRule : IOrderingRule
{
    /// <summary>Takes the state that <see cref="Positions.RuleBetweenReviews"/> would give a new rule.</summary>
    /// <param name="surplus">Each item's inventory position less its level.</param>
    /// <param name="rates">Each item's rate of demand. Only whether it is above 0 counts.</param>
    void MoveTo(ReadOnlySpan<Quad> surplus, ReadOnlySpan<Quad> rates);
}
