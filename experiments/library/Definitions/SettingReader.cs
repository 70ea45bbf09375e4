using System.Globalization;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>Reads the forms that a numeric key's value may take, and checks each number at its own line.</summary>
internal static class SettingReader
{
    public const string Uniform = "uniform";
    public const string ByDemandRate = "by_demand_rate";

    public static IReadOnlyList<string> RangeKeys { get; } = ["from", "to", "step"];

    public static IReadOnlyList<string> PairKeys { get; } = ["values", "weights"];

    public static WrittenSetting Read(Setting key, TomlValue value, string? group)
    {
        if (key.IsText)
        {
            return new WrittenSetting(key, value, group) { Text = ReadText(value) };
        }

        if (key.Words.Count > 0)
        {
            return new WrittenSetting(key, value, group) { Values = ReadList(value, one => ReadWord(key, one)) };
        }

        // The engine checks the scv that a measure of spread comes to, item by item.
        Setting range = SpreadMeasure.Named(value.Key)?.RangeOf(value.Key) ?? key;
        if (value is TomlTable table)
        {
            table.RejectUnknownKeys([.. RangeKeys, Uniform, ByDemandRate]);
            return (table[Uniform] ?? table[ByDemandRate]) is { } ends
                ? new WrittenSetting(key, value, group) { Spread = ReadSpread(key, range, table, ends) }
                : new WrittenSetting(key, value, group) { Values = ReadRange(range, table) };
        }

        if (value.OneOrMany().OfType<TomlTable>().FirstOrDefault() is { } listed)
        {
            throw listed.Error($"a list of {value.Key} holds numbers only; to compare spreads, use [[cases]]");
        }

        return new WrittenSetting(key, value, group) { Values = ReadList(value, one => ReadNumber(range, one)) };
    }

    /// <summary>The numbers of a list or range in a stored definition, which were checked when it was run.</summary>
    public static IReadOnlyList<double> ReadStoredAxis(TomlValue value)
    {
        static double Read(TomlValue number) => ReadUnchecked(number, mayBePercentage: true);
        return value is TomlTable range
            ? new NumberRange(
                Read(range.Required("from")), Read(range.Required("to")), Read(range.Required("step")), range)
            : [.. value.OneOrMany().Select(Read)];
    }

    /// <summary>One value, or a list that is not empty and repeats none.</summary>
    public static T[] ReadList<T>(TomlValue list, Func<TomlValue, T> read)
    {
        HashSet<T> seen = [];
        return [.. list.AtLeastOne().Select(ReadOnce)];

        T ReadOnce(TomlValue source)
        {
            T value = read(source);
            return seen.Add(value) ? value : throw source.Error($"{list.Key} lists {source.Mention} twice");
        }
    }

    /// <summary>A table of sizes may also be written as two lists.</summary>
    private static string ReadText(TomlValue value)
    {
        if (value is not TomlTable table)
        {
            return value.AsText();
        }

        table.RejectUnknownKeys([.. PairKeys]);
        double[][] lists =
            [.. PairKeys.Select(key => table.Required(key).AtLeastOne().Select(each => each.AsNumber()).ToArray())];
        return lists[0].Length == lists[1].Length
            ? string.Join(
                ' ', lists[0].Zip(lists[1], (size, weight) => FormattableString.Invariant($"{size}:{weight}")))
            : throw table.Error($"{table.Key} has {lists[0].Length} values but {lists[1].Length} weights");
    }

    private static double ReadWord(Setting key, TomlValue value) => (key.IsSwitch, value) switch
    {
        (true, TomlOther { Words: "true" or "false" } word) => word.Words == "true" ? 1 : 0,
        (true, _) => throw value.Expected("true or false"),
        _ => SettingWords.Read(key, value.AsText(), value.Location),
    };

    private static double ReadNumber(Setting key, TomlValue value) =>
        Checked(key, ReadUnchecked(key, value), value);

    private static double ReadUnchecked(Setting key, TomlValue value) => ReadUnchecked(value, Keys.IsShare(key));

    private static double ReadUnchecked(TomlValue value, bool mayBePercentage)
    {
        const NumberStyles Plain = NumberStyles.Float & ~NumberStyles.AllowExponent;
        if (mayBePercentage
            && (value as TomlText)?.Value.Trim() is [.. var digits, '%']
            && decimal.TryParse(digits, Plain, CultureInfo.InvariantCulture, out decimal percent))
        {
            return (double)(percent / 100);
        }

        // Adding zero turns −0 into 0.
        return value.AsNumber() + 0.0;
    }

    private static double Checked(Setting key, double number, TomlValue source)
    {
        string hint = Keys.IsShare(key) && source is TomlNumber && number is > 1 and < 100
            ? $"; for a percentage write \"{source.Mention}%\""
            : "";
        return key.Fault(number) is { } fault ? throw source.Error(fault + hint) : number;
    }

    private static NumberRange ReadRange(Setting key, TomlTable table)
    {
        var range = new NumberRange(
            ReadNumber(key, table.Required("from")),
            ReadNumber(key, table.Required("to")),
            ReadUnchecked(key, table.Required("step")),
            table);

        // The ends are in bounds, so only a step that is not whole, or a value just above 0, can be at fault.
        Checked(key, range[1], table);
        Checked(key, range[^2], table);
        return range;
    }

    private static ValueSpread ReadSpread(Setting key, Setting range, TomlTable table, TomlValue ends)
    {
        SpreadKind kind = ends.Key == Uniform ? SpreadKind.Uniform : SpreadKind.ByDemandRate;
        if (!Keys.CanSpread(key, kind))
        {
            throw ends.Error($"{key.Name} cannot be given as {ends.Key}");
        }

        if (table.Values.FirstOrDefault(value => value.Key != ends.Key) is { } other)
        {
            throw other.Error($"{other.Key} cannot be combined with {ends.Key}");
        }

        if (ends is not TomlArray { Values: [var first, var last] })
        {
            throw ends.Error($"{ends.Key} must be a list of two numbers, its ends");
        }

        var spread = new ValueSpread(kind, ReadNumber(range, first), ReadNumber(range, last));
        return kind == SpreadKind.Uniform && spread.First > spread.Last
            ? throw ends.Error($"{Uniform} must give its lower end first")
            : spread;
    }
}
