using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>What a definition says about its report. docs/reports.md describes the language.</summary>
internal sealed record ReportSpec(
    string? Title, string Description, IReadOnlyList<FigureSpec> Figures, IReadOnlyList<TableSpec> Tables)
{
    private const int MostExhibits = 100;

    /// <summary>Every <c>where</c>: of figures, of tables and of their columns.</summary>
    public IEnumerable<Filter> Filters =>
    [
        .. Figures.Select(figure => figure.Where),
        .. Tables.Select(table => table.Where),
        .. Tables.SelectMany(table => table.Columns).OfType<MeasuredColumn>().Select(column => column.Where),
    ];

    /// <summary>Reads the title, description, figures and tables, and leaves the other keys alone.</summary>
    /// <exception cref="InputException">A figure or table is badly declared.</exception>
    public static ReportSpec Parse(TomlTable root, ResultSchema schema) => new(
        root["title"]?.AsText(),
        root["description"]?.AsText() ?? "",
        ParseAll(root, "figures", new FigureParser(schema).Parse),
        ParseAll(root, "tables", new TableParser(schema).Parse));

    private static List<T> ParseAll<T>(TomlTable root, string key, Func<TomlTable, int, T> parse)
        where T : Exhibit
    {
        List<T> exhibits = [];
        foreach (var table in root[key]?.AsTables() ?? [])
        {
            if (exhibits.Count == MostExhibits)
            {
                throw table.Error($"there are more {key} than the limit of {MostExhibits}");
            }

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
