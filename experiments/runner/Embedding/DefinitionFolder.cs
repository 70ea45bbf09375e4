using System.Text.Json;
using System.Text.Json.Nodes;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Embedding;

/// <summary>A temporary folder for definitions that come as JSON. Results keep their own copy of each.</summary>
internal sealed class DefinitionFolder : IDisposable
{
    private const string Name = "name";
    private const string ItemsFile = "items";
    private DirectoryInfo? _folder;

    public bool IsEmpty => _folder is null;

    /// <summary>Writes a definition as TOML. Its key "name" names the file, and so the results.</summary>
    /// <returns>The file's path.</returns>
    public string Add(JsonObject definition)
    {
        string name = definition[Name] is JsonValue given && given.TryGetValue(out string? text) ? text : "";
        if (name is "" or ['.', ..] || !name.All(letter => char.IsLetterOrDigit(letter) || "-_. ".Contains(letter)))
        {
            throw new InputException(
                "definition", "it needs a name for its results, of letters, digits and hyphens, such as 'my-grid'");
        }

        _folder ??= Directory.CreateTempSubdirectory("ftl-");
        string path = Path.Combine(_folder.FullName, name + ".toml");
        if (File.Exists(path))
        {
            throw new InputException("definition", $"two are named '{name}'");
        }

        File.WriteAllLines(path, Pairs(definition.Where(each => each.Key != Name)));
        return path;
    }

    /// <summary>An error in one of its files, without the path and line that the user never saw.</summary>
    public InputException? Reworded(InputException error) =>
        _folder is not null && error.Place.StartsWith(_folder.FullName, StringComparison.Ordinal)
            ? new InputException($"definition {Path.GetFileNameWithoutExtension(error.Place)}", error.Cause)
            : null;

    public void Dispose() => _folder?.Delete(recursive: true);

    private static IEnumerable<string> Pairs(IEnumerable<KeyValuePair<string, JsonNode?>> table) =>
        from pair in table where pair.Value is not null select $"{Quoted(pair.Key)} = {Toml(pair.Value, pair.Key)}";

    private static string Toml(JsonNode? value, string key) => value switch
    {
        null => throw new InputException("definition", $"the list of {key} has a blank"),
        JsonObject table => $"{{ {string.Join(", ", Pairs(table))} }}",
        JsonArray list => $"[{string.Join(", ", list.Select(each => Toml(each, key)))}]",
        _ when value.GetValueKind() != JsonValueKind.String => value.ToJsonString(),

        // A file's paths start from its folder, and these from the current one.
        _ => Quoted(key == ItemsFile && (string)value! is not "" ? Path.GetFullPath((string)value!) : (string)value!),
    };

    private static string Quoted(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    private static string Escaped(char letter) =>
        letter is '"' or '\\' || char.IsControl(letter) ? $"\\u{(int)letter:X4}" : letter.ToString();
}
