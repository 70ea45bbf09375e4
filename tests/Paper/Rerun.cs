using System.Text.RegularExpressions;

namespace FullTruckload.Tests.Paper;

/// <summary>Runs a part of one of the paper's definitions with today's engine.</summary>
internal static class Rerun
{
    /// <summary>A definition without its report, and with some settings replaced.</summary>
    /// <param name="name">The definition's name.</param>
    /// <param name="onlyCase">The one case to keep, or null for all.</param>
    /// <param name="settings">Lines that each replace those with the same key.</param>
    public static string Definition(string name, string? onlyCase, params string[] settings)
    {
        string whole = File.ReadAllText(Path.Combine(Published.Definitions, $"{name}.toml"));
        string[] parts = Regex.Split(whole, @"(?m)^\[index\]")[0].Split("[[cases]]");
        bool IsKept(string part, int index) =>
            index == 0 || onlyCase is null || part.Contains($"name = \"{onlyCase}\"", StringComparison.Ordinal);

        string text = string.Join("[[cases]]", parts.Where(IsKept));
        foreach (string setting in settings)
        {
            var line = new Regex($"(?m)^{setting.Split(' ')[0]} = .*$");
            Assert.Matches(line, text);
            text = line.Replace(text, setting);
        }

        return text;
    }

    /// <summary>Runs a definition, and opens its results.</summary>
    public static DuckDb Results(TempFolder folder, string definition)
    {
        foreach (string table in Directory.GetFiles(Published.Definitions, "*.csv", SearchOption.AllDirectories))
        {
            folder.Write(Path.GetRelativePath(Published.Definitions, table), File.ReadAllBytes(table));
        }

        // With a table declared, no standard figures are drawn.
        const string Table = "\n[[tables]]\nrows = ['variant']\ncolumns = ['total_stock']";
        return new DuckDb(folder.Run(definition + Table, $"out-{Guid.NewGuid():N}"));
    }
}
