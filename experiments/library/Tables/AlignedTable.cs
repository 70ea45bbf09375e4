using System.Text;
using FullTruckload.Sim.Experiments.Text;
using Spectre.Console;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>A table as plain text for people: text to the left, numbers to the right, intervals as "x ± h".</summary>
internal static class AlignedTable
{
    private const string HalfWidthSuffix = "_half_width";
    private const string Gap = "  ";

    /// <summary>A longer cell pushes its own row out, rather than widening all the others.</summary>
    private const int MaxWidth = 60;

    public static void Write(Frame frame, TextWriter writer)
    {
        List<Column> columns = Format(frame.Columns);
        WriteLine(columns, column => column.Heading, writer);
        WriteLine(columns, column => new string('-', column.Width), writer);
        for (int row = 0; row < frame.RowCount; row++)
        {
            WriteLine(columns, column => column.Cells[row], writer);
        }
    }

    private static List<Column> Format(IReadOnlyList<FrameColumn> source)
    {
        List<Column> columns = [];
        for (int i = 0; i < source.Count; i++)
        {
            string heading = SafeText.ForTerminal(source[i].Name);
            if (source[i] is not NumberColumn numbers)
            {
                IEnumerable<string?> texts = ((TextColumn)source[i]).Values;
                columns.Add(new(heading, [.. texts.Select(text => SafeText.ForTerminal(text ?? ""))], IsText: true));
            }
            else if (source.ElementAtOrDefault(i + 1) is NumberColumn next
                && next.Name == numbers.Name + HalfWidthSuffix)
            {
                columns.Add(new(heading, Intervals(numbers.Values, next.Values)));
                i++;
            }
            else
            {
                columns.Add(new(heading, NumberText.Column(numbers.Values)));
            }
        }

        return columns;
    }

    /// <summary>Pads the half-widths, so that the signs ± stand in line.</summary>
    private static string[] Intervals(double?[] values, double?[] halfWidths)
    {
        string[] cells = NumberText.Column(values, halfWidths);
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

    private sealed record Column(string Heading, string[] Cells, bool IsText = false)
    {
        public int Width { get; } = Math.Min(MaxWidth, Cells.Append(Heading).Max(WidthOf));
    }
}
