namespace FullTruckload.Sim.Simulation;

/// <summary>What a policy does at given inventory positions, taken to be those at a review.</summary>
internal static class DueTrucks
{
    /// <summary>The load of each truck that is due, in order. A truck is loaded only when it is asked for.</summary>
    /// <param name="scenario">A valid scenario with given levels.</param>
    /// <param name="positions">Each item's stock on hand and on order, less its backorders.</param>
    public static IEnumerable<TruckLine[]> At(Scenario scenario, IReadOnlyList<double> positions)
    {
        IOrderingRule rule = RuleAt(scenario, positions);
        var lines = new TruckLine[positions.Count];
        var inspector = new Inspector(scenario);
        for (long sent = 1; rule.IsTruckDue; sent++)
        {
            TruckLine[] load = [.. inspector.CheckCount(lines, rule.Load(lines), time: 0)];
            inspector.CheckConvoy(sent, item: 0, size: 0, time: 0);
            inspector.Weigh(load, time: 0);
            yield return load;
        }
    }

    private static IOrderingRule RuleAt(Scenario scenario, IReadOnlyList<double> positions)
    {
        // The rule is brought to the positions by one demand for each item, the most urgent last, as in a simulation.
        (int Item, double Surplus)[] demands =
        [
            .. from each in scenario.Items.Index()
               where each.Item.HasDemand
               let surplus = positions[each.Index] - each.Item.Level.GetValueOrDefault()
               orderby surplus / each.Item.DemandRate descending
               select (each.Index, surplus),
        ];
        IOrderingRule rule = scenario.Policy.Rule.Make(scenario.WithoutLevelsOrCosts());
        foreach ((int item, double surplus) in demands)
        {
            rule.Record(item, rule.StartingSurplus(item) - surplus);
        }

        // Positions do not show which demand crossed a limit. One of size 0 leaves nothing to split.
        rule.Record(demands[^1].Item, 0);
        if (scenario.ReviewPeriod is not null)
        {
            rule.Review();
        }

        return rule;
    }
}
