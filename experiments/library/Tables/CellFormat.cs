using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>What a workbook's number format says about the meaning of a number.</summary>
/// <param name="IsDate">It is a date or a time of day.</param>
/// <param name="IsDuration">It is a length of time, in days.</param>
/// <param name="Digits">A code such as 00123 is often stored as 123, with the format 00000.</param>
internal readonly partial record struct CellFormat(bool IsDate = false, bool IsDuration = false, int Digits = 0)
{
    /// <summary>The serial number of 31 December 9999.</summary>
    private const int LastDay = 2_958_465;

    private static readonly SearchValues<char> Placeholders = SearchValues.Create("0#?@[ymdhs");

    /// <summary>Whether it marks text that is to be read exactly as it stands.</summary>
    public bool IsExactText { get; init; }

    /// <summary>The formats that the standard gives numbers to.</summary>
    public static CellFormat BuiltIn(int id) => new(
        IsDate: id is (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58),
        IsDuration: id == 46,
        Digits: id == 1 ? 1 : 0);

    public static CellFormat Of(string code)
    {
        string bare = Decoration().Replace(code, "").ToLowerInvariant();
        int first = bare.AsSpan().IndexOfAny(Placeholders);
        return bare switch
        {
            _ when code is OwnWorkbook.ExactText => new() { IsExactText = true },
            _ when first < 0 || bare is "standard" => default,
            _ when bare[first] == '[' => new(IsDuration: true),
            _ when char.IsLetter(bare[first]) => new(IsDate: !bare.StartsWith("general", StringComparison.Ordinal)),
            _ => new(Digits: code.AsSpan().ContainsAnyExcept('0') ? 0 : Math.Min(code.Length, byte.MaxValue)),
        };
    }

    public SheetCell Apply(string text) =>
        IsExactText && CellText.NeedsGuard(text) ? new(CellText.Guard + text) { IsExact = true } : new(text);

    public SheetCell Apply(double number, bool countsFrom1904)
    {
        // Excel's 1900 date system wrongly counts 29 February 1900, so serial numbers before it are a day off.
        double day = number + (countsFrom1904 ? 1462 : number is >= 0 and < 60 ? 1 : 0);
        return this switch
        {
            { IsDate: true } when day is >= 0 and <= LastDay =>
                new(DateTime.FromOADate(day).ToString("s", CultureInfo.InvariantCulture)),
            { IsDuration: true } when Math.Abs(number) <= LastDay =>
                new(TimeSpan.FromMilliseconds(Math.Round(number * TimeSpan.MillisecondsPerDay)).ToString()),
            { Digits: > 0 } when double.IsInteger(number) =>
                new(number.ToString(new string('0', Digits), CultureInfo.InvariantCulture), number),
            _ => new(number.ToString("R", CultureInfo.InvariantCulture), number),
        };
    }

    /// <summary>Literal text, padding, and colours, conditions and locales in brackets, but not [h] or [mm].</summary>
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[(?![hHmMsS]+\])[^\[\]]*\]
        """)]
    private static partial Regex Decoration();
}

/// <summary>A cell of a sheet as a text file would write it, and its value if it is a number.</summary>
internal readonly record struct SheetCell(string? Text, double? Number = null)
{
    /// <summary>Whether spaces at its end are part of it.</summary>
    public bool IsExact { get; init; }

    public bool IsEmpty => string.IsNullOrEmpty(Text);
}
