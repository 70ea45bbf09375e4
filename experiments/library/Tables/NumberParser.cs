using System.Globalization;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>
/// Reads a number as people write it, under a given decimal mark. Thousands separators must stand where they belong:
/// the framework's parser allows them anywhere, and would read 0,95 as 95.
/// </summary>
internal static class NumberParser
{
    private const int MaxLength = 100;
    private const string GroupSeparators = ".,'’ \u00A0\u2009\u202F";

    /// <summary>The value, or null if the text is no number under this mark.</summary>
    public static double? Parse(ReadOnlySpan<char> text, DecimalMark mark)
    {
        if (text.Length > MaxLength)
        {
            return null;
        }

        bool isPercentage = text is [.., '%'];
        text = WithoutSign(isPercentage ? text[..^1].TrimEnd() : text, out int sign);

        int exponent = 0;
        if (text.IndexOfAny('e', 'E') is >= 0 and int letter)
        {
            if (!short.TryParse(text[(letter + 1)..], NumberStyles.AllowLeadingSign, null, out short written))
            {
                return null;
            }

            exponent = written;
            text = text[..letter];
        }

        // Shifting the exponent makes 99.9% the very number that 0.999 is; dividing by 100 would not.
        return sign * Unsigned(text, mark == DecimalMark.Point ? '.' : ',', isPercentage ? exponent - 2 : exponent);
    }

    /// <summary>Tells whether a text is a number. Its value may be a guess, as that of 1,200 is.</summary>
    public static double? UnderEitherMark(ReadOnlySpan<char> text) =>
        Parse(text, DecimalMark.Point) ?? Parse(text, DecimalMark.Comma);

    /// <summary>Accounts write a negative number as (5), and some exports as 5-.</summary>
    private static ReadOnlySpan<char> WithoutSign(ReadOnlySpan<char> text, out int sign)
    {
        sign = text is ['-' or '−', ..] or ['(', .., ')'] or [not '+', .., '-'] ? -1 : 1;
        return text switch
        {
            ['+' or '-' or '−', ..] => text[1..],
            ['(', .., ')'] => text[1..^1],
            [.., '-'] => text[..^1],
            _ => text,
        };
    }

    private static double? Unsigned(ReadOnlySpan<char> text, char mark, int exponent)
    {
        int at = text.IndexOf(mark);
        ReadOnlySpan<char> whole = at < 0 ? text : text[..at];
        ReadOnlySpan<char> fraction = at < 0 ? [] : text[(at + 1)..];
        if (whole.Length + fraction.Length == 0 || !IsDigits(fraction) || !(IsDigits(whole) || IsGrouped(whole)))
        {
            return null;
        }

        Span<char> plain = stackalloc char[MaxLength + 8];
        int length = 0;
        foreach (char character in text)
        {
            if (char.IsAsciiDigit(character))
            {
                plain[length++] = character;
            }
        }

        plain[length++] = 'e';
        (exponent - fraction.Length).TryFormat(plain[length..], out int added, provider: CultureInfo.InvariantCulture);
        return double.Parse(plain[..(length + added)], NumberStyles.AllowExponent, CultureInfo.InvariantCulture);
    }

    /// <summary>Whether the digits are grouped as in 1,234,567 or, the Indian way, 12,34,567.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first is < 1 or > 3 || whole[0] == '0' || !GroupSeparators.Contains(whole[first]))
        {
            return false;
        }

        ReadOnlySpan<char> rest = whole[(first + 1)..];
        int size = whole[first] == ',' && first < 3 && rest.IndexOf(',') == 2 ? 2 : 3;
        while (rest.Length > 3 && rest[size] == whole[first] && IsDigits(rest[..size]))
        {
            rest = rest[(size + 1)..];
        }

        return rest.Length == 3 && IsDigits(rest);
    }

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');
}
