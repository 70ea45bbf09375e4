using System.Globalization;
using FullTruckload.Sim;
using FullTruckload.Sim.Experiments;

namespace FullTruckload.Runner.Options;

/// <summary>Reads the values of the options that are not numbers. An option that is not given stays null.</summary>
internal static class Words
{
    public static OutputFormat? Format(string? word) => (OutputFormat?)PlaceOf(
        word, "--format", "format", ["table", "csv", "json"], "; for a workbook, give --output FILE.xlsx alone");

    public static LevelMethod? Method(string? word) => (LevelMethod?)PlaceOf(
        word,
        "--level-method",
        "level_method",
        [.. Enum.GetNames<LevelMethod>().Select(each => each.ToLowerInvariant())]);

    public static DecimalMark? Mark(string? word) => word?.Trim() switch
    {
        "." => DecimalMark.Point,
        "," => DecimalMark.Comma,
        _ => (DecimalMark?)PlaceOf(word, "--decimal-mark", "decimal_mark", ["point", "comma"]),
    };

    public static DateOrder? Order(string? word) =>
        word is null ? null : string.Concat(word.Where(char.IsLetterOrDigit)).ToLowerInvariant() switch
        {
            "dayfirst" or "dmy" => DateOrder.DayFirst,
            "monthfirst" or "mdy" => DateOrder.MonthFirst,
            "yearfirst" or "ymd" => DateOrder.YearFirst,
            _ => throw InputException.UnknownWord(
                "--date-order", "date order", word, ["day-first", "month-first", "year-first"]),
        };

    public static DateOnly? Date(string? text, string option) =>
        text is null ? null
        : DateOnly.TryParseExact(text.Trim(), "yyyy-M-d", CultureInfo.InvariantCulture, default, out DateOnly day) ? day
        : throw new InputException(option, $"'{text}' is not a date; write it like 2024-03-15");

    /// <summary>Names joined by commas.</summary>
    public static Policy[] Policies(string? names, Workbench bench)
    {
        const string Hint = "; a policy of your own needs --plugin FILE.dll";
        string[] known = [.. bench.Policies.Select(policy => policy.Name)];
        Policy Named(string name) => bench.Policies[PlaceOf(name, "--policy", "policy", known, Hint)!.Value];
        return [.. (names?.Split(',') ?? []).Select(Named)];
    }

    /// <summary>Whatever its case.</summary>
    private static int? PlaceOf(string? word, string option, string kind, string[] known, string hint = "") =>
        word is null ? null
        : Array.FindIndex(known, each => each.Equals(word.Trim(), StringComparison.OrdinalIgnoreCase))
            is >= 0 and int place ? place
        : throw InputException.UnknownWord(option, kind, word, known, hint);
}
