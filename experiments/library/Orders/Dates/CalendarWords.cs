namespace FullTruckload.Sim.Experiments.Orders;

/// <summary>
/// The names of months, in English, German, Dutch, French, Spanish and Italian, weekdays and periods.
/// </summary>
internal static class CalendarWords
{
    private static readonly string[] MonthNames =
    [
        "january jan januar jänner januari janvier janv enero ene gennaio gen",
        "february feb februar februari février févr febrero febbraio",
        "march mar märz mär mrz maart mrt mars marzo",
        "april apr avril avr abril abr aprile",
        "may mai mei mayo maggio mag",
        "june jun juni juin junio giugno giu",
        "july jul juli juillet juil julio luglio lug",
        "august aug augustus août agosto ago",
        "september sep sept septembre septiembre settembre set",
        "october oct oktober okt octobre octubre ottobre ott",
        "november nov novembre noviembre",
        "december dec dezember dez décembre déc diciembre dic dicembre",
    ];

    private static readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> Months = MonthNames
        .SelectMany((names, index) => names.Split(' ').Select(name => KeyValuePair.Create(name, index + 1)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    private static readonly Dictionary<string, CalendarPeriod>.AlternateLookup<ReadOnlySpan<char>> Periods =
        new (CalendarPeriod Period, string Names)[]
        {
            (CalendarPeriod.Week, "w wk week cw isoweek kw woche kalenderwoche s sem semaine semana settimana"),
            (CalendarPeriod.Month, "m month monat maand mois mes mese"),
            (CalendarPeriod.Quarter, "q qtr quarter quartal kwartaal trimestre"),
        }
        .SelectMany(each => each.Names.Split(' ').Select(name => KeyValuePair.Create(name, each.Period)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    private static readonly string[] Weekdays = Enum.GetNames<DayOfWeek>();

    /// <summary>The month's number, or 0 if the word is no month.</summary>
    public static int Month(ReadOnlySpan<char> word) => Months.TryGetValue(word, out int month) ? month : 0;

    public static CalendarPeriod? PeriodOf(ReadOnlySpan<char> word) =>
        Periods.TryGetValue(word, out CalendarPeriod? one) ? one : null;

    public static bool IsWeekday(ReadOnlySpan<char> word)
    {
        foreach (string weekday in Weekdays)
        {
            if (word.Length >= 3 && weekday.AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
