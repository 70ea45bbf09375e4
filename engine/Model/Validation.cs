using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim;

/// <summary>Refuses, before any work starts, what the engine cannot run.</summary>
internal static class Validation
{
    /// <exception cref="ScenarioException">The first fault found.</exception>
    public static void Check(Scenario scenario, RunOptions options)
    {
        Check(scenario);
        Check(Setting.OfRun, options);
        if (options.FixedDemands is null && scenario.Items.Any(item => item.RateTrend is not (null or 0)))
        {
            throw new ScenarioException(
                "with a rate_trend the results depend on the length of the run, so give demands and no precision",
                Setting.RateTrend.Name);
        }
    }

    /// <exception cref="ScenarioException">The first fault found.</exception>
    public static void Check(Scenario scenario)
    {
        CheckSettings(scenario);
        if (!scenario.Items.Any(item => item.HasDemand))
        {
            throw new ScenarioException("there is no item with demand", "items");
        }
    }

    /// <summary>All but that there is demand, which following levels may learn from a history.</summary>
    /// <exception cref="ScenarioException">The first fault found.</exception>
    public static void CheckSettings(Scenario scenario)
    {
        Check(Setting.OfScenario, scenario);
        PolicyCheck.Of(scenario);
        if (scenario.Items.Count > Limits.Items)
        {
            throw new ScenarioException(
                $"{scenario.Items.Count} items are more than the limit of {Limits.Items}", "items");
        }

        LevelMethod method = scenario.LevelMethod;
        if (method == LevelMethod.Approximation)
        {
            CheckApproximable(scenario);
        }

        var used = ResolvedScenario.Of(scenario);
        var names = new HashSet<string>(scenario.Items.Count, StringComparer.Ordinal);
        foreach ((Item item, Item asUsed) in scenario.Items.Zip(used.Items))
        {
            Check(item, scenario, method);
            PolicyCheck.Of(item, used);
            CheckPack(asUsed, used, isOwn: item.PackSize is not null);
            CheckMinimum(asUsed, used);
            if (!names.Add(item.Name))
            {
                throw new ScenarioException($"item '{item.Name}' appears twice", "item", item.Name);
            }
        }

        DemandCheck.Of(used);
        ObjectiveCheck.Of(scenario);
    }

    private static void CheckApproximable(Scenario scenario)
    {
        string? obstacle = scenario switch
        {
            { Policy.HasApproximation: false } => $"gives levels for qs only, not for {scenario.Policy}",
            { LosesSales: true } => "knows nothing of lost sales",
            { SecondCapacity: not null } => "knows nothing of second_capacity",
            { HasReviews: true } => "knows nothing of reviews",
            { LeadTimeScv: > 0 } => "knows nothing of lead_time_scv",
            _ when scenario.Items.Any(item => item.PackSize is not null) => "knows nothing of pack_size",
            _ when scenario.Items.Any(item => item.MinOrderQuantity > 0) => "knows nothing of min_order_quantity",
            _ when scenario.Items.Any(item => item.IsPeriodic) => "knows nothing of demand_start",
            _ when scenario.Items.Any(item => item.Drifts) => "knows nothing of seasons and trends",
            _ => null,
        };
        if (obstacle is not null)
        {
            throw new ScenarioException($"the approximation {obstacle}; use level_method calibrated", "level_method");
        }
    }

    /// <summary>An item with no pack of its own has one of a single unit under whole loads.</summary>
    private static void CheckPack(Item item, ResolvedScenario scenario, bool isOwn)
    {
        if (item.PackSize * scenario.ShareOfTruck(item) is { } share and (> 1 + Limits.Tie or < 10 * Limits.Tie)
            && scenario.HasCapacity)
        {
            string pack = isOwn ? $"a pack of {Wording.Number(item.PackSize.GetValueOrDefault())}" : "one whole unit";
            string fault = share > 1
                ? "is larger than the truck" + (item.PackSize * item.UnitLoad > scenario.Capacity ? ""
                    : $", whose second_capacity is {Wording.Number(scenario.SecondCapacity.GetValueOrDefault())}")
                : $"is less than the limit of {Wording.Number(10 * Limits.Tie)} of a truck";
            throw new ScenarioException(
                $"item '{item.Name}': {pack} {fault}{(isOwn ? "" : ", so whole_loads cannot be used")}",
                (isOwn ? Setting.PackSize : Setting.UnitLoad).Name,
                item.Name);
        }
    }

    private static void CheckMinimum(Item item, ResolvedScenario scenario)
    {
        if (item.LeastLine is { } least && least * scenario.ShareOfTruck(item) > 1 + Limits.Tie)
        {
            throw new ScenarioException(
                $"item '{item.Name}': its least line, of {Wording.Number(least)}, is larger than the truck",
                Setting.MinOrderQuantity.Name,
                item.Name);
        }
    }

    private static void Check(Item item, Scenario scenario, LevelMethod method)
    {
        if (string.IsNullOrWhiteSpace(item.Name))
        {
            throw new ScenarioException("an item has no name", "item");
        }

        Check(Setting.OfItem, item, item.Name);

        Setting<Item> needed = method == LevelMethod.Given ? Setting.Level : Setting.TargetFillRate;
        if (needed.Get(item) is null && scenario.MayBeDemanded(item) && scenario.AimsAtTargets)
        {
            throw new ScenarioException($"item '{item.Name}' has no {needed.Name}", needed.Name, item.Name);
        }
    }

    /// <summary>That each of some settings is in its range, for a scenario, a run or the item with this name.</summary>
    public static void Check<T>(IReadOnlyList<Setting<T>> settings, T owner, string? item = null)
    {
        for (int i = 0; i < settings.Count; i++)
        {
            if (settings[i].Get(owner) is { } value && settings[i].Fault(value) is { } fault)
            {
                throw new ScenarioException(item is null ? fault : $"item '{item}': {fault}", settings[i].Name, item);
            }
        }
    }
}
