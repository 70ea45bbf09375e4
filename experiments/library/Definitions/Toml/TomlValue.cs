using System.Globalization;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>
/// A TOML value that knows where it was written. Each <c>As…</c> method throws an <see cref="InputException"/> that
/// names the key and the line if the value is of another kind.
/// </summary>
/// <param name="Key">The key that holds the value, or that holds its list.</param>
/// <param name="Location">Where the value starts.</param>
internal abstract record TomlValue(string Key, Location Location)
{
    /// <summary>Rises through the document, and so orders the keys that share a line. Set by the reader.</summary>
    public int Order { get; set; }

    /// <summary>The value as a message mentions it: "a list", "the text 'qs'".</summary>
    public abstract string Mention { get; }

    private bool IsQuotedNumber =>
        this is TomlText text && double.TryParse(text.Value, CultureInfo.InvariantCulture, out _);

    public string AsText() => (this as TomlText)?.Value ?? throw Expected("text in quotes");

    public double AsNumber() =>
        (this as TomlNumber)?.Value ?? throw Expected(IsQuotedNumber ? "a number without quotes" : "a number");

    /// <summary>A whole number within bounds, which may be written as <c>1e6</c>.</summary>
    public int AsWhole(int minimum, int maximum) =>
        this is TomlNumber { Value: var number } && double.IsInteger(number) && number >= minimum && number <= maximum
            ? (int)number
            : throw Expected($"a whole number from {minimum} to {maximum}");

    public TomlTable AsTable() => this as TomlTable ?? throw Expected("a table");

    /// <summary>The values of a list, or else this value alone.</summary>
    public IReadOnlyList<TomlValue> OneOrMany() => (this as TomlArray)?.Values ?? [this];

    public IReadOnlyList<TomlValue> AtLeastOne() =>
        OneOrMany() is { Count: > 0 } values ? values : throw Error($"{Key} is an empty list");

    /// <summary>The place among the known names of one that is written here, which must match exactly.</summary>
    public int IndexAmong(List<string> known, string kind, string name) =>
        known.IndexOf(name) is >= 0 and int index ? index : throw Error(Spelling.Unknown(kind, name, known));

    /// <summary>The tables of <c>[[key]]</c> sections, or of a list of inline tables.</summary>
    public IReadOnlyList<TomlTable> AsTables() => this is TomlArray array
        ? [.. array.Values.Select(value => value as TomlTable ?? throw value.Expected("a list of tables"))]
        : throw Expected($"a list of tables, each headed [[{Key}]]");

    /// <summary>An error at this value's line.</summary>
    public InputException Error(string cause) => new(Location, cause);

    public InputException Expected(string kind) => Error($"{Key} must be {kind}, not {Mention}");
}

internal sealed record TomlText(string Key, Location Location, string Value) : TomlValue(Key, Location)
{
    private const int LongestMention = 40;

    public override string Mention =>
        Value.Length <= LongestMention ? $"the text '{Value}'" : $"the text '{Value[..LongestMention]}…'";
}

/// <summary>An integer or a float. It may be <c>inf</c> or <c>nan</c>.</summary>
internal sealed record TomlNumber(string Key, Location Location, double Value) : TomlValue(Key, Location)
{
    public override string Mention => FormattableString.Invariant($"{Value}");
}

/// <summary>A boolean, a date or a time. Only the words for it are kept.</summary>
internal sealed record TomlOther(string Key, Location Location, string Words) : TomlValue(Key, Location)
{
    public override string Mention => Words;
}

internal sealed record TomlArray(string Key, Location Location, IReadOnlyList<TomlValue> Values)
    : TomlValue(Key, Location)
{
    public override string Mention => "a list";
}
