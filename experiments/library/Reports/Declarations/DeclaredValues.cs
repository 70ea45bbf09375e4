using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>Reads the kinds of value that figures, tables and claims have in common.</summary>
internal static class DeclaredValues
{
    private const int MostColumns = 8;
    private const string FileName = @"\A[A-Za-z0-9][A-Za-z0-9_-]{0,79}\z";
    private const string DeviceName = @"(?i)\A(con|prn|aux|nul|com\d|lpt\d)\z";

    public static ColumnInfo AsColumn(this TomlValue value, ResultSchema schema, params ColumnInfo[] extra) =>
        FindColumn(value.AsText(), value, [.. schema.Summary.Columns, .. extra]);

    public static ColumnInfo AsNumericColumn(this TomlValue value, ResultSchema schema) =>
        value.AsColumn(schema) is { Type: not ColumnType.Text } column
            ? column
            : throw value.Error($"{value.Key} must be a column of numbers, but {value.AsText()} holds text");

    /// <summary>One column or several, read by <paramref name="read"/>; none if the key is absent.</summary>
    public static IReadOnlyList<ColumnInfo> AsColumns(this TomlValue? value, Func<TomlValue, ColumnInfo> read)
    {
        List<ColumnInfo> columns = [];
        foreach (var name in value?.OneOrMany() ?? [])
        {
            var column = read(name);
            columns.Add(columns.Contains(column) ? throw name.Error($"{name.Key} names {column.Name} twice") : column);
        }

        return columns.Count <= MostColumns
            ? columns
            : throw value!.Error($"{value.Key} has more columns than the limit of {MostColumns}");
    }

    public static T? AsChoice<T>(this TomlValue? value)
        where T : struct, Enum =>
        value is null
            ? null
            : Enum.GetValues<T>()[value.IndexAmong([.. Spelling.NamesOf<T>()], value.Key, value.AsText())];

    public static double AsFiniteNumber(this TomlValue value) =>
        double.IsFinite(value.AsNumber()) ? value.AsNumber() : throw value.Expected("a finite number");

    public static string AsFileName(this TomlValue value) =>
        !Regex.IsMatch(value.AsText(), FileName)
            ? throw value.Expected("at most 80 letters, digits, hyphens and underscores, the first a letter or digit")
        : Regex.IsMatch(value.AsText(), DeviceName)
            ? throw value.Error($"Windows allows no file named '{value.AsText()}'")
        : value.AsText();

    public static Filter AsFilter(this TomlValue? value, ResultSchema schema) => value is null
        ? Filter.Everything
        : new([.. value.AtLeastOne().Select(table => Conditions(table.AsTable(), schema))]);

    /// <summary>A name that a figure and a table share stands for both.</summary>
    public static IReadOnlyList<Exhibit> AsExhibits(this TomlValue list, IReadOnlyList<Exhibit> declared)
    {
        List<string> names = [.. declared.Select(exhibit => exhibit.Name).Distinct()];
        string Known(TomlValue name) => names.Count > 0
            ? names[name.IndexAmong(names, "figure or table", name.AsText())]
            : throw name.Error($"{name.Key} names figures and tables, and the definition declares none");
        return [.. list.AtLeastOne().Select(Known).Distinct().SelectMany(
            name => declared.Where(exhibit => exhibit.Name == name))];
    }

    /// <summary>A value that the column could hold.</summary>
    public static Value AsValueOf(this TomlValue value, ColumnInfo column, ResultSchema schema)
    {
        var named = value with { Key = column.Name };
        Value OneOf(IReadOnlyList<string> names) =>
            Value.Of(names[Spelling.IndexOf(column.Name, named.AsText(), names, value.Location)]);
        return column.Type != ColumnType.Text ? Value.Of(named.AsFiniteNumber())
            : column == Columns.Policy
                ? OneOf([.. PolicyCatalogue.BuiltIn.Names, .. schema.Plugins.Select(plugin => plugin.Policy)])
            : column == Columns.LevelMethod ? OneOf(LevelMethods.Names)
            : Value.Of(named.AsText());
    }

    private static Condition[] Conditions(TomlTable table, ResultSchema schema) =>
    [
        .. from values in table.Values
           let column = FindColumn(values.Key, values, schema.Summary.Columns)
           select new Condition(column, [.. values.AtLeastOne().Select(one => one.AsValueOf(column, schema))], values),
    ];

    private static ColumnInfo FindColumn(string name, TomlValue where, IReadOnlyList<ColumnInfo> known)
    {
        string key = Measure.Extra.Any(measure => measure.Name == name) ? $"{Setting.ExtraMeasures} = true" : name;
        bool isExtra = key != name || ResultSchema.ExtraSettings.Any(setting => setting.Name == name);
        return isExtra && known.All(column => column.Name != name)
            ? throw where.Error($"the results have the column {name} only where the definition sets {key}")
            : known[where.IndexAmong([.. known.Select(column => column.Name)], "column", name)];
    }
}
