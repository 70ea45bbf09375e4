namespace FullTruckload.Sim.Experiments.Text;

/// <summary>Keeps users' text from acting on whatever shows it.</summary>
internal static class SafeText
{
    /// <summary>
    /// Spells out, as <c>\n</c> or <c>\u001B</c>, the characters that move the cursor, command a terminal or reverse
    /// the direction of the text around them. The result is one line.
    /// </summary>
    public static string ForTerminal(string text) => text.Any(IsActive) ? string.Concat(text.Select(Spell)) : text;

    private static string Spell(char character) => character switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        _ when IsActive(character) => $@"\u{(int)character:X4}",
        _ => character.ToString(),
    };

    // After the controls: the directional marks; line and paragraph separators, embeddings and overrides; isolates.
    private static bool IsActive(char character) =>
        char.IsControl(character)
        || character is '\u061C' or '\u200E' or '\u200F'
            or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
