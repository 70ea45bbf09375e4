using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Embedding;

/// <summary>
/// Tables as JSON. A column of numbers is the bytes of its doubles in Base64, with NaN for a blank, so no bit is lost.
/// </summary>
internal static class TableJson
{
    public static Table Read(JsonNode table) =>
        new((string)table["name"]!, table["columns"]!.AsArray().Select(column => ReadColumn(column!)));

    public static JsonObject Write(Table table) =>
        new() { ["name"] = table.Name, ["columns"] = new JsonArray([.. table.Columns.Select(WriteColumn)]) };

    public static JsonArray Texts(IEnumerable<string?> texts) => new([.. texts.Select(text => (JsonNode?)text)]);

    private static TableColumn ReadColumn(JsonNode column)
    {
        string name = (string)column["name"]!;
        if (column["texts"] is JsonArray texts)
        {
            return new TableColumn(name, texts.Select(text => (string?)text));
        }

        double[] numbers = [.. MemoryMarshal.Cast<byte, double>(Convert.FromBase64String((string)column["numbers"]!))];
        return new TableColumn(name, numbers.Select(number => (double?)number));
    }

    private static JsonObject WriteColumn(TableColumn column)
    {
        if (column.Numbers is null)
        {
            return new() { ["name"] = column.Name, ["texts"] = Texts(column.Texts!) };
        }

        ReadOnlySpan<double> numbers = [.. column.Numbers.Select(number => number ?? double.NaN)];
        return new() { ["name"] = column.Name, ["numbers"] = Convert.ToBase64String(MemoryMarshal.AsBytes(numbers)) };
    }
}
