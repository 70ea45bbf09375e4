using FullTruckload.Sim.Approximation;

namespace FullTruckload.Sim;

/// <summary>Levels for the QS policy without simulation, by section 2.4 of Kiesmüller (2008).</summary>
public static class QsApproximation
{
    /// <summary>Finds the levels at which each item is expected to meet its target fill rate.</summary>
    /// <param name="scenario">A QS scenario whose items have targets. Its level method and levels are not used.</param>
    /// <exception cref="ScenarioException">The scenario is invalid, or the formulas break down for it.</exception>
    public static QsLevels Solve(Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        Check(scenario);
        scenario = scenario.AsUsed();
        IReadOnlyList<Item> items = scenario.Items;
        scenario = InUnitsOfCapacity(scenario);

        // Step 1: the aggregate demand process (A*, D*).
        MixedErlang gap = Superposition.Of(scenario.Items);
        var size = AggregateSize.Of(scenario);

        // Steps 2 and 3: the number of demands between two trucks, with S₀ − s = Q.
        Moments demandsPerTruck = size.DemandsPerTruck(scenario.Capacity);

        // Step 4: the replenishment cycle σ, by (6) and (7).
        var cycle = Moments.OfRandomSum(demandsPerTruck, gap);

        // Steps 5 to 8: each item's S_i.
        double[] levels = [.. scenario.Items.Select(item => OrderUpToLevel(item, scenario.LeadTime, cycle))];

        // Step 9: s.
        return new QsLevels(
            [.. levels.Zip(items, (level, item) => level / item.UnitLoad)],
            levels.Sum() - scenario.Capacity,
            Applicability.Warnings(scenario, size));
    }

    /// <summary>Refuses all that <see cref="Solve"/> refuses, in a few passes over the items.</summary>
    /// <exception cref="ScenarioException">The scenario is invalid, or the formulas break down for it.</exception>
    internal static void Check(Scenario scenario)
    {
        Validation.Check(scenario with { LevelMethod = LevelMethod.Approximation });
        scenario = InUnitsOfCapacity(scenario);
        Applicability.Check(scenario, AggregateSize.Of(scenario));
    }

    /// <summary>
    /// The paper's items all take one unit of capacity. Others do too, once they are counted in that unit.
    /// </summary>
    private static Scenario InUnitsOfCapacity(Scenario scenario)
    {
        static Item Recount(Item item) => item with { SizeMean = item.SizeMean * item.UnitLoad, UnitLoad = 1 };

        return scenario.HasPlainLoads() ? scenario : scenario with { Items = [.. scenario.Items.Select(Recount)] };
    }

    private static double OrderUpToLevel(Item item, double leadTime, Moments cycle) =>
        item is { HasDemand: true, TargetFillRate: { } target }
            ? LevelSearch.Find(ItemDemand.Of(item, leadTime, cycle), target)
            : 0;
}
