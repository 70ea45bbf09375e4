using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Policies;

internal static class Positions
{
    /// <summary>
    /// A policy's rule, in the state that it has at a review or alarm with the items at given positions.
    /// </summary>
    /// <param name="system">A scenario without levels or costs.</param>
    /// <param name="surplus">Each item's inventory position less its level.</param>
    public static StartedRule RuleAt(ResolvedScenario system, double[] surplus)
    {
        StartedRule started = RuleBetweenReviews(system, surplus);
        IOrderingRule rule = started.Rule;
        if (started.Clock is { Alarm: < double.PositiveInfinity } clock)
        {
            clock.Ring(ref rule);
        }

        if (system.HasReviews)
        {
            rule.Review();
        }

        return started;
    }

    /// <summary>The same rule before that review or alarm.</summary>
    public static StartedRule RuleBetweenReviews(ResolvedScenario system, ReadOnlySpan<double> surplus)
    {
        system = WithOwedItems(system, surplus);
        StartedRule started = system.GeneralRule.Make(system);
        IOrderingRule rule = started.Rule;

        // It is brought there by one demand for each item, the most urgent last, as in a simulation.
        ReadOnlySpan<Item> items = system.ItemSpan;
        (int urgent, double runout) = (0, double.PositiveInfinity);
        for (int item = 0; item < surplus.Length; item++)
        {
            double own = items[item] is { HasDemand: true } its ? surplus[item] / its.DemandRate : double.NaN;
            (urgent, runout) = own <= runout ? (item, own) : (urgent, runout);
        }

        for (int item = 0; item < surplus.Length; item++)
        {
            if (item != urgent && items[item].HasDemand)
            {
                rule.Record(item, rule.StartingSurplus(item) - surplus[item]);
            }
        }

        rule.Record(urgent, rule.StartingSurplus(urgent) - surplus[urgent]);

        // Positions do not show which demand crossed a limit. One of size 0 leaves nothing to split.
        rule.Record(urgent, 0);
        return started;
    }

    /// <summary>
    /// Rules pass over an item with no demand. One that is below its level all the same, as by old backorders, is given
    /// a trace of demand, so that it is loaded. A policy that works from costs has no tables for it.
    /// </summary>
    private static ResolvedScenario WithOwedItems(ResolvedScenario system, ReadOnlySpan<double> surplus)
    {
        Item[]? items = null;
        for (int item = 0; item < surplus.Length && !system.Policy.WeighsCosts; item++)
        {
            if (system.ItemSpan[item] is { HasDemand: false } owed && surplus[item] < -system.TieOf(owed))
            {
                double trace = 10 * Limits.ShareOfDemand * system.Items.Sum(each => each.DemandRate);
                (items ??= [.. system.Items])[item] = owed with { SizeMean = 1, InterarrivalMean = 1 / trace };
            }
        }

        return items is null ? system : ResolvedScenario.Of(system.Settings with { Items = items });
    }
}
