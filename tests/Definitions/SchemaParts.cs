using System.Text.Json.Nodes;

namespace FullTruckload.Tests.Definitions;

/// <summary>The few constructs of JSON Schema that definitions need.</summary>
internal static class SchemaParts
{
    public static JsonObject Of(string type) => new() { ["type"] = type };

    public static JsonObject Reference(string name) => new() { ["$ref"] = $"#/definitions/{name}" };

    public static JsonObject ListOf(JsonObject value) => Of("array").With("items", value);

    public static JsonObject OneOf(IEnumerable<string> names) => new() { ["enum"] = Texts(names) };

    /// <summary>Nulls are left out.</summary>
    public static JsonObject AnyOf(params JsonObject[] forms) =>
        new() { ["anyOf"] = new JsonArray([.. forms.Where(form => form is not null)]) };

    /// <summary>A table with these keys and no others.</summary>
    public static JsonObject Closed(params IEnumerable<(string Key, JsonObject Value)> keys) => Of("object")
        .With("additionalProperties", false)
        .With("properties", new JsonObject(keys.Select(key => KeyValuePair.Create(key.Key, (JsonNode)key.Value))));

    public static JsonObject Requiring(this JsonObject table, params string[] keys) =>
        keys.Length == 0 ? table : table.With("required", Texts(keys));

    public static JsonObject Described(this JsonObject schema, string description)
    {
        schema.Insert(0, "description", description);
        return schema;
    }

    public static JsonObject With(this JsonObject schema, string keyword, JsonNode value)
    {
        schema[keyword] = value;
        return schema;
    }

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);
}
