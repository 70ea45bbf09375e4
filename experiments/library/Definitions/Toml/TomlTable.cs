using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>A table, whether it was written with a header, inline or with dotted keys.</summary>
internal sealed record TomlTable(string Key, Location Location) : TomlValue(Key, Location)
{
    private readonly OrderedDictionary<string, TomlValue> _values = new(StringComparer.Ordinal);

    public override string Mention => "a table";

    /// <summary>The values in the order written. Each knows its own key.</summary>
    public IReadOnlyList<TomlValue> Values => _values.Values;

    /// <summary>The value of a key, or null: <c>table["title"]?.AsText()</c>.</summary>
    public TomlValue? this[string key] => _values.GetValueOrDefault(key);

    /// <param name="text">A TOML document.</param>
    /// <param name="source">The name of its file, for messages.</param>
    /// <exception cref="InputException">The text is not TOML, or is too long or too deeply nested.</exception>
    public static TomlTable Parse(string text, string source) => new TomlReader(source).Read(text);

    public TomlValue Required(string key) =>
        this[key] ?? throw Error(Key.Length == 0 ? $"{key} is missing" : $"{key} is missing from {Key}");

    public void RejectUnknownKeys(IReadOnlyCollection<string> known)
    {
        if (Values.FirstOrDefault(value => !known.Contains(value.Key)) is { } unknown)
        {
            throw unknown.Error(Spelling.Unknown("key", unknown.Key, known));
        }
    }

    /// <summary>For the reader alone: a table does not change once it is parsed.</summary>
    internal void Add(TomlValue value) => _values.Add(value.Key, value);
}
