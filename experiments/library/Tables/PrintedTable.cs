using System.Text;
using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments.Files;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>Recognises output of ftl that was saved in a format which is not meant to be read back.</summary>
internal static partial class PrintedTable
{
    /// <exception cref="InputException">The file is an aligned table, or JSON.</exception>
    public static void Refuse(InputFile file, Encoding encoding)
    {
        string start = encoding.GetString(file.Start()).TrimStart('\uFEFF');
        string? kind = Rule().IsMatch(start) ? "a table laid out for reading, with rounded numbers"
            : JsonRows().IsMatch(start) ? "JSON"
            : null;
        if (kind is not null)
        {
            throw file.Error($"this is not CSV but {kind}; if ftl wrote it, run that command again with --format csv");
        }
    }

    [GeneratedRegex(@"^-+(  -+)+\r?$", RegexOptions.Multiline)]
    private static partial Regex Rule();

    [GeneratedRegex(@"\A\s*(\[\s*)?\{\s*""")]
    private static partial Regex JsonRows();
}
