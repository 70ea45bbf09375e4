using System.Globalization;

namespace FullTruckload.Sim.Experiments.Definitions;

/// <summary>Reads the forms that a numeric key's value may take, and checks each number at its own line.</summary>
internal static class SettingReader
{
    public const string Uniform = "uniform";
    public const string ByDemandRate = "by_demand_rate";

    public static IReadOnlyList<string> RangeKeys { get; } = ["from", "to", "step"];

    public static WrittenSetting Read(Parameter parameter, TomlValue value, string? group)
    {
        if (value is TomlTable table)
        {
            table.RejectUnknownKeys([.. RangeKeys, Uniform, ByDemandRate]);
            return (table[Uniform] ?? table[ByDemandRate]) is { } ends
                ? new WrittenSetting(parameter, value, group) { Spread = ReadSpread(parameter, table, ends) }
                : new WrittenSetting(parameter, value, group) { Values = ReadRange(parameter, table) };
        }

        if (value.OneOrMany().OfType<TomlTable>().FirstOrDefault() is { } listed)
        {
            throw listed.Error($"a list of {parameter.Name} holds numbers only; to compare spreads, use [[cases]]");
        }

        return new WrittenSetting(parameter, value, group) { Values = ReadList(value, one => ReadNumber(parameter, one)) };
    }

    /// <summary>One value, or a list that is not empty and repeats none.</summary>
    public static T[] ReadList<T>(TomlValue list, Func<TomlValue, T> read)
    {
        HashSet<T> seen = [];
        T[] values = [.. list.OneOrMany().Select(ReadOnce)];
        return values.Length > 0 ? values : throw list.Error($"{list.Key} is an empty list");

        T ReadOnce(TomlValue source)
        {
            T value = read(source);
            return seen.Add(value) ? value : throw source.Error($"{list.Key} lists {source.Mention} twice");
        }
    }

    private static double ReadNumber(Parameter parameter, TomlValue value) =>
        Checked(parameter, ReadUnchecked(parameter, value), value);

    private static double ReadUnchecked(Parameter parameter, TomlValue value)
    {
        const NumberStyles Plain = NumberStyles.Float & ~NumberStyles.AllowExponent;
        if (Keys.IsShare(parameter)
            && (value as TomlText)?.Value.Trim() is [.. var digits, '%']
            && decimal.TryParse(digits, Plain, CultureInfo.InvariantCulture, out decimal percent))
        {
            return (double)(percent / 100);
        }

        // Adding zero turns −0 into 0.
        return value.AsNumber() + 0.0;
    }

    private static double Checked(Parameter parameter, double number, TomlValue source)
    {
        string hint = Keys.IsShare(parameter) && source is TomlNumber && number is > 1 and < 100
            ? $"; for a percentage write \"{source.Mention}%\""
            : "";
        return parameter.Fault(number) is { } fault ? throw source.Error(fault + hint) : number;
    }

    private static NumberRange ReadRange(Parameter parameter, TomlTable table)
    {
        var range = new NumberRange(
            ReadNumber(parameter, table.Required("from")),
            ReadNumber(parameter, table.Required("to")),
            ReadUnchecked(parameter, table.Required("step")),
            table);

        // The ends are in bounds, so only a step that is not whole, or a value just above 0, can be at fault.
        Checked(parameter, range[1], table);
        Checked(parameter, range[^2], table);
        return range;
    }

    private static ValueSpread ReadSpread(Parameter parameter, TomlTable table, TomlValue ends)
    {
        SpreadKind kind = ends.Key == Uniform ? SpreadKind.Uniform : SpreadKind.ByDemandRate;
        if (!Keys.CanSpread(parameter, kind))
        {
            throw ends.Error($"{parameter.Name} cannot be given as {ends.Key}");
        }

        if (table.Values.FirstOrDefault(value => value.Key != ends.Key) is { } other)
        {
            throw other.Error($"{other.Key} cannot be combined with {ends.Key}");
        }

        if (ends is not TomlArray { Values: [var first, var last] })
        {
            throw ends.Error($"{ends.Key} must be a list of two numbers, its ends");
        }

        var spread = new ValueSpread(kind, ReadNumber(parameter, first), ReadNumber(parameter, last));
        return kind == SpreadKind.Uniform && spread.First > spread.Last
            ? throw ends.Error($"{Uniform} must give its lower end first")
            : spread;
    }
}
