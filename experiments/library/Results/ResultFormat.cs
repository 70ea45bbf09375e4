using System.Globalization;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Results;

/// <summary>The metadata that each result file carries. docs/grids.md defines it.</summary>
internal static class ResultFormat
{
    /// <summary>
    /// Raise it when a column or key changes its meaning or goes, and go on reading the earlier ones.
    /// </summary>
    public const int Version = 1;

    private const string FormatKey = "ftl.format_version";
    private const string EngineKey = "ftl.engine_version";
    private const string StreamKey = "ftl.stream_version";
    private const string NameKey = "ftl.name";
    private const string DefinitionKey = "ftl.definition";
    private const string AxesKey = "ftl.axes";
    private const string QuickKey = "ftl.quick";
    private const string WarningsKey = "ftl.warnings";
    private const string PluginsKey = "ftl.plugins";
    private const string PluginSettingsKey = "ftl.plugin_settings";
    private const string PluginItemSettingsKey = "ftl.plugin_item_settings";
    private const string ExtraSettingsKey = "ftl.extra_settings";

    public static Dictionary<string, string> ToKeyValues(ResultMetadata metadata)
    {
        Dictionary<string, string> values = new()
        {
            [FormatKey] = Version.ToString(CultureInfo.InvariantCulture),
            [EngineKey] = metadata.EngineVersion,
            [StreamKey] = Engine.StreamVersion.ToString(CultureInfo.InvariantCulture),
            [NameKey] = metadata.Name,
            [DefinitionKey] = metadata.Definition,
            [AxesKey] = string.Join('\n', metadata.Axes),
            [QuickKey] = metadata.IsQuick ? "true" : "false",
            [WarningsKey] = string.Join('\n', metadata.Warnings.Select(warning => warning.ReplaceLineEndings(" "))),
        };
        ResultSchema schema = metadata.Schema;
        Setting[] own = [.. schema.AddedSettings.Where(setting => !setting.IsExtra)];
        if (schema.Plugins.Count > 0)
        {
            values[PluginsKey] = string.Join('\n', schema.Plugins.Select(each => $"{each.Hash} {each.Policy}"));
            values[PluginSettingsKey] = string.Join('\n', own.OfType<Setting<Scenario>>());
            values[PluginItemSettingsKey] = string.Join('\n', own.OfType<Setting<Item>>());
        }

        if (own.Length < schema.AddedSettings.Count)
        {
            values[ExtraSettingsKey] = string.Join('\n', schema.AddedSettings.Except(own));
        }

        return values;
    }

    /// <exception cref="InputException">The file is not a result, or is from a later version.</exception>
    public static ResultMetadata FromKeyValues(IReadOnlyDictionary<string, string> values, string path)
    {
        string Text(string key) => values.GetValueOrDefault(key) ?? "";
        string[] Lines(string key) => Text(key).Split('\n', StringSplitOptions.RemoveEmptyEntries);

        if (!int.TryParse(Text(FormatKey), CultureInfo.InvariantCulture, out int version))
        {
            throw new InputException(new Location(path), "this is not a result of ftl: it has no format version");
        }

        return version <= Version
            ? new ResultMetadata(
                Text(NameKey),
                Text(DefinitionKey),
                Lines(AxesKey),
                Text(QuickKey) == "true",
                Text(EngineKey),
                Lines(WarningsKey))
            { Schema = SchemaOf(Lines) }
            : throw new InputException(
                new Location(path),
                $"its format version is {version}, and this ftl reads up to {Version}; install a later one");
    }

    /// <summary>A result is read without its plug-ins, and of their settings it needs only the names.</summary>
    private static ResultSchema SchemaOf(Func<string, string[]> lines) => new(
        [.. lines(PluginsKey).Select(line => line.Split(' ', 2)).Select(words => (words[^1], words[0]))],
        [
            .. ResultSchema.ExtraSettings.Where(setting => lines(ExtraSettingsKey).Contains(setting.Name)),
            .. lines(PluginSettingsKey).Select(name => Setting.ForPolicy(name, "", 0, 0)),
            .. lines(PluginItemSettingsKey).Select(name => Setting.ForPolicyItem(name, "", 0, 0)),
        ]);
}
