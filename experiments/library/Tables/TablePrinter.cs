using System.Buffers;
using System.Text.Encodings.Web;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>Prints a table, a row at a time, for people or for programs.</summary>
internal static class TablePrinter
{
    // Semicolons and tabs too: a spreadsheet may split at them, and would run a formula that follows.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(Frame frame, OutputFormat format, TextWriter writer)
    {
        switch (format)
        {
            case OutputFormat.Csv:
                WriteCsv(frame, writer);
                break;
            case OutputFormat.Json:
                WriteJson(frame, writer);
                break;
            default:
                AlignedTable.Write(ShownColumn.Of(frame), writer);
                break;
        }
    }

    private static void WriteCsv(Frame frame, TextWriter writer)
    {
        writer.Write(string.Join(',', frame.Columns.Select(column => CsvText(column.Name))) + '\n');
        for (int row = 0; row < frame.RowCount; row++)
        {
            writer.Write(string.Join(',', frame.Columns.Select(column => Cell(column, row, CsvText))) + '\n');
        }
    }

    private static void WriteJson(Frame frame, TextWriter writer)
    {
        string[] keys = [.. frame.Columns.Select(column => JsonText(column.Name) + ": ")];
        writer.Write('[');
        for (int row = 0; row < frame.RowCount; row++)
        {
            IEnumerable<string> members =
                frame.Columns.Select((column, i) => keys[i] + (Cell(column, row, JsonText) ?? "null"));
            writer.Write($"{(row == 0 ? "" : ",")}\n  {{{string.Join(", ", members)}}}");
        }

        writer.Write("\n]\n");
    }

    private static string? Cell(FrameColumn column, int row, Func<string, string> escape) => column switch
    {
        NumberColumn numbers when numbers.Values[row] is { } number && double.IsFinite(number) =>
            NumberText.Exact(number),
        TextColumn texts when texts.Values[row] is { } text => escape(text),
        _ => null,
    };

    /// <summary>A cell of text, quoted and guarded against being run as a formula.</summary>
    public static string CsvText(string text)
    {
        bool isGuarded = CellText.NeedsGuard(text);
        return isGuarded || text.AsSpan().ContainsAny(NeedQuotes)
            ? $"\"{(isGuarded ? CellText.Guard : null)}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }

    private static string JsonText(string text) => $"\"{JavaScriptEncoder.Default.Encode(text)}\"";
}
