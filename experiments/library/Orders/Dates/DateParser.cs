using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>
/// Splits a date and time into its numbers. The framework's parser would guess the order of day and month afresh for
/// each date, fill in missing parts from today's, and apply the machine's time zone.
/// </summary>
internal static class DateParser
{
    private static readonly DateTime SerialEpoch = new(1899, 12, 30);

    /// <summary>Returns false if the text has no date's form. A text with no time of day gives a null clock.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out WrittenDate date, out WrittenClock? clock)
    {
        var scanner = new Scanner(text);
        clock = null;
        if (!TryDate(ref scanner, out date))
        {
            return TryNumber(text, out date, out clock);
        }

        if (scanner.IsAtEnd)
        {
            return true;
        }

        _ = scanner.Take('T') || scanner.Take(',') || scanner.Take('.') || scanner.Take('_');
        scanner.SkipSpaces();
        _ = scanner.Take("at ");
        return scanner.IsAtEnd || (clock = ClockParser.Parse(scanner.Rest)) is not null;
    }

    /// <summary>
    /// Converts a spreadsheet's time in days, rounded to whole seconds because it is not precise beyond that.
    /// </summary>
    public static long TicksOfDays(double days) => (long)Math.Round(days * 86_400) * TimeSpan.TicksPerSecond;

    private static bool TryDate(ref Scanner scanner, out WrittenDate date)
    {
        date = default;
        if (scanner.Rest is [>= 'A', ..])
        {
            Scanner ahead = scanner;
            if (CalendarWords.IsWeekday(ahead.Word()))
            {
                ahead.SkipMarks();
                scanner = ahead;
            }
        }

        Part first = ReadPart(ref scanner);
        if (first.Digits == 8 && scanner.Rest is [] or ['T' or ' ' or '_', ..])
        {
            date = Packed(first.Value);
            return true;
        }

        scanner.SkipMarks();
        Part second = ReadPart(ref scanner);
        scanner.SkipMarks();
        Part third = ReadPart(ref scanner);

        (bool isDate, DateOrder? order) = (first, second, third) switch
        {
            _ when scanner.Rest is [':', ..] => (false, null),
            ({ Digits: 4 }, { IsShort: true } or { IsMonth: true }, { IsShort: true }) => (true, DateOrder.YearFirst),
            ({ IsShort: true }, { IsMonth: true }, { IsYear: true }) => (true, DateOrder.DayFirst),
            ({ IsMonth: true }, { IsShort: true }, { IsYear: true }) => (true, DateOrder.MonthFirst),
            ({ IsShort: true }, { IsShort: true }, { IsYear: true }) => (true, null),
            _ => (false, (DateOrder?)null),
        };
        date = new WrittenDate(first.Value, second.Value, third.Value, order);
        return isDate;
    }

    private static Part ReadPart(ref Scanner scanner)
    {
        int digits = scanner.Digits(out int value);
        if (digits == 0)
        {
            return new Part(CalendarWords.Month(scanner.Word()), Digits: 0);
        }

        // 1st, 2nd, 3rd, 4th
        _ = scanner.Rest is [>= 'a', ..]
            && (scanner.Take("st") || scanner.Take("nd") || scanner.Take("rd") || scanner.Take("th"));

        // The year 0001 marks a missing date, and must not pass for 01.
        return digits == 4 && value < 1000 ? default : new Part(value, digits);
    }

    /// <summary>
    /// Reads a date written as one number, such as a spreadsheet's serial day or Unix time in seconds or milliseconds.
    /// Each form has its own range of values, within the years 1954 to 2119, and the ranges do not overlap.
    /// </summary>
    private static bool TryNumber(ReadOnlySpan<char> text, out WrittenDate date, out WrittenClock? clock)
    {
        (date, clock) = (default, null);
        double number = NumberParser.UnderEitherMark(text) ?? 0;
        if (text.Length is 12 or 14 && number > 1e11 && !text.ContainsAnyExceptInRange('0', '9'))
        {
            date = Packed(int.Parse(text[..8], provider: null));
            return (clock = ClockParser.Parse(text[8..])) is not null;
        }

        DateTime? time = number switch
        {
            >= 20_000 and < 80_000 => SerialEpoch.AddTicks(TicksOfDays(number)),
            >= 1e9 and < 4e9 => DateTime.UnixEpoch.AddMilliseconds(Math.Round(1000 * number)),
            >= 1e12 and < 4e12 => DateTime.UnixEpoch.AddMilliseconds(Math.Round(number)),
            _ => null,
        };
        if (time is { } known)
        {
            (date, clock) = (WrittenDate.Of(DateOnly.FromDateTime(known)), new WrittenClock(known.TimeOfDay.Ticks));
        }

        return time is not null;
    }

    /// <summary>
    /// Reads a date such as 20240315. The year must start with 19 or 20, which rules out 15032024 and 03152024.
    /// </summary>
    private static WrittenDate Packed(int digits) => digits / 1_000_000 is 19 or 20
        ? new WrittenDate(digits / 10_000, digits / 100 % 100, digits % 100, DateOrder.YearFirst)
        : new WrittenDate(0, 0, 0, DateOrder.YearFirst);

    /// <summary>A number, or with no digits the name of a month.</summary>
    private readonly record struct Part(int Value, int Digits)
    {
        public bool IsShort => Digits is 1 or 2;

        public bool IsYear => Digits is 2 or 4;

        public bool IsMonth => Digits == 0 && Value > 0;
    }
}
