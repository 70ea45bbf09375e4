using FullTruckload.Sim.Policies;

namespace FullTruckload.Sim.Simulation;

/// <summary>What a policy does at given inventory positions, taken to be those at a review.</summary>
internal static class DueTrucks
{
    /// <summary>The load of each truck that is due, in order. A truck is loaded only when it is asked for.</summary>
    /// <param name="scenario">A valid scenario with given levels.</param>
    /// <param name="positions">Each item's stock on hand and on order, less its backorders.</param>
    public static IEnumerable<TruckLine[]> At(Scenario scenario, IReadOnlyList<double> positions)
    {
        double[] surplus = [.. scenario.Items.Zip(positions, (item, position) => position - (item.Level ?? 0))];
        IOrderingRule rule = Positions.RuleAt(scenario.WithoutLevelsOrCosts(), surplus);
        var lines = new TruckLine[positions.Count];
        var inspector = new Inspector(scenario.AsUsed());
        for (long sent = 1; rule.IsTruckDue; sent++)
        {
            TruckLine[] load = [.. inspector.CheckCount(lines, rule.Load(lines), time: 0)];
            inspector.CheckConvoy(sent, item: 0, size: 0, time: 0);
            inspector.Weigh(load, time: 0);
            yield return load;
        }
    }
}
