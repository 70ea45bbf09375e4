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
        ShownColumn[] columns = [.. table.Select(Format)];
        int[] widths = [.. columns.Select(each => Math.Min(MaxWidth, each.Cells.Append(each.Heading).Max(WidthOf)))];
        WriteLine(i => columns[i].Heading);
        WriteLine(i => new string('-', widths[i]));
        for (int row = 0; row < table[0].Cells.Count; row++)
        {
            WriteLine(i => columns[i].Cells[row]);
        }

        void WriteLine(Func<int, string> cellOf)
        {
            var cells = columns.Select((column, i) => Pad(cellOf(i), widths[i], column.IsNumeric));
            writer.WriteLine(string.Join(Gap, cells).TrimEnd(' '));
        }
    }

    private static ShownColumn Format(ShownColumn column) => column with
    {
        Heading = SafeText.ForTerminal(column.Heading),
        Cells = column.IsNumeric ? AlignIntervals([.. column.Cells]) : [.. column.Cells.Select(SafeText.ForTerminal)],
    };

    /// <summary>Pads the half-widths, so that the signs ± stand in line.</summary>
    private static string[] AlignIntervals(string[] cells)
    {
        int longest = cells.Select(cell => Margin(cell).Length).DefaultIfEmpty().Max();
        return Array.ConvertAll(cells, cell => cell + new string(' ', longest - Margin(cell).Length));

        static ReadOnlySpan<char> Margin(string cell) =>
            cell.IndexOf(NumberText.PlusOrMinus, StringComparison.Ordinal) is >= 0 and int at ? cell.AsSpan(at) : [];
    }

    private static string Pad(string cell, int width, bool isNumeric)
    {
        int length = cell.Length + Math.Max(0, width - WidthOf(cell));
        return isNumeric ? cell.PadLeft(length) : cell.PadRight(length);
    }

    /// <summary>Places on a terminal. Past Latin letters, a character may take none or two.</summary>
    private static int WidthOf(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '\u02FF') ? text.GetCellWidth() : text.Length;
}
