using System.CommandLine;
using FullTruckload.Runner.Definitions;
using FullTruckload.Runner.Input;
using FullTruckload.Sim;

namespace FullTruckload.Runner.Commands;

/// <summary>The options that make scenarios of an items table: the policies, and the numeric keys of a scenario.</summary>
internal sealed class ScenarioOptions
{
    private readonly TextOption _policy;
    private readonly DecimalMarkOption _decimalMark = new();
    private readonly (Key<Scenario> Key, NumberOption Option)[] _numbers =
        [.. Keys.Scenario.Select(key => (key, new NumberOption(key.Parameter) { Required = key.IsRequired }))];

    public ScenarioOptions(Command command)
    {
        _policy = new TextOption("--policy", "P", $"One of {string.Join(", ", Names.Policies)}; several, joined by commas, are compared") { Required = true };
        Array.ForEach<Option>([_policy, .. _numbers.Select(number => number.Option), _decimalMark], command.Add);
    }

    public TableOptions TableOptions(ParseResult parsed) => _decimalMark.TableOptions(parsed);

    /// <summary>A scenario for each policy, as yet without items.</summary>
    public Scenario[] Read(ParseResult parsed)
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
    public static InputException Locate(ScenarioException error, Scenario scenario, ItemsTable table, Command command)
    {
        string option = NumberOption.NameOf(error.Key);
        bool hasOption = command.Options.Any(each => each.Name == option);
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
