using System.Text.Json.Nodes;
using FullTruckload.Runner.Commands;
using FullTruckload.Runner.Options;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Hosting;
using FullTruckload.Tests.Definitions;

namespace FullTruckload.Tests.Docs;

/// <summary>Writes docs/reference.md from the declarations of commands, settings, keys and columns.</summary>
internal static class ReferencePage
{
    private static readonly Syntax[] Commands = [.. Cli.All];

    private static readonly Setting[] Settings =
        [.. Setting.OfItem, .. BuiltIn.Sections.OfRoot.Numbers.Union(Setting.OfScenario)];

    private static IEnumerable<Setting> OneOfEachName => Settings.DistinctBy(each => each.Name);

    public static string Generate() => $"""
        # Reference

        `FTL_UPDATE=1 dotnet test --filter GeneratedTests` makes this page from the declarations in the source.

        ## Commands

        {Table(["command", "does"], Commands.Select(RowOf))}

        ## Options

        `ftl COMMAND --help` lists those of one command, with an example. A value follows its option after a space,
        `=` or `:`; one that starts with `--` needs `=`. After `--` every word is a path.

        {Table(["option", "meaning", "of"], Options())}

        ## Settings

        A setting has one name as a key of a definition, a column of a table or of the results, and with hyphens an
        option: `lead_time` is `--lead-time`. Numbers are written as `5000`, `0.95`, `95%` or `1e6`. Where
        `demands` is not given, `ftl plan` and `ftl backtest` [choose it](model.md#run-length).

        {Table(["setting", "meaning", "values", "default", "an option of"], OneOfEachName.Select(RowOf))}

        ## Other keys of a definition

        {Table(["key", "meaning", "in"], Keys())}

        ## Columns

        `summary`, `runs` and `items` are a grid's [Parquet tables](grids.md#result-files), which also have the
        settings. The others are the commands' tables, and `trucks` is the file of `--trucks`. `cycle_service_level` and
        `mean_wait` need `extra_measures`. `simulate` has the columns of `plan`. There and in `summary`,
        `<name>_half_width` is half the width of an estimate's 95 % interval. A workbook or `--columns` adds
        `description`, `price` and `flags` to any command's. Equation numbers are those of Kiesmüller (2008).

        {Table(["column", "meaning", "in"], ColumnReference.Rows(Settings))}

        """;

    private static string Table(string[] headings, IEnumerable<string[]> rows) => string.Join(
        '\n',
        rows.Select(row => row.Select(cell => cell.Replace("|", @"\|").TrimEnd('.')))
            .Prepend(headings.Select(_ => "---")).Prepend(headings).Select(row => $"| {string.Join(" | ", row)} |"));

    private static IEnumerable<string[]> Options() =>
        from command in Commands
        from option in command.Options
        where !Settings.Contains(option.Number?.Setting)
        group command.Verb.Name by (Written: Help.Written(option), option.Help) into same
        orderby same.Key.Written
        select new[] { $"`{same.Key.Written}`", same.Key.Help.Replace("<", "&lt;"), string.Join(", ", same) };

    private static string[] RowOf(Syntax command) =>
        [$"`ftl {command.Verb.Name} {Help.Argument(command)}`", command.Verb.HelpText];

    private static string[] RowOf(Setting setting)
    {
        (string least, string most) = (Wording.Number(setting.Minimum), Wording.Number(setting.Maximum));
        string values = setting.IsText ? "text"
            : setting == Setting.OrderDays ? "weekdays, or any"
            : setting.Words.Count > 0 ? string.Join(", ", setting.Words)
            : setting.IsOpen ? $"above {least} and below {most}"
            : $"{(setting.MayBeZero ? "0, or " : "")}{least} to {most}{(setting.IsWhole ? ", whole" : "")}";
        double? unset = setting switch
        {
            Setting<Item> ofItem => ofItem.Get(Assemble.Item("any", [], _ => null)),
            Setting<Scenario> ofScenario =>
                ofScenario.Get(Assemble.Scenario(Policy.Qs, LevelMethod.Given, [], _ => null)),
            Setting<RunOptions> ofRun => ofRun.Get(new RunOptions { Demands = new RunOptions().FixedDemands }),
            _ => null,
        };
        unset ??= setting.Words.Count > 0 ? 0 : null;
        string option = Location.OfOption(setting.Name).Source;
        return
        [
            $"`{setting.Name}`",
            setting.Description + (setting.ColumnName == setting.Name ? "" : $"; its column is `{setting.ColumnName}`"),
            values,
            setting == Setting.Capacity ? "required to fill trucks"
                : setting.IsRequired ? setting.PerItem is null ? "required" : "required, or each item's own"
                : setting.DefaultText ?? (unset is { } value ? setting.Text(value) : ""),
            string.Join(", ", Commands.Where(each => each.Find(option) is not null).Select(each => each.Verb.Name)),
        ];
    }

    /// <summary>The schema has them all, with the places where each may stand.</summary>
    private static IEnumerable<string[]> Keys()
    {
        JsonNode schema = JsonNode.Parse(DefinitionSchema.Generate());
        IEnumerable<(string Key, string Meaning, string Place)> In(JsonNode node, string place, HashSet<string> seen) =>
            node switch
            {
                JsonArray forms => forms.SelectMany(form => In(form, place, seen)),
                JsonObject form when form["$ref"] is { } link =>
                    seen.Add($"{link}") ? In(schema["definitions"][$"{link}".Split('/')[^1]], place, seen) : [],
                JsonObject form when form["properties"] is JsonObject keys =>
                    from key in keys
                    where key.Value["description"] is not null && Settings.All(each => each.Name != key.Key)
                    from found in In(key.Value, key.Key, seen).Prepend((key.Key, MeaningOf(key.Value), place))
                    select found,
                JsonObject form => In(form["anyOf"] ?? form["items"], place, seen),
                _ => [],
            };

        string MeaningOf(JsonNode key) => $"{key["description"]}".TrimEnd('.')
            + (key["enum"] is JsonArray words
            ? $". One of {string.Join(", ", words.Select(word => $"`{word}`"))}" : "");

        return from key in In(schema, "the top", []).ToList()
               group key.Place by (key.Key, key.Meaning) into same
               select new[] { $"`{same.Key.Key}`", same.Key.Meaning, string.Join(", ", same.Distinct()) };
    }
}
