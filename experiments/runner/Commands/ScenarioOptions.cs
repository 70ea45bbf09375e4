using System.CommandLine;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Runner.Commands;

/// <summary>
/// The options that make scenarios of an items table: the policies, and the numeric keys of scenarios and items.
/// </summary>
internal sealed class ScenarioOptions
{
    private readonly Command _command;
    private readonly TextOption _policy;
    private readonly DecimalMarkOption _decimalMark = new();
    private readonly Dictionary<Parameter, NumberOption> _numbers = [];

    /// <param name="command">The command to add the options to.</param>
    /// <param name="loadsOnly">
    /// Whether it only loads a truck, and so takes one policy, no costs and perhaps no lead time.
    /// </param>
    public ScenarioOptions(Command command, bool loadsOnly = false)
    {
        _command = command;
        string several = loadsOnly ? "" : "; several, joined by commas, are compared";
        command.Add(
            _policy = new TextOption("--policy", "P", $"One of {string.Join(", ", Names.Policies)}{several}")
            {
                Required = true,
            });

        bool IsWanted(Parameter parameter) =>
            !loadsOnly || !(Parameter.Costs.Contains(parameter) || parameter == Parameter.LeadTimeScv);
        foreach (Key<Scenario> key in Keys.Scenario.Where(key => IsWanted(key.Parameter)))
        {
            bool isRequired = key.IsRequired && !(loadsOnly && key.Parameter == Parameter.LeadTime);
            command.Add(_numbers[key.Parameter] = new NumberOption(key.Parameter) { Required = isRequired });
        }

        foreach (Parameter parameter in ItemParameters.OfTrucksAndCosts.Where(IsWanted))
        {
            command.Add(_numbers[parameter] = new NumberOption(parameter, "the table's column"));
        }

        command.Add(_decimalMark);
    }

    public TableOptions TableOptions(ParseResult parsed) => _decimalMark.TableOptions(parsed);

    /// <summary>A checked scenario for each policy named, with the table's items.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="table">The items, and the settings that no option gives.</param>
    /// <param name="method">Where the levels are to come from.</param>
    /// <param name="run">The options that the scenarios must be able to run with.</param>
    /// <param name="overriding">Values that replace the table's for all items.</param>
    public Scenario[] Read(
        ParseResult parsed,
        ItemsTable table,
        LevelMethod method,
        RunOptions run,
        Func<Parameter, double?>? overriding = null)
    {
        Policy[] policies = Policies(parsed);
        Dictionary<Parameter, double?> given =
            _numbers.ToDictionary(each => each.Key, each => each.Value.Value(parsed));
        bool IsIdle(Parameter setting) => given[setting] is not null && !policies.Any(policy => policy.Uses(setting));

        if (Policy.Settings.FirstOrDefault(IsIdle) is { } idle)
        {
            throw new InputException(
                _numbers[idle].Location, $"it has no effect under {string.Join(" or ", policies.AsEnumerable())}");
        }

        return Array.ConvertAll(policies, policy =>
        {
            IReadOnlyList<Item> items =
                table.ItemsFor(policy, overriding: each => overriding?.Invoke(each) ?? given.GetValueOrDefault(each));
            var blank =
                new Scenario { Items = items, Policy = policy, LevelMethod = method, Capacity = 0, LeadTime = 0 };
            double? ValueOf(Parameter each) => given.GetValueOrDefault(each) ?? table.Setting(each, policy, method);

            if (policy == Policy.Risk && ValueOf(Parameter.LeadTime) is null)
            {
                throw new InputException(
                    _numbers[Parameter.LeadTime].Location,
                    "policy risk needs the lead time, and the table does not record it");
            }

            Scenario scenario = Keys.Scenario.Where(key => policy.Uses(key.Parameter))
                .Aggregate(blank, (sum, key) => ValueOf(key.Parameter) is { } value ? key.Set(sum, value) : sum);
            return Checked(scenario, run, table);
        });
    }

    private Policy[] Policies(ParseResult parsed)
    {
        Policy[] policies =
            [.. _policy.Text(parsed)!.Split(',').Select(name => Names.ParsePolicy(name, _policy.Location))];
        return policies.CountBy(policy => policy).FirstOrDefault(count => count.Value > 1).Key is { } repeated
            ? throw new InputException(_policy.Location, $"'{repeated}' is named twice")
            : policies;
    }

    private Scenario Checked(Scenario scenario, RunOptions run, ItemsTable table)
    {
        try
        {
            Simulator.CheckSettings(scenario, run);
            Simulator.CheckLevelMethod(scenario);
        }
        catch (ScenarioException error)
        {
            // A plan for other policies lacks this one's levels and settings alike, and the levels are the news.
            throw table.Policies.Count > 0
                && !table.Policies.Contains(scenario.Policy)
                && scenario.Items.All(item => item.Level is null)
                && scenario.LevelMethod == LevelMethod.Given
                ? new InputException(
                    table.Rows[0].Location,
                    $"there is no level for policy {scenario.Policy}; the table has levels for "
                        + $"{string.Join(", ", table.Policies)}")
                : Locate(error, scenario, table);
        }

        return scenario;
    }

    /// <summary>Traces the engine's refusal to the option, or the line of the table, that it comes from.</summary>
    private InputException Locate(ScenarioException error, Scenario scenario, ItemsTable table)
    {
        string option = NumberOption.NameOf(error.Key);
        bool hasOption = _command.Options.Any(each => each.Name == option);
        string hint = error.Key switch
        {
            _ when error.Key == Parameter.Level.Name => "; add a level column, or have ftl plan calibrate the levels",
            _ when error.Key == Parameter.TargetFillRate.Name && hasOption =>
                $"; give it in the table, or for all items with {option}",
            _ => "",
        };
        return new InputException(
            hasOption && error.ItemName is null ? new Location(option) : table.Locate(error, scenario.Policy),
            error.Message + hint);
    }
}
