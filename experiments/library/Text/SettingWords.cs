using System.Text.RegularExpressions;

namespace FullTruckload.Sim.Experiments.Text;

/// <summary>Reads the value of a setting that takes words.</summary>
internal static partial class SettingWords
{
    private static readonly string[] DayNames =
        ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    /// <summary>The place of the word among the setting's.</summary>
    /// <exception cref="InputException">It is none of them.</exception>
    public static int Read(Setting setting, string text, Location location) => setting == Setting.OrderDays
        ? (int)ReadWeekdays(text, location)
        : Spelling.IndexOf(setting.Name, text, setting.Words, location);

    /// <summary>Days and ranges of days, in any order, by their first two letters or more.</summary>
    private static Weekdays ReadWeekdays(string text, Location location)
    {
        InputException Fault() => new(
            location, $"{Setting.OrderDays} '{text}' names no weekdays; write them like 'Mon Thu', Mon-Fri or daily");
        int DayOf(string word) =>
            Array.FindIndex(DayNames, name => word.Length > 1 && name.StartsWith(word, StringComparison.Ordinal))
                is >= 0 and int day ? day : throw Fault();
        Weekdays DaysOf(string range)
        {
            int[] ends = range.Split('-') is { Length: <= 2 } words ? Array.ConvertAll(words, DayOf) : throw Fault();
            int count = 1 + (ends[^1] - ends[0] + DayNames.Length) % DayNames.Length;
            return (Weekdays)Enumerable.Range(ends[0], count).Sum(day => 1 << (day % DayNames.Length));
        }

        return RangeMark().Replace(text.Trim().ToLowerInvariant(), "-") switch
        {
            "any" => Weekdays.None,
            "daily" or "all" or "every day" => Weekdays.All,
            "weekdays" => DaysOf("mon-fri"),
            var list when Separator().Split(list).Where(word => word is not ("" or "and")).ToArray() is [_, ..] all =>
                all.Aggregate(Weekdays.None, (days, range) => days | DaysOf(range)),
            _ => throw Fault(),
        };
    }

    [GeneratedRegex(@"\s*[-–]\s*|\s+to\s+")]
    private static partial Regex RangeMark();

    [GeneratedRegex(@"[\s,;/+&|.]+")]
    private static partial Regex Separator();
}
