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
        if (scenario.Items.Count > Limits.Items)
        {
            throw new ScenarioException($"{scenario.Items.Count} items are more than the limit of {Limits.Items}", "items");
        }

        LevelMethod method = scenario.LevelMethod;
        if (method == LevelMethod.Approximation && scenario.Policy != Policy.Qs)
        {
            throw new ScenarioException(
                $"the approximation gives levels for qs only, not for {scenario.Policy}; use level_method calibrated",
                "level_method");
        }

        var names = new HashSet<string>(scenario.Items.Count, StringComparer.Ordinal);
        foreach (Item item in scenario.Items)
        {
            Check(item, method);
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
            throw new ScenarioException(item is null ? fault : $"item '{item.Name}': {fault}", parameter.Name, item?.Name);
        }
    }
}
