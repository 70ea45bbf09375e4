using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments.Text;
using Tomlyn;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>Words the parser's complaints for someone who may be new to TOML.</summary>
internal static partial class SyntaxErrors
{
    private const int LongestCause = 160;

    /// <summary>How a refused line looks after a common slip, and the remedy. The first that fits is given.</summary>
    private static readonly (string Pattern, string Remedy)[] Slips =
    [
        ("^[^\"'#]*[“”„‘’]", "use straight quotes"),
        ("^[^\"'#]*\u00A0", "replace the no-break space with a plain one"),
        (@"^\s*```", "remove the Markdown fence"),
        (@"=\s*""[^""]*\\", "write a path with /, or in single quotes"),
        (@"^[^""'#]*\d\s*%", "write a percentage in quotes, as \"95%\""),
        (@"=\s*-?\d+(,| )\d", "write a number with a decimal point and no thousands separator, and a list in [ ]"),
        (@"[=\[,]\s*-?\.\d", "write a 0 before the decimal point"),
        (@"^[^""'#]*=[\s\[]*\p{L}", "write text in quotes"),
        (@"^\s*\w+\s*:", "write key = value"),
    ];

    public static InputException Explain(TomlException error, string text, string source)
    {
        if (error.Diagnostics.MinBy(message => message.Span.Start.Offset) is not { } first)
        {
            // The parser gives up in this way, with no position, when it meets its limit on depth.
            return LineTooDeep(text) is { } deep
                ? new InputException(new Location(source, deep), TomlReader.TooDeep)
                : new InputException(new Location(source), $"not valid TOML: {Shorten(error.Message)}");
        }

        int number = first.Span.Start.Line + 1;
        string line = Shorten(text.Split('\n').ElementAtOrDefault(number - 1) ?? "");
        string? remedy = Array.Find(Slips, slip => Regex.IsMatch(line, slip.Pattern)).Remedy;
        return new InputException(
            new Location(source, number),
            $"not valid TOML: {Shorten(first.Message)}{(remedy is null ? "" : $"; {remedy}")}");
    }

    private static int? LineTooDeep(string text)
    {
        int depth = 0;
        foreach (ValueMatch token in BracketOrSkipped().EnumerateMatches(text))
        {
            depth += text[token.Index] switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 };
            if (depth >= TomlReader.MaxDepth)
            {
                return 1 + text.AsSpan(0, token.Index).Count('\n');
            }
        }

        return null;
    }

    private static string Shorten(string text) => text.Length <= LongestCause ? text : text[..LongestCause] + "…";

    /// <summary>A bracket, or a comment or string whose brackets do not count.</summary>
    [GeneratedRegex("""[\[\]{}]|#.*|"[^"\n]*"?|'[^'\n]*'?""")]
    private static partial Regex BracketOrSkipped();
}
