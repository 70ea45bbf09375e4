namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>Finds items' names that may be one name written in two ways, or may be no item's.</summary>
internal static class Lookalikes
{
    /// <summary>The usual accented capitals. The framework cannot decompose them without culture data.</summary>
    private static readonly (char Accent, string Composed, string Bare)[] Accents =
    [
        ('\u0300', "ÀÈÌÒÙ", "AEIOU"),
        ('\u0301', "ÁÉÍÓÚÝĆŃŚŹ", "AEIOUYCNSZ"),
        ('\u0302', "ÂÊÎÔÛ", "AEIOU"),
        ('\u0303', "ÃÑÕ", "ANO"),
        ('\u0308', "ÄËÏÖÜŸ", "AEIOUY"),
        ('\u030A', "ÅŮ", "AU"),
        ('\u030C', "ČĎĚŇŘŠŤŽ", "CDENRSTZ"),
        ('\u0327', "ÇŞ", "CS"),
    ];

    private static readonly Dictionary<char, string> Decomposed = Accents
        .SelectMany(each => each.Composed.Zip(each.Bare, (letter, bare) => (letter, $"{bare}{each.Accent}")))
        .ToDictionary();

    /// <summary>The same for names that differ only in case, a number's leading zeros or the form of accents.</summary>
    public static string Key(string name) =>
        name.All(char.IsAsciiDigit) ? name.TrimStart('0')
        : System.Text.Ascii.IsValid(name) ? name.ToUpperInvariant()
        : string.Concat(name.ToUpperInvariant().Select(letter => Decomposed.GetValueOrDefault(letter, $"{letter}")));

    /// <summary>Says how two names with one key differ.</summary>
    public static string Describe(string name, string other) =>
        $"{CellText.Quote(name)} differs only in {Difference(name, other)} from {CellText.Quote(other)}";

    /// <summary>Among distinct names, the first pair for each way of differing, and words on all such pairs.</summary>
    public static IEnumerable<(string First, string Second, string Outcome)> Pairs(IEnumerable<string> names)
    {
        Dictionary<string, string> firsts = [];
        return names.Where(name => !firsts.TryAdd(Key(name), name))
            .Select(name => (First: firsts[Key(name)], Second: name))
            .ToLookup(pair => Difference(pair.First, pair.Second))
            .Select(pairs => (pairs.First().First, pairs.First().Second, Outcome(pairs.Count())));
    }

    /// <summary>Whether a name is like "B Total" or "Total B". A product may be so named, so it is kept.</summary>
    public static bool SeemsSubtotal(string name) => CellText.MentionsTotal(name) && !CellText.IsTotalsLabel(name);

    public static string DescribeSubtotals(IReadOnlyList<string> names) => TableHeader.List(names)
        + (names.Count == 1 ? " is read as an item, but may be a subtotal" : " are read as items, but may be subtotals")
        + ", which would count demand twice";

    private static string Outcome(int pairs) =>
        "they are kept as two items" + (pairs > 1 ? $", and so are {pairs - 1} more such pairs" : "");

    private static string Difference(string name, string other) =>
        name.All(char.IsAsciiDigit) ? "leading zeros"
        : name.Length == other.Length ? "case"
        : "how its accents are encoded";
}
