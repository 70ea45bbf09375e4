namespace FullTruckload.Sim.Policies;

/// <summary>What a policy does at given inventory positions, taken to be those at a review.</summary>
/// <param name="Lines">The load of the truck that is due. Empty if none is.</param>
/// <param name="IsAnotherDue">Whether a further truck is due once this one is ordered.</param>
internal sealed record NextTruck(IReadOnlyList<TruckLine> Lines, bool IsAnotherDue)
{
    /// <param name="scenario">A valid scenario with given levels.</param>
    /// <param name="positions">Each item's stock on hand and on order, less its backorders.</param>
    public static NextTruck At(Scenario scenario, IReadOnlyList<double> positions)
    {
        IReadOnlyList<Item> items = scenario.Items;
        double Surplus(int item) => positions[item] - items[item].Level.GetValueOrDefault();

        // The rule is brought to the positions by one demand for each item, the most urgent last, as in a simulation.
        IOrderingRule rule = scenario.Policy.NewRule(scenario);
        int[] order = [.. Enumerable.Range(0, items.Count).Where(i => items[i].HasDemand).OrderByDescending(i => Surplus(i) / items[i].DemandRate)];
        foreach (int item in order)
        {
            rule.Record(item, rule.StartingSurplus(item) - Surplus(item));
        }

        // Positions do not show which demand crossed a limit. One of size 0 leaves nothing to split.
        rule.Record(order[^1], 0);
        if (scenario.ReviewPeriod is not null)
        {
            rule.Review();
        }

        var lines = new TruckLine[items.Count];
        return rule.IsTruckDue ? new NextTruck(lines[..rule.Load(lines)], rule.IsTruckDue) : new NextTruck([], false);
    }
}
