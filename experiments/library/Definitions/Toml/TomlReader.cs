using FullTruckload.Sim.Experiments.Text;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>Turns Tomlyn's syntax tree, which mirrors the text, into tables of located values.</summary>
internal sealed class TomlReader(string source)
{
    public const int MaxLength = 1_000_000;
    public const int MaxDepth = 32;
    public const int MaxKeyLength = 100;

    /// <summary>Tables that have had their header or were written inline, and so cannot be opened again.</summary>
    private readonly HashSet<TomlValue> _declared = new(ReferenceEqualityComparer.Instance);

    /// <summary>The lists that <c>[[headers]]</c> may extend.</summary>
    private readonly Dictionary<TomlValue, List<TomlValue>> _sections = new(ReferenceEqualityComparer.Instance);

    private int _count;

    public static string TooDeep { get; } = $"lists and tables are nested deeper than the limit of {MaxDepth} levels";

    public TomlTable Read(string text)
    {
        DocumentSyntax document = ParseSyntax(text);
        var root = new TomlTable("", new Location(source));
        Fill(root, document.KeyValues, depth: 0);
        foreach (TableSyntaxBase section in document.Tables)
        {
            string[] path = PathOf(section.Name!, depth: 0);
            Location location = Locate(section.Name!);
            TomlTable parent = Descend(root, path[..^1], location);
            TomlTable table = section is TableArraySyntax
                ? Append(parent, path[^1], location)
                : Declare(parent, path[^1], location);
            Fill(table, section.Items, path.Length);
        }

        return root;
    }

    private DocumentSyntax ParseSyntax(string text)
    {
        if (text.Length > MaxLength)
        {
            throw new InputException(
                new Location(source),
                $"the file is longer than the limit of {MaxLength:N0} characters; put long lists of items in a table");
        }

        try
        {
            // Repeated keys are found while the tables are built, where both lines are known.
            var options = new TomlSerializerOptions { MaxDepth = MaxDepth };
            return SyntaxParser.ParseStrict(text, options, source, validate: false);
        }
        catch (TomlException error)
        {
            throw SyntaxErrors.Explain(error, text, source);
        }
    }

    private void Fill(TomlTable table, IEnumerable<KeyValueSyntax> pairs, int depth)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string[] path = PathOf(pair.Key!, depth);
            Location location = Locate(pair.Key!);
            TomlTable parent = Descend(table, path[..^1], location);
            if (parent[path[^1]] is { } earlier)
            {
                throw Repeated(earlier, location);
            }

            Add(parent, Convert(path[^1], pair.Value!, location, depth + path.Length));
        }
    }

    private TomlValue Convert(string key, ValueSyntax syntax, Location location, int depth) => syntax switch
    {
        StringValueSyntax text => new TomlText(key, location, text.Value ?? ""),
        IntegerValueSyntax integer => new TomlNumber(key, location, integer.Value),
        FloatValueSyntax number => new TomlNumber(key, location, number.Value),
        BooleanValueSyntax boolean => new TomlOther(key, location, boolean.Value ? "true" : "false"),
        ArraySyntax array => new TomlArray(
            key, location, [.. array.Items.Select(item => Convert(key, item.Value!, Locate(item.Value!), depth + 1))]),
        InlineTableSyntax inline => ConvertInline(key, inline, location, depth),
        _ => new TomlOther(key, location, "a date or time"),
    };

    private TomlTable ConvertInline(string key, InlineTableSyntax syntax, Location location, int depth)
    {
        var table = new TomlTable(key, location);
        _declared.Add(table);
        Fill(table, syntax.Items.Select(item => item.KeyValue!), depth);
        return table;
    }

    /// <summary>Follows a dotted path, making the tables that are not there yet.</summary>
    private TomlTable Descend(TomlTable table, string[] path, Location location)
    {
        foreach (string key in path)
        {
            TomlValue next = table[key] ?? Add(table, new TomlTable(key, location));
            table = (_sections.GetValueOrDefault(next)?[^1] ?? next) as TomlTable ?? throw Repeated(next, location);
        }

        return table;
    }

    private TomlTable Declare(TomlTable parent, string key, Location location)
    {
        TomlValue value = parent[key] ?? Add(parent, new TomlTable(key, location));
        return value is TomlTable table && _declared.Add(table) ? table : throw Repeated(value, location);
    }

    private TomlTable Append(TomlTable parent, string key, Location location)
    {
        if (parent[key] is null)
        {
            List<TomlValue> empty = [];
            _sections.Add(Add(parent, new TomlArray(key, location, empty)), empty);
        }

        var table = new TomlTable(key, location);
        List<TomlValue> tables = _sections.GetValueOrDefault(parent[key]!) ?? throw Repeated(parent[key]!, location);
        tables.Add(table);
        return table;
    }

    private TomlValue Add(TomlTable table, TomlValue value)
    {
        value.Order = _count++;
        table.Add(value);
        return value;
    }

    private string[] PathOf(KeySyntax key, int depth)
    {
        string[] path = [NameOf(key.Key), .. key.DotKeys.Select(part => NameOf(part.Key))];
        if (Array.Exists(path, name => name.Length > MaxKeyLength))
        {
            throw new InputException(Locate(key), $"a key is longer than the limit of {MaxKeyLength} characters");
        }

        return depth + path.Length <= MaxDepth ? path : throw new InputException(Locate(key), TooDeep);
    }

    private static string NameOf(BareKeyOrStringValueSyntax? key) =>
        (key as BareKeySyntax)?.Key?.Text ?? (key as StringValueSyntax)?.Value ?? "";

    private Location Locate(SyntaxNode node) => new(source, node.Span.Start.Line + 1);

    private static InputException Repeated(TomlValue earlier, Location location) =>
        new(location, $"{earlier.Key} is already set on line {earlier.Location.Line}");
}
