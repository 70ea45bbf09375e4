using System.Text.Json.Nodes;
using FullTruckload.Runner.Commands;
using FullTruckload.Runner.Options;
using FullTruckload.Sim;

namespace FullTruckload.Runner.Embedding;

/// <summary>The commands and their options, from which the package's functions are generated.</summary>
internal static class Declarations
{
    public static JsonObject All() => new() { ["commands"] = new JsonArray([.. Cli.All.Select(Of)]) };

    private static JsonObject Of(Syntax syntax)
    {
        string kind = syntax.TakesTable ? "table" : syntax.Type == typeof(RunCommand) ? "definition" : "path";
        return new()
        {
            ["name"] = syntax.Verb.Name,
            ["help"] = syntax.Verb.HelpText,
            ["argument"] = Parameter(
                syntax.Argument.MetaName, syntax.Argument.HelpText, kind, syntax.Argument.Required, syntax.TakesMany),
            ["options"] = new JsonArray([.. syntax.Options.Select(Of)]),
        };
    }

    private static JsonObject Of(OptionInfo option)
    {
        string kind = option switch
        {
            { ValueName: null } => "switch",
            { TakesTable: true } => "table",
            { Number.Setting: { Words.Count: 0 } setting } when setting != Setting.OrderDays => "number",
            { ValueName: "DATE" } => "date",
            { ValueName: var name } when name == "DIR" || name.StartsWith("FILE", StringComparison.Ordinal) => "path",
            _ => "text",
        };
        bool takesMany = option.MayRepeat || option.ValueName is "A,B" or "DAYS" || option.Number is { TakesList: true }
            || option.Help.Contains("joined by commas", StringComparison.Ordinal);
        return Parameter(option.Name, option.Help, kind, option.IsRequired, takesMany);
    }

    private static JsonObject Parameter(string name, string help, string kind, bool isRequired, bool takesMany) => new()
    {
        ["name"] = name.TrimStart('-').Replace('-', '_').ToLowerInvariant(),
        ["help"] = help,
        ["kind"] = kind,
        ["required"] = isRequired,
        ["many"] = takesMany,
    };
}
