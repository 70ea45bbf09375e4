namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>Finds items' names that may be one name written in two ways, or may be no item's.</summary>
internal static class Lookalikes
{
    /// <summary>The same for names that differ only in case or in a number's leading zeros.</summary>
    public static string Key(string name) =>
        name.All(char.IsAsciiDigit) ? name.TrimStart('0') : name.ToUpperInvariant();

    /// <summary>Says how two names with one key differ.</summary>
    public static string Describe(string name, string other) =>
        $"{CellText.Quote(name)} differs only in {Difference(name)} from {CellText.Quote(other)}";

    /// <summary>
    /// Finds distinct names that look alike. For each kind of difference, it gives the first such pair and a phrase
    /// about all pairs of that kind.
    /// </summary>
    public static IEnumerable<(string First, string Second, string Outcome)> Pairs(IEnumerable<string> names)
    {
        Dictionary<string, string> firsts = [];
        return names.Where(name => !firsts.TryAdd(Key(name), name))
            .Select(name => (First: firsts[Key(name)], Second: name))
            .ToLookup(pair => Difference(pair.First))
            .Select(pairs => (pairs.First().First, pairs.First().Second, Outcome(pairs.Count())));
    }

    /// <summary>Whether a name is like "B Total" or "Total B". A product may be so named, so it is kept.</summary>
    public static bool SeemsSubtotal(string name) => CellText.MentionsTotal(name) && !CellText.IsTotalsLabel(name);

    public static string DescribeSubtotals(IReadOnlyList<string> names) => TableHeader.List(names)
        + (names.Count == 1 ? " is read as an item, but may be a subtotal" : " are read as items, but may be subtotals")
        + ", which would count demand twice";

    private static string Outcome(int pairs) =>
        "they are kept as two items" + (pairs > 1 ? $", and so are {pairs - 1} more such pairs" : "");

    private static string Difference(string name) => name.All(char.IsAsciiDigit) ? "leading zeros" : "case";
}
