using System.CommandLine;
using FullTruckload.Runner.Definitions;
using FullTruckload.Runner.Input;
using FullTruckload.Sim;

namespace FullTruckload.Runner.Commands;

/// <summary>The options that make scenarios of an items table: the policies, and the numeric keys of a scenario.</summary>
internal sealed class ScenarioOptions
{
    private readonly Command _command;
    private readonly TextOption _policy;
    private readonly DecimalMarkOption _decimalMark = new();
    private readonly (Key<Scenario> Key, NumberOption Option)[] _numbers =
        [.. Keys.Scenario.Select(key => (key, new NumberOption(key.Parameter) { Required = key.IsRequired }))];

    public ScenarioOptions(Command command)
    {
        _command = command;
        _policy = new TextOption("--policy", "P", $"One of {string.Join(", ", Names.Policies)}; several, joined by commas, are compared") { Required = true };
        Array.ForEach<Option>([_policy, .. _numbers.Select(number => number.Option), _decimalMark], command.Add);
    }

    public TableOptions TableOptions(ParseResult parsed) => _decimalMark.TableOptions(parsed);

    /// <summary>A checked scenario for each policy named, with the table's items.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="table">The items.</param>
    /// <param name="method">Where the levels are to come from.</param>
    /// <param name="run">The options that the scenarios must be able to run with.</param>
    /// <param name="overriding">Values that replace the table's for all items.</param>
    public Scenario[] Read(
        ParseResult parsed, ItemsTable table, LevelMethod method, RunOptions run, Func<Parameter, double?>? overriding = null) =>
        Array.ConvertAll(Blanks(parsed), blank =>
        {
            Scenario scenario = blank with { Items = table.ItemsFor(blank.Policy, overriding: overriding), LevelMethod = method };
            try
            {
                Simulator.CheckSettings(scenario, run);
                Simulator.CheckLevelMethod(scenario);
                return scenario;
            }
            catch (ScenarioException error)
            {
                throw Locate(error, scenario, table);
            }
        });

    /// <summary>A scenario for each policy, as yet without items.</summary>
    private Scenario[] Blanks(ParseResult parsed)
    {
        Policy[] policies = [.. _policy.Text(parsed)!.Split(',').Select(name => Names.ParsePolicy(name, _policy.Location))];
        if (policies.CountBy(policy => policy).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
        {
            throw new InputException(_policy.Location, $"'{repeated}' is named twice");
        }

        var scenario = new Scenario { Items = [], Policy = policies[0], Capacity = 0, LeadTime = 0 };
        foreach ((Key<Scenario> key, NumberOption option) in _numbers)
        {
            scenario = option.Value(parsed) is { } value ? key.Set(scenario, value) : scenario;
        }

        return Array.ConvertAll(policies, policy => scenario with { Policy = policy });
    }

    /// <summary>Traces the engine's refusal to the option, or the line of the table, that it comes from.</summary>
    private InputException Locate(ScenarioException error, Scenario scenario, ItemsTable table)
    {
        string option = NumberOption.NameOf(error.Key);
        bool hasOption = _command.Options.Any(each => each.Name == option);
        string hint = error.Key switch
        {
            _ when error.ItemName is null => "",
            _ when error.Key == Parameter.Level.Name && table.Has(Parameter.Level) && table.Policies.Count > 0 =>
                $" for policy {scenario.Policy}; the table has levels for {string.Join(", ", table.Policies)}",
            _ when error.Key == Parameter.Level.Name => "; add a level column, or let ftl plan find the levels",
            _ => hasOption ? $"; give it in the table, or for all items with {option}" : "",
        };
        return new InputException(
            hasOption && error.ItemName is null ? new Location(option) : table.Locate(error, scenario.Policy), error.Message + hint);
    }
}
