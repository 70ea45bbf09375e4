namespace FullTruckload.Sim;

/// <summary>Refuses, before any work starts, what the engine cannot run.</summary>
internal static class Validation
{
    /// <exception cref="ScenarioException">The first fault found.</exception>
    public static void Check(Scenario scenario, RunOptions options)
    {
        Check(scenario);
        Check(Parameter.Replications, options.Replications);
        Check(Parameter.Demands, options.Demands);
        Check(Parameter.Precision, options.Precision);
        Check(Parameter.MaxDemands, options.MaxDemands);
        Check(Parameter.WarmUp, options.WarmUp);
        Check(Parameter.Seed, options.Seed);
    }

    /// <exception cref="ScenarioException">The first fault found.</exception>
    public static void Check(Scenario scenario)
    {
        Check(Parameter.Capacity, scenario.Capacity);
        Check(Parameter.LeadTime, scenario.LeadTime);
        Check(Parameter.SecondCapacity, scenario.SecondCapacity);
        Check(Parameter.LeadTimeScv, scenario.LeadTimeScv);
        Check(Parameter.TruckCost, scenario.TruckCost);
        Check(Parameter.LineCost, scenario.LineCost);
        CheckPolicy(scenario);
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

        var names = new HashSet<string>(scenario.Items.Count, StringComparer.Ordinal);
        foreach (Item item in scenario.Items)
        {
            Check(item, method);
            CheckPack(item, scenario);
            if (!names.Add(item.Name))
            {
                throw new ScenarioException($"item '{item.Name}' appears twice", "item", item.Name);
            }
        }

        if (!scenario.Items.Any(item => item.HasDemand))
        {
            throw new ScenarioException("there is no item with demand", "items");
        }
    }

    private static void CheckPolicy(Scenario scenario)
    {
        Policy policy = scenario.Policy;
        ReadOnlySpan<(Parameter, double?)> settings =
        [
            (Parameter.RiskScale, scenario.RiskScale),
            (Parameter.ReviewPeriod, scenario.ReviewPeriod),
            (Parameter.MustOrderCover, scenario.MustOrderCover),
            (Parameter.CanOrderCover, scenario.CanOrderCover),
        ];
        foreach ((Parameter parameter, double? value) in settings)
        {
            Check(parameter, value);
            if (value is null ? policy.Needs.Contains(parameter) : !policy.Uses(parameter))
            {
                throw new ScenarioException(
                    $"policy {policy} {(value is null ? "needs" : "has no use for")} {parameter.Name}", parameter.Name);
            }
        }

        if (scenario.CanOrderCover > scenario.MustOrderCover)
        {
            throw new ScenarioException(
                "can_order_cover must not be more than must_order_cover", Parameter.CanOrderCover.Name);
        }

        if (policy == Policy.Risk && scenario is { RiskScale: null, LevelMethod: LevelMethod.Given })
        {
            throw new ScenarioException(
                "policy risk needs the risk_scale that the given levels are meant for", Parameter.RiskScale.Name);
        }
    }

    private static void CheckApproximable(Scenario scenario)
    {
        string? obstacle = scenario switch
        {
            _ when scenario.Policy != Policy.Qs => $"gives levels for qs only, not for {scenario.Policy}",
            { SecondCapacity: not null } => "knows nothing of second_capacity",
            { LeadTimeScv: > 0 } => "knows nothing of lead_time_scv",
            _ when scenario.Items.Any(item => item.PackSize is not null) => "knows nothing of pack_size",
            _ => null,
        };
        if (obstacle is not null)
        {
            throw new ScenarioException($"the approximation {obstacle}; use level_method calibrated", "level_method");
        }
    }

    private static void CheckPack(Item item, Scenario scenario)
    {
        if (item.PackSize * scenario.ShareOfTruck(item) is { } share and (> 1 + Limits.Tie or < 10 * Limits.Tie))
        {
            string fault = share > 1
                ? "is larger than the truck"
                : $"is less than the limit of {Parameter.Show(10 * Limits.Tie)} of a truck";
            throw new ScenarioException(
                $"item '{item.Name}': a pack of {Parameter.Show(item.PackSize.GetValueOrDefault())} {fault}",
                Parameter.PackSize.Name,
                item.Name);
        }
    }

    private static void Check(Item item, LevelMethod method)
    {
        if (string.IsNullOrWhiteSpace(item.Name))
        {
            throw new ScenarioException("an item has no name", "item");
        }

        Check(Parameter.InterarrivalMean, item.InterarrivalMean, item);
        Check(Parameter.InterarrivalScv, item.InterarrivalScv, item);
        Check(Parameter.SizeMean, item.SizeMean, item);
        Check(Parameter.SizeScv, item.SizeScv, item);
        Check(Parameter.TargetFillRate, item.TargetFillRate, item);
        Check(Parameter.Level, item.Level, item);
        Check(Parameter.UnitLoad, item.UnitLoad, item);
        Check(Parameter.SecondUnitLoad, item.SecondUnitLoad, item);
        Check(Parameter.PackSize, item.PackSize, item);
        Check(Parameter.HoldingCost, item.HoldingCost, item);
        Check(Parameter.BackorderCost, item.BackorderCost, item);

        (Parameter needed, double? value) = method == LevelMethod.Given
            ? (Parameter.Level, item.Level)
            : (Parameter.TargetFillRate, item.TargetFillRate);
        if (value is null && item.HasDemand)
        {
            throw new ScenarioException($"item '{item.Name}' has no {needed.Name}", needed.Name, item.Name);
        }
    }

    private static void Check(Parameter parameter, double? value, Item? item = null)
    {
        if (value is { } number && parameter.Fault(number) is { } fault)
        {
            throw new ScenarioException(
                item is null ? fault : $"item '{item.Name}': {fault}", parameter.Name, item?.Name);
        }
    }
}
