using System.Globalization;
using System.Runtime.CompilerServices;
using ADRaffy.ENSNormalize;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>The rules for text in a cell, which the reader of tables and the writer of CSV share.</summary>
internal static class CellText
{
    /// <summary>Put before a cell, this says that all the rest is text, exactly as it stands.</summary>
    public const char Guard = '\'';

    /// <summary>Follows a workbook's formula that has no result, to tell it from a name that starts with "=".</summary>
    public const string NoResult = " (not calculated)";

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> TotalsLabels =
        new HashSet<string>(StringComparer.OrdinalIgnoreCase)
        {
            "total", "totals", "grand total", "subtotal", "sub-total", "sub total", "sum",
            "summe", "zwischensumme", "gesamt", "gesamtsumme", "gesamtergebnis", "totaal", "eindtotaal", "totale",
            "total général", "total general",
        }.GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Whether a spreadsheet would run the text as a formula, or our reader would change or skip it.</summary>
    public static bool NeedsGuard(ReadOnlySpan<char> text) =>
        text is ['=' or '+' or '-' or '@' or Guard, ..]
        || Trim(text).Length < text.Length
        || text.Contains('\r')
        || IsTotalsLabel(text);

    /// <summary>The text that a cell stands for. An apostrophe that guards nothing is part of it.</summary>
    public static ReadOnlySpan<char> Unguard(ReadOnlySpan<char> cell) => cell switch
    {
        [Guard, .. var text] when NeedsGuard(text) => text,

        // Exports write ="00123" to keep a spreadsheet from dropping the zeros.
        ['=', '"', .. var text, '"'] when !text.Contains('"') => text,
        _ => cell,
    };

    /// <summary>
    /// Whether the cell holds an error value such as #N/A, or a workbook's formula with no result. The answer is the
    /// same before and after <see cref="Unguard"/>.
    /// </summary>
    public static bool IsValueless(ReadOnlySpan<char> cell) =>
        cell is ['=', ..] ? cell.EndsWith(NoResult) : ErrorValues.Contains(cell);

    /// <summary>Whether the cell reads "Total", "Sum:", "Total (40 items)" or the like.</summary>
    public static bool IsTotalsLabel(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty || !char.IsAsciiLetter(cell[0]) || char.IsAsciiDigit(cell[^1]))
        {
            return false;
        }

        int bracket = cell.IndexOf('(');
        return TotalsLabels.Contains((bracket < 0 ? cell : cell[..bracket]).TrimEnd(": "));
    }

    /// <summary>Whether the cell starts or ends with such a label, as subtotals do: "March total".</summary>
    public static bool MentionsTotal(ReadOnlySpan<char> cell) =>
        IsTotalsLabel(cell)
        || (cell.IndexOf(' ') is > 0 and int space
            && (IsTotalsLabel(cell[..space]) || IsTotalsLabel(cell[(cell.LastIndexOf(' ') + 1)..])));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) =>
        cell is [> ' ' and <= '~', ..] and [.., > ' ' and <= '~'] ? cell : TrimPadding(cell);

    /// <summary>
    /// A name with every kind of space made plain and its accents composed (NFC): no one could tell two such items
    /// apart.
    /// </summary>
    public static string ItemName(string name)
    {
        if (System.Text.Ascii.IsValid(name))
        {
            return name;
        }

        name = string.Concat(
            name.Select(each => char.GetUnicodeCategory(each) == UnicodeCategory.SpaceSeparator ? ' ' : each));

        // Text with no character from U+0300 on is already in NFC. Skipping it saves loading the Unicode tables.
        return name.AsSpan().ContainsAnyInRange('\u0300', char.MaxValue) ? ENSNormalize.NF.NFC(name) : name;
    }

    /// <summary>A cell as messages quote it, cut short if it is long.</summary>
    public static string Quote(ReadOnlySpan<char> cell) => cell.Length <= 60 ? $"'{cell}'" : $"'{cell[..57]}...'";

    private static ReadOnlySpan<char> TrimPadding(ReadOnlySpan<char> cell)
    {
        while (!cell.IsEmpty && IsPadding(cell[0]))
        {
            cell = cell[1..];
        }

        while (!cell.IsEmpty && IsPadding(cell[^1]))
        {
            cell = cell[..^1];
        }

        return cell;
    }

    // Besides spaces: the zero-width space, a byte-order mark left by joining files, and DOS's end-of-file mark.
    private static bool IsPadding(char character) =>
        character is not (> ' ' and <= '~')
        && (char.IsWhiteSpace(character) || character is '\u200B' or '\uFEFF' or '\u001A');
}
