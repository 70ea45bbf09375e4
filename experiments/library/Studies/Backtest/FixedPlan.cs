using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Fitting;
using FullTruckload.Sim.Experiments.Orders;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>The plan that ftl fit and ftl plan would have given on the eve of a back-test.</summary>
/// <param name="Scenario">With all the back-test's items. Those that were not yet sold have a level of 0.</param>
/// <param name="Promised">What it promised.</param>
internal sealed record FixedPlan(Scenario Scenario, PlannedFigures Promised)
{
    /// <summary>One for each policy. Only the lines before the day are read.</summary>
    /// <exception cref="InputException">They hold no demand, or give a scenario that cannot be run.</exception>
    public static FixedPlan[] Before(DateOnly day, FollowSetup setup, RunContext context)
    {
        OrderQuery before = setup.History.Query with { To = day.AddDays(-1), ReadsDetails = false };
        var fit = Fit.Of(new OrderHistory(before, warn: _ => { }, cancellation: context.Cancellation));
        foreach (string warning in new[] { FitWarnings.Totals(fit), GiantOrders.InFit(fit) }.OfType<string>())
        {
            context.Warn($"the fixed plan: {warning}");
        }

        Item[] fitted = [.. FitTable.Items(fit).Where(item => item.HasDemand)];
        Scenario[] scenarios = [.. setup.Scenarios.Select(following => Fitted(following, fitted))];

        IReadOnlyList<SimulationResult> results = [];
        using ProgressWatch progress = context.Follow("plan");
        setup.Guard(() => results =
            Simulator.RunAll(scenarios, setup.Request.Run, context.Workers.Threads, progress, context.Cancellation));

        // A history has many rare items, of which the warnings say little unless the runs were cut short.
        foreach (string warning in PolicyWarnings.Merge(
            setup.Request.Run.Demands is null ? [] : results, each => each.Scenario.Policy.Name, each => each.Warnings))
        {
            context.Warn($"the fixed plan, {warning}");
        }

        return [.. results.Zip(setup.Scenarios, (result, following) => Of(result, following.Items))];
    }

    /// <summary>A scenario whose levels follow demand, as one that is to be calibrated on fitted demand.</summary>
    private static Scenario Fitted(Scenario following, Item[] fitted)
    {
        var all = following.Items.ToDictionary(item => item.Name);
        Setting<Item>[] settings = [.. FollowScenario.OfItems(following.Policy)];
        Item[] items =
        [
            .. from item in fitted
               let given = all.GetValueOrDefault(item.Name)
               where given is not null
               select settings.Aggregate(
                   item, (own, each) => each.Get(given) is { } value ? each.Set(own, value) : own),
        ];
        return following with { Items = items, LevelMethod = LevelMethod.Calibrated, UpdatePeriod = null };
    }

    private static FixedPlan Of(SimulationResult result, IReadOnlyList<Item> all)
    {
        var byName = result.Items.ToDictionary(each => each.Item.Name);
        ItemResult?[] planned = [.. all.Select(item => byName.GetValueOrDefault(item.Name))];
        Item[] items = [.. all.Zip(planned, (item, own) => (own?.Item ?? item) with { Level = own?.Level ?? 0 })];
        return new FixedPlan(
            result.AtLevels() with { Items = items },
            PlannedFigures.Of(
                [.. planned.Select(own => own?.FillRate?.Value)],
                [.. planned.Select(own => own?.MeanStock.Value)],
                result.OverallFillRate?.Value,
                result.TotalStock.Value));
    }
}
