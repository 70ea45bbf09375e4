using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>What a command's options say, beside an items table, about the scenarios to compare.</summary>
/// <param name="Policies">One scenario is made for each.</param>
/// <param name="Method">Where the levels are to come from.</param>
/// <param name="Options">Each setting that the command has an option for, and its value if one was given.</param>
/// <param name="Run">The run options that the scenarios must be able to run with.</param>
internal sealed record ScenarioRequest(
    IReadOnlyList<Policy> Policies, LevelMethod Method, IReadOnlyDictionary<Setting, double?> Options, RunOptions Run)
{
    /// <summary>The options that list a value for each of several trucks to compare.</summary>
    public IReadOnlyDictionary<Setting, double[]> Lists { get; init; } = new Dictionary<Setting, double[]>();

    /// <summary>Whether no truck travels, so that only some policies need the lead time.</summary>
    public bool OnlyLoads { get; init; }

    /// <summary>With another value for one setting.</summary>
    public ScenarioRequest With(Setting setting, double? value) =>
        this with { Options = new Dictionary<Setting, double?>(Options) { [setting] = value } };

    /// <summary>The checked grid point. An option replaces what the table says.</summary>
    /// <exception cref="InputException">The first fault, at the option or line that it comes from.</exception>
    public GridPoint PointOf(ItemsTable table)
    {
        RejectIdleOptions();

        (Policy Policy, ScenarioRequest Request, ItemsTable Table)[] variants =
        [
            .. from policy in Policies
               from truck in ForEachTruck(policy, table)
               select (policy, truck, table.ForCapacity(truck.Options.GetValueOrDefault(Setting.Capacity))),
        ];
        IReadOnlyList<ItemRow> rows = variants[0].Table.RowsFor(Policies[0]);
        if (DefinitionLimits.FaultInSize(rows.Count, variants.Length) is { } fault)
        {
            throw new InputException(new Location(table.Path), fault);
        }

        Scenario[] scenarios = [.. variants.Select(each => each.Request.ScenarioOf(each.Policy, each.Table))];
        if (!scenarios.All(scenarios[0].HasItemsLike))
        {
            throw new InputException(
                new Location(table.Path), "its rows give an item other demand under one policy than under another");
        }

        string NameOf(Scenario scenario) =>
            scenario.Policy.Name + (variants.Length > Policies.Count ? $" {Wording.Number(scenario.Capacity)}" : "");
        return new GridPoint
        {
            Groups = [.. rows.Select(row => row.Group)],
            Run = Run,
            Variants = [.. scenarios.Select(scenario => new Variant(NameOf(scenario), scenario))],
        };
    }

    /// <exception cref="InputException">An option has no effect under any of the policies.</exception>
    public void RejectIdleOptions()
    {
        foreach (Setting option in Options.Keys.Where(setting => Options[setting] is not null))
        {
            if (!Policies.Any(policy => option.AppliesTo(policy, Method)))
            {
                throw new InputException(Location.OfOption(option.Name), option.Method is { } method && method != Method
                    ? $"it has no effect unless --level-method is {LevelMethods.NameOf(method)}"
                    : $"it has no effect under {string.Join(" or ", Policies)}");
            }
        }
    }

    /// <summary>Those that the options list, or else those that a plan compares.</summary>
    private ScenarioRequest[] ForEachTruck(Policy policy, ItemsTable table)
    {
        double[] planned = table.CapacitiesCompared(policy);
        double? given = Options.GetValueOrDefault(Setting.Capacity);
        if (planned.Length > 0 && given is null)
        {
            return Array.ConvertAll(planned, capacity => With(Setting.Capacity, capacity));
        }

        double[] capacities = Lists.GetValueOrDefault(Setting.Capacity, [given ?? 0]);
        if (planned.Length > 0 && capacities.Except(planned).Any())
        {
            throw new InputException(
                Location.OfOption(Setting.Capacity.Name),
                $"{table.Path} has levels for capacities {PlanDefaults.List(planned)}; choose from those");
        }

        if (Lists.FirstOrDefault(list => list.Value.Length != capacities.Length).Key is { } uneven)
        {
            throw new InputException(Location.OfOption(uneven.Name), "give one value, or one for each --capacity");
        }

        double? ValueFor(int truck, Setting setting) => Lists.GetValueOrDefault(setting)?[truck] ?? Options[setting];
        ScenarioRequest For(int truck) =>
            this with { Options = Options.Keys.ToDictionary(key => key, key => ValueFor(truck, key)) };
        return capacities.Distinct().Count() < capacities.Length
            ? throw new InputException(Location.OfOption(Setting.Capacity.Name), "it lists a truck twice")
            : [.. Enumerable.Range(0, capacities.Length).Select(For)];
    }

    private Scenario ScenarioOf(Policy policy, ItemsTable table)
    {
        bool IsSet(Setting each) => Options.GetValueOrDefault(each) > 0;
        double? ValueOf(Setting each) =>
            (SharedReviews.Reaches(each, policy, Policies) ? Options.GetValueOrDefault(each) : null)
            ?? table.Recorded(each, policy, Method, IsSet);

        IReadOnlyList<Item> items =
            table.Without(table.ChosenAnew(policy, Method, IsSet)).ItemsFor(policy, Options.GetValueOrDefault);
        if (Options.GetValueOrDefault(Setting.LineCost) is not null)
        {
            items = [.. items.Select(item => item with { LineCost = null })];
        }

        // A plan for other policies lacks this one's levels and settings alike. The levels are what to report.
        bool isForOthers = table.Policies.Count > 0 && !table.Policies.Contains(policy);
        if (isForOthers && Method == LevelMethod.Given && items.All(item => item.Level is null))
        {
            throw new InputException(
                table.Rows[0].Location,
                $"there is no level for policy {policy}; the table has levels for "
                + string.Join(", ", table.Policies));
        }

        Scenario scenario = Assemble.Scenario(policy, Method, items, ValueOf);
        bool IsMissing(Setting<Scenario> setting) => setting.Get(scenario) is null
            && Assemble.IsMissed(setting, policy, own => items.Any(item => own.Get(item) is not null));
        if (IsMissing(Setting.Capacity))
        {
            throw PlanDefaults.Unrecorded(Setting.Capacity.Name, table);
        }

        if (IsMissing(Setting.LeadTime))
        {
            scenario = OnlyLoads && !policy.UsesLeadTime
                ? scenario with { LeadTime = 0 }
                : throw PlanDefaults.Unrecorded(Setting.LeadTime.Name, table, OnlyLoads ? policy : null);
        }

        if (scenario is { OrderDays: not Weekdays.None, DayLength: null } && !table.IsInDays)
        {
            throw new InputException(
                new Location(table.Path), $"its time_unit is '{table.TimeUnit}', but order_days needs time in days");
        }

        try
        {
            Simulator.Check(scenario, Run);
            return scenario;
        }
        catch (ScenarioException error)
        {
            throw Explain(error, scenario, table);
        }
    }

    private InputException Explain(ScenarioException error, Scenario scenario, ItemsTable table)
    {
        var option = Location.OfOption(error.Key);
        bool hasOption = error.Key == Columns.LevelMethod.Name || error.Key == Columns.Policy.Name
            || Options.Keys.Any(each => each.Name == error.Key);
        string hint = error.Key switch
        {
            _ when error.Key == Setting.Level.Name => "; add a level column, or have ftl plan calibrate the levels",
            _ when hasOption
                && Setting.OfItem.Any(each => each.Name == error.Key && each.Effect >= SettingEffect.Levels) =>
                $"; give it in the table, or for all items with {option}",
            _ => "",
        };
        return new InputException(
            hasOption && error.ItemName is null ? option : table.Locate(error, scenario.Policy), error.Message + hint);
    }
}
