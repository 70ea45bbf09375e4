using FullTruckload.Sim.Approximation;
using FullTruckload.Sim.Model;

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
        return Solve(Check(scenario), scenario.Items);
    }

    /// <summary>Refuses all that <see cref="Solve(Scenario)"/> refuses, in a few passes over the items.</summary>
    /// <returns>The scenario as the paper has it, with every item counted in units of capacity.</returns>
    /// <exception cref="ScenarioException">The scenario is invalid, or the formulas break down for it.</exception>
    internal static ResolvedScenario Check(Scenario scenario)
    {
        static Item Recount(Item item) => item with { SizeMean = item.SizeMean * item.UnitLoad, UnitLoad = 1 };

        Validation.Check(scenario with { LevelMethod = LevelMethod.Approximation });
        var recounted = ResolvedScenario.Of(
            scenario.HasPlainLoads() ? scenario : scenario with { Items = [.. scenario.Items.Select(Recount)] });
        Applicability.Check(recounted, AggregateSize.Of(recounted));
        return recounted;
    }

    private static QsLevels Solve(ResolvedScenario scenario, IReadOnlyList<Item> inOwnUnits)
    {
        // Step 1: the aggregate demand process (A*, D*).
        MixedErlang gap = Superposition.Of(scenario.Items);
        var size = AggregateSize.Of(scenario);

        // Steps 2 and 3: the number of demands between two trucks, with S₀ − s = Q.
        Moments demandsPerTruck = size.DemandsPerTruck(scenario.Capacity);

        // Step 4: the replenishment cycle σ, by (6) and (7).
        var cycle = Moments.OfRandomSum(demandsPerTruck, gap);

        // Steps 5 to 8: each item's S_i.
        double[] levels = [.. scenario.Items.Select(item => OrderUpToLevel(item, scenario.LeadTimeOf(item), cycle))];

        // Step 9: s.
        return new QsLevels(
            [.. levels.Zip(inOwnUnits, (level, item) => level / item.UnitLoad)],
            levels.Sum() - scenario.Capacity,
            Applicability.Warnings(scenario, size));
    }

    private static double OrderUpToLevel(Item item, double leadTime, Moments cycle) =>
        item is { HasDemand: true, TargetFillRate: { } target }
            ? LevelSearch.Find(ItemDemand.Of(item, leadTime, cycle), target)
            : 0;
}
