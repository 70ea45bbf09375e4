using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>What a definition says about its report. docs/definitions.md describes the language.</summary>
internal sealed record ReportSpec(
    string? Title, string Description, IReadOnlyList<FigureSpec> Figures, IReadOnlyList<TableSpec> Tables)
{
    private const int MostExhibits = 100;

    public IReadOnlyList<ClaimSpec> Claims { get; init; } = [];

    public IndexSpec? Index { get; init; }

    /// <summary>Every <c>where</c>: of figures, of tables and of their columns.</summary>
    public IEnumerable<Filter> Filters =>
    [
        .. Figures.Select(figure => figure.Where),
        .. Tables.Select(table => table.Where),
        .. Tables.SelectMany(table => table.Columns).OfType<MeasuredColumn>().Select(column => column.Where),
    ];

    /// <summary>Reads the report's keys, and leaves the others alone.</summary>
    /// <exception cref="InputException">A figure, a table, a claim or the index is badly declared.</exception>
    public static ReportSpec Parse(TomlTable root, ResultSchema schema)
    {
        var figures = ParseAll(root, Keys.Figures, new FigureParser(schema).Parse);
        var tables = ParseAll(root, Keys.Tables, new TableParser(schema).Parse);
        Exhibit[] exhibits = [.. figures, .. tables];
        return new(root[Keys.Title]?.AsText(), root[Keys.Description]?.AsText() ?? "", figures, tables)
        {
            Claims = [.. SectionsOf(root, Keys.Claims).Select(table => ClaimSpec.Parse(table, exhibits))],
            Index = root[Keys.Index] is { } index ? IndexSpec.Parse(index.AsTable(), exhibits) : null,
        };
    }

    private static IReadOnlyList<TomlTable> SectionsOf(TomlTable root, string key)
    {
        var tables = root[key]?.AsTables() ?? [];
        return tables.Count <= MostExhibits
            ? tables
            : throw tables[MostExhibits].Error($"there are more {key} than the limit of {MostExhibits}");
    }

    private static List<T> ParseAll<T>(TomlTable root, string key, Func<TomlTable, int, T> parse)
        where T : Exhibit
    {
        List<T> exhibits = [];
        foreach (var table in SectionsOf(root, key))
        {
            var exhibit = parse(table, exhibits.Count + 1);

            // Names become file names, and many file systems ignore case.
            if (exhibits.Exists(other => other.Name.Equals(exhibit.Name, StringComparison.OrdinalIgnoreCase)))
            {
                throw (table["name"] ?? table).Error($"two {key} are named '{exhibit.Name}'");
            }

            exhibits.Add(exhibit);
        }

        return exhibits;
    }
}
