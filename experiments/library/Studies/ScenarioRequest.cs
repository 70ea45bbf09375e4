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

    /// <summary>The checked grid point. An option replaces what the table says.</summary>
    /// <exception cref="InputException">The first fault, at the option or line that it comes from.</exception>
    public GridPoint PointOf(ItemsTable table)
    {
        RejectIdleOptions();

        ScenarioRequest[] trucks = ForEachTruck();
        if (DefinitionLimits.FaultInSize(table.RowsFor(Policies[0]).Count, Policies.Count * trucks.Length) is { } fault)
        {
            throw new InputException(new Location(table.Path), fault);
        }

        Scenario[] scenarios =
            [.. Policies.SelectMany(_ => trucks, (policy, truck) => truck.ScenarioOf(policy, table))];
        if (!scenarios.All(scenarios[0].HasItemsLike))
        {
            throw new InputException(
                new Location(table.Path), "its rows give an item other demand under one policy than under another");
        }

        string NameOf(Scenario scenario) =>
            scenario.Policy.Name + (trucks.Length > 1 ? $" {Wording.Number(scenario.Capacity)}" : "");
        return new GridPoint
        {
            Groups = [.. table.RowsFor(Policies[0]).Select(row => row.Group)],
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

    private ScenarioRequest[] ForEachTruck()
    {
        double[] capacities = Lists.GetValueOrDefault(Setting.Capacity, [0]);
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
        bool chooses = Options.GetValueOrDefault(Setting.Choose) == 1;
        double? ValueOf(Setting each) =>
            Options.GetValueOrDefault(each) ?? table.Recorded(each, policy, Method, chooses);

        IReadOnlyList<Item> items = table.ItemsFor(policy, Options.GetValueOrDefault);
        if (Options.GetValueOrDefault(Setting.LineCost) is not null)
        {
            items = [.. items.Select(item => item with { LineCost = null })];
        }
        Scenario scenario = Assemble.Scenario(policy, Method, items, ValueOf);
        if (policy.UsesLeadTime && ValueOf(Setting.LeadTime) is null)
        {
            throw new InputException(
                Location.OfOption(Setting.LeadTime.Name),
                $"policy {policy} needs the lead time, and the table does not record it");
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
        // A plan for other policies lacks this one's levels and settings alike. The levels are what to report.
        bool isForOthers = table.Policies.Count > 0 && !table.Policies.Contains(scenario.Policy);
        if (isForOthers && Method == LevelMethod.Given && scenario.Items.All(item => item.Level is null))
        {
            return new InputException(
                table.Rows[0].Location,
                $"there is no level for policy {scenario.Policy}; the table has levels for "
                + string.Join(", ", table.Policies));
        }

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
