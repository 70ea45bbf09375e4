namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>Reads a time of day: 14:05, 14:05:09.25, 2:05 PM, 14.05, 140509, each with or without an offset.</summary>
internal static class ClockParser
{
    private const int MaxOffsetHours = 14;

    /// <summary>The time, or null if the text is anything else.</summary>
    public static WrittenClock? Parse(ReadOnlySpan<char> text)
    {
        var scanner = new Scanner(text);
        int digits = scanner.Digits(out int hour);
        int minute = 0;
        int second = 0;
        bool hasSeconds = digits == 6;
        if (digits is 4 or 6)
        {
            (hour, minute, second) = hasSeconds
                ? (hour / 10_000, hour / 100 % 100, hour % 100)
                : (hour / 100, hour % 100, 0);
        }
        else if (digits is not (1 or 2))
        {
            return null;
        }
        else if (scanner.Rest is [(':' or '.') and char mark, ..] && scanner.Take(mark))
        {
            if (scanner.Digits(out minute) != 2
                || ((hasSeconds = scanner.Take(mark)) && scanner.Digits(out second) != 2))
            {
                return null;
            }
        }
        else if (scanner.Rest.TrimStart() is not ['a' or 'A' or 'p' or 'P', ..])
        {
            return null;
        }

        long fraction = hasSeconds ? Fraction(ref scanner) : 0;
        if (!TryHalfOfDay(ref scanner, ref hour) || !TryOffset(ref scanner, out long? offset) || !scanner.IsAtEnd)
        {
            return null;
        }

        long ticks = (((hour * 3600L) + (minute * 60) + second) * TimeSpan.TicksPerSecond) + fraction;
        return minute < 60 && second < 60 && ticks <= TimeSpan.TicksPerDay ? new WrittenClock(ticks, offset) : null;
    }

    private static long Fraction(ref Scanner scanner)
    {
        if (!scanner.Take('.') && !scanner.Take(','))
        {
            return 0;
        }

        int digits = scanner.Digits(out int value);
        return value * TimeSpan.TicksPerSecond / (long)Math.Pow(10, digits);
    }

    private static bool TryHalfOfDay(ref Scanner scanner, ref int hour)
    {
        scanner.SkipSpaces();
        if (scanner.IsAtEnd)
        {
            return true;
        }

        bool isMorning = scanner.Take("am") || scanner.Take("a.m.");
        if (!isMorning && !scanner.Take("pm") && !scanner.Take("p.m."))
        {
            return true;
        }

        bool isValid = hour <= 12;
        hour = (hour % 12) + (isMorning ? 0 : 12);
        return isValid;
    }

    private static bool TryOffset(ref Scanner scanner, out long? offset)
    {
        scanner.SkipSpaces();
        offset = !scanner.IsAtEnd && (scanner.Take("Z") || scanner.Take("UTC") || scanner.Take("GMT")) ? 0 : null;
        scanner.SkipSpaces();
        int sign = scanner.Take('+') ? 1 : scanner.Take('-') || scanner.Take('−') ? -1 : 0;
        if (sign == 0)
        {
            return true;
        }

        int digits = scanner.Digits(out int hours);
        int minutes = 0;
        if (digits == 4)
        {
            (hours, minutes) = Math.DivRem(hours, 100);
        }
        else if (digits is not (1 or 2) || (scanner.Take(':') && scanner.Digits(out minutes) != 2))
        {
            return false;
        }

        offset = sign * ((hours * 60) + minutes) * TimeSpan.TicksPerMinute;
        return hours <= MaxOffsetHours && minutes < 60;
    }
}
