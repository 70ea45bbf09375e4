namespace FullTruckload.Sim.Experiments.Files;

/// <summary>Reads a small text file, however it was saved.</summary>
internal static class TextFile
{
    /// <summary>The file's text, without a byte-order mark, and with every line ending as "\n".</summary>
    /// <exception cref="InputException">It is missing, unreadable, a folder, binary or too large.</exception>
    public static string ReadAllText(string path, Action<string> warn)
    {
        var file = new InputFile(path, InputLimits.TextBytes);
        using StreamReader reader = file.OpenText(TextEncoding.Detect(file, warn));
        string text = reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

        int fault = text.AsSpan().IndexOfAny('\0', TextEncoding.Undecodable);
        return fault < 0
            ? text.TrimStart('\uFEFF')
            : throw file.Error(TextEncoding.UndecodableCause, line: 1 + text.AsSpan(0, fault).Count('\n'));
    }
}
