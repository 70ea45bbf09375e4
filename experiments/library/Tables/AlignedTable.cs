using System.Text;
using FullTruckload.Sim.Experiments.Text;
using Spectre.Console;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>A table as plain text for people: text to the left, and numbers to the right.</summary>
internal static class AlignedTable
{
    private const string Gap = "  ";

    /// <summary>A longer cell pushes its own row out, rather than widening all the others.</summary>
    private const int MaxWidth = 60;

    public static void Write(IReadOnlyList<ShownColumn> table, TextWriter writer)
    {
        List<Column> columns = [.. table.Select(Format)];
        WriteLine(columns, column => column.Heading, writer);
        WriteLine(columns, column => new string('-', column.Width), writer);
        for (int row = 0; row < table[0].Cells.Count; row++)
        {
            WriteLine(columns, column => column.Cells[row], writer);
        }
    }

    private static Column Format(ShownColumn column) => new(
        SafeText.ForTerminal(column.Heading),
        column.IsNumeric ? AlignIntervals([.. column.Cells]) : [.. column.Cells.Select(SafeText.ForTerminal)],
        IsText: !column.IsNumeric);

    /// <summary>Pads the half-widths, so that the signs ± stand in line.</summary>
    private static string[] AlignIntervals(string[] cells)
    {
        int longest = cells.Select(cell => Margin(cell).Length).DefaultIfEmpty().Max();
        return Array.ConvertAll(cells, cell => cell + new string(' ', longest - Margin(cell).Length));

        static ReadOnlySpan<char> Margin(string cell) =>
            cell.IndexOf(NumberText.PlusOrMinus, StringComparison.Ordinal) is >= 0 and int at ? cell.AsSpan(at) : [];
    }

    private static void WriteLine(List<Column> columns, Func<Column, string> cellOf, TextWriter writer)
    {
        var line = new StringBuilder();
        foreach (Column column in columns)
        {
            string cell = cellOf(column);
            int padding = Math.Max(0, column.Width - WidthOf(cell));
            line.Append(' ', column.IsText ? 0 : padding).Append(cell).Append(' ', column.IsText ? padding : 0);
            line.Append(Gap);
        }

        writer.WriteLine(line.ToString().TrimEnd(' '));
    }

    /// <summary>Places on a terminal. Past Latin letters, a character may take none or two.</summary>
    private static int WidthOf(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '\u02FF') ? text.GetCellWidth() : text.Length;

    private sealed record Column(string Heading, string[] Cells, bool IsText)
    {
        public int Width { get; } = Math.Min(MaxWidth, Cells.Append(Heading).Max(WidthOf));
    }
}
