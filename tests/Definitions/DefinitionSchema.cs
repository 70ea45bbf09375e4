using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using static FullTruckload.Tests.Definitions.SchemaParts;

namespace FullTruckload.Tests.Definitions;

/// <summary>Writes docs/definition.schema.json from the reader's own tables of keys.</summary>
internal static class DefinitionSchema
{
    private static readonly JsonSerializerOptions Readable =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Generate()
    {
        JsonObject schema = Table(BuiltIn.Sections.OfRoot);

        // The draft that the most TOML editors understand.
        schema.Insert(0, "$schema", "http://json-schema.org/draft-04/schema#");
        schema.Insert(1, "title", "FullTruckload.Sim definition");
        schema["definitions"] = new JsonObject(
        [
            new("case", Table(BuiltIn.Sections.OfCase).Requiring(Keys.Name)),
            new("group", Table(BuiltIn.Sections.OfGroup)),
            new("group_change", Table(BuiltIn.Sections.OfGroupChange)),
            new("variant", Table(BuiltIn.Sections.OfVariant)),
            .. BuiltIn.Sections.OfGroup.Numbers.UnionBy(BuiltIn.Sections.OfRoot.Numbers, setting => setting.Name)
                .SelectMany(setting => Definitions(setting, setting)),
            .. SpreadMeasure.All.SelectMany(spread => Definitions(spread.RangeOf(spread.Spellings[0]), spread.Scv)),
            .. ReportSchema.Shared(),
        ]);
        return schema.ToJsonString(Readable) + "\n";
    }

    /// <summary>A numeric key and one value of it. It may take the forms that the setting which it gives may.</summary>
    private static KeyValuePair<string, JsonNode>[] Definitions(Setting key, Setting gives) =>
        [new(key.Name, Forms(key, gives)), new($"{key.Name}_value", Value(key))];

    private static JsonObject Table(Section section) => Closed(
    [
        .. section.Words.Select(key => (key, Word(key, section))),
        .. section.Numbers.Select(setting => (setting.Name, Reference(setting.Name))),
        .. section.Spreads.SelectMany(spread => spread.Spellings, (each, name) => (name, Reference(each.Spellings[0]))),
    ]);

    private static JsonObject Word(string key, Section section) => key switch
    {
        Keys.Name => Of("string").Described("Identifies it in the results"),
        Keys.Policy => Choice(PolicyCatalogue.BuiltIn.Names, section).Described(
            "When a truck leaves and what is on it"),
        Keys.LevelMethod => Choice(LevelMethods.Names, section).Described("Where the levels come from"),
        Keys.TargetsFrom => Of("string").Described("An earlier variant whose fill rates become this one's targets"),
        Keys.Best => OneOf([.. BestOf.Measures.Select(measure => measure.Name)])
            .Described("Compare this variant at the values of its own axes that are least in this measure"),
        Keys.Baseline => Of("string").Described("The variant that the others are compared with"),
        Keys.DecimalMark => OneOf(TableOptions.DecimalMarks).Described("The decimal mark of the items table"),
        Keys.Items => Items(section).Described("The path of an items table, or groups of items"),
        Keys.Trace => Of("integer").With("minimum", 1)
            .Described("The grid point whose first replication is saved as trace.parquet, and drawn"),
        Keys.Cases => ListOf(Reference("case")).Described("Settings that vary together"),
        Keys.Variants => ListOf(Reference("variant")).Described("What is compared at each point"),
        _ => ReportSchema.Describe(ReportKeys.Root.Single(ofReport => ofReport.Name == key)),
    };

    private static JsonObject Choice(IReadOnlyList<string> names, Section section) =>
        section == BuiltIn.Sections.OfVariant ? OneOf(names) : AnyOf(OneOf(names), Axis(OneOf(names)));

    private static JsonObject Items(Section section) => AnyOf(
        Of("string"),
        ListOf(Reference("group")),
        section == BuiltIn.Sections.OfCase ? Of("object").With(
            "additionalProperties", Reference("group_change")) : null);

    private static JsonObject Forms(Setting setting, Setting gives)
    {
        bool canVary = Keys.CanVary(setting);
        return AnyOf(
            One(),
            canVary ? Axis(One()) : null,
            canVary && setting.Words.Count == 0
                ? Closed(("from", One()), ("to", One()), ("step", Step())).Requiring("from", "to", "step") : null,
            Spread(SettingReader.Uniform, SpreadKind.Uniform),
            Spread(SettingReader.ByDemandRate, SpreadKind.ByDemandRate)).Described(setting.Description);

        JsonObject One() => Reference($"{setting.Name}_value");

        JsonObject Step() => Keys.IsShare(setting) ? AnyOf(Of("number"), Percentage()) : Of("number");

        JsonObject Spread(string key, SpreadKind kind) => Keys.CanSpread(gives, kind)
            ? Closed((key, ListOf(One()).With("minItems", 2).With("maxItems", 2))).Requiring(key)
            : null;
    }

    private static JsonObject Value(Setting setting)
    {
        if (setting.IsText)
        {
            string[] keys = [.. SettingReader.PairKeys];
            return AnyOf(Of("string"), Closed([.. keys.Select(key => (key, ListOf(Of("number"))))]).Requiring(keys));
        }

        if (setting.Words.Count > 0)
        {
            return setting.IsSwitch ? Of("boolean")
                : setting == Setting.OrderDays ? Of("string")
                : OneOf(setting.Words);
        }

        // Not "integer", which would refuse 1e6.
        JsonObject number = (setting.IsWhole ? Of("number").With("multipleOf", 1) : Of("number"))
            .With("minimum", setting.MayBeZero ? 0 : setting.Minimum)
            .With("maximum", setting.Maximum);
        if (setting.IsOpen)
        {
            number.With("exclusiveMinimum", true).With("exclusiveMaximum", true);
        }

        return Keys.IsShare(setting) ? AnyOf(number, Percentage()) : number;
    }

    private static JsonObject Percentage() => Of("string").With("pattern", "^-?[0-9.]+ ?%$");

    private static JsonObject Axis(JsonObject value) => ListOf(value).With("minItems", 1).With("uniqueItems", true);
}
