namespace FullTruckload.Sim.Experiments.Text;

/// <summary>Makes users' text fit for a page and for XML.</summary>
internal static class PlainText
{
    /// <summary>Line breaks and tabs become spaces, and other control characters are spelt out.</summary>
    public static string OneLine(string text)
    {
        // Enumerating runes replaces halves of surrogate pairs, which XML forbids along with these two.
        var runes = text.ReplaceLineEndings(" ").Replace('\t', ' ').EnumerateRunes();
        return SafeText.ForTerminal(string.Concat(runes.Where(rune => rune.Value is not (0xFFFE or 0xFFFF))));
    }

    /// <summary>As <see cref="OneLine"/>, but line breaks stay.</summary>
    public static string Lines(string text) =>
        string.Join('\n', text.ReplaceLineEndings("\n").Split('\n').Select(OneLine));
}
