using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>A time as a table gives it, in a row or in a heading.</summary>
internal readonly ref struct TimeCell(ReadOnlySpan<char> text, string heading, Location location)
{
    public ReadOnlySpan<char> Text { get; } = text;

    public Location Location => location;

    /// <summary>The period that a text such as 2024-01 names.</summary>
    public CalendarPeriod Plain { get; init; } = CalendarPeriod.Month;

    /// <summary>Whether a text has the form of a date, or names a period.</summary>
    public static bool IsTime(ReadOnlySpan<char> text) =>
        DateParser.TryParse(text, out _, out _) || PeriodParser.Parse(text, CalendarPeriod.Week) is not null;

    /// <summary>The same, but not for a bare number, which is more likely a code. 20240315 is a date.</summary>
    public static bool IsPlainlyTime(string text) => text.Length == 8 && text.All(char.IsAsciiDigit)
        ? DateParser.TryParse(text, out WrittenDate date, out _) && date.Read(DateOrder.YearFirst) is not null
        : NumberParser.UnderEitherMark(text) is null && IsTime(text);

    public InputException Error(string fault) => new(location, $"{heading} {CellText.Quote(Text)} {fault}".TrimStart());
}
