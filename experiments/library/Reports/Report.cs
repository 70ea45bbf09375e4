using System.Text;
using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>Makes a result's figures, tables and report from its stored summary alone.</summary>
internal sealed class Report
{
    public const string QuickStamp = "Quick run: shortened and noisy. Not for quoting.";

    private const string NoData = "No rows of the results have values for this.";
    private const int MostWarnings = 50;

    /// <summary>More warnings than this would push the results off the first screen, and so follow them.</summary>
    private const int MostWarningsOnTop = 3;

    private readonly IStoredSummary _summary;
    private readonly string _folder;

    private Report(IStoredSummary summary, string folder) => (_summary, _folder) = (summary, folder);

    private ResultMetadata Metadata => _summary.Metadata;

    /// <summary>Writes into an empty folder. The same summary gives the same bytes.</summary>
    /// <exception cref="InputException">The stored definition declares its report badly.</exception>
    public static void Write(IStoredSummary summary, string folder)
    {
        ResultMetadata metadata = summary.Metadata;
        var spec = ReportSpec.Parse(TomlTable.Parse(metadata.Definition, $"{metadata.Name}.toml"), metadata.Schema);
        var report = new Report(summary, folder);
        var document = report.Compose(spec);
        report.Save("report.md", MarkdownPage.Write(document));
        report.Save("report.html", HtmlPage.Write(document));
    }

    private Document Compose(ReportSpec spec)
    {
        var survey = new Survey(_summary, DefaultExhibits.Optional);
        if (spec.Figures.Count + spec.Tables.Count == 0)
        {
            var defaults = new DefaultExhibits(survey, Metadata.Schema.SettingsNamed(Metadata.Axes));
            spec = spec with { Figures = defaults.Figures(), Tables = defaults.Tables() };
        }

        bool warnsOnTop = Metadata.Warnings.Count <= MostWarningsOnTop;
        return new(
            string.IsNullOrWhiteSpace(spec.Title) ? Metadata.Name : spec.Title,
            [
                .. Introduction(spec.Description),
                .. warnsOnTop ? Warnings() : [new Notice("The run gave warnings, which are listed after the results.")],
                .. spec.Figures.SelectMany(figure => new[] { new Heading(figure.Title), SaveFigure(figure) }),
                .. spec.Tables.SelectMany(table => new[] { new Heading(table.Title), SaveTable(table) }),
                .. warnsOnTop ? [] : Warnings(),
                new Heading("Settings"),
                SettingsTable.Of(survey, Metadata),
                new Heading("Definition"),
                new Listing("toml", Metadata.Definition),
            ]);
    }

    private IEnumerable<Block> Introduction(string description)
    {
        IEnumerable<Block> paragraphs = Regex.Split(description.Trim(), @"\n\s*\n")
            .Where(text => text.Length > 0)
            .Select(text => new Paragraph(text));
        return Metadata.IsQuick ? paragraphs.Prepend(new Notice(QuickStamp)) : paragraphs;
    }

    private Block[] Warnings()
    {
        int more = Metadata.Warnings.Count - MostWarnings;
        var items = more > 0 ? [.. Metadata.Warnings.Take(MostWarnings), $"And {more:N0} more."] : Metadata.Warnings;
        return items.Count == 0 ? [] : [new Heading("Warnings"), new Bullets(items)];
    }

    private Block SaveFigure(FigureSpec spec)
    {
        var (chart, notes) = FigureQuery.Run(spec, _summary);
        if (chart is null)
        {
            return new Notice(notes.Count == 0 ? NoData : Sentences(["There is nothing to draw.", .. notes]));
        }

        var image = new ChartImage(chart with { Stamp = Metadata.IsQuick ? QuickStamp : null });
        string path = $"figures/{spec.Name}.svg";
        string svg = image.ToSvg();
        Save(path, svg);
        Save(Path.ChangeExtension(path, "png"), image.ToPng());
        Save(Path.ChangeExtension(path, "pdf"), image.ToPdf());
        string description = $"{string.Join(" and ", spec.Y.Select(y => y.Label))} against {chart.X.Label}";
        return new FigureBlock(path, svg, description, Sentences([spec.Caption, .. notes]));
    }

    private Block SaveTable(TableSpec spec)
    {
        var table = TableQuery.Run(spec, _summary);
        string path = $"tables/{spec.Name}.csv";

        // The byte-order mark is for Excel.
        Save(path, '\uFEFF' + table.ToCsv());
        if (table.Rows.Count == 0)
        {
            return new Notice(NoData);
        }

        bool hasIntervals = table.Rows.Any(row => row.Cells.Any(cell => cell?.HalfWidth is not null));
        bool isCut = table.Rows.Count > TableViews.MostRowsShown;
        return table.ToBlock(Sentences(
        [
            spec.Caption,
            hasIntervals ? "± gives the 95 % interval." : "",
            .. table.Notes,
            isCut ? $"Only {TableViews.MostRowsShown} rows are shown here; {path} has {table.Rows.Count:N0}." : "",
        ]));
    }

    private static string Sentences(IEnumerable<string> sentences) =>
        string.Join(' ', sentences.Select(sentence => sentence.Trim()).Where(sentence => sentence.Length > 0));

    private void Save(string path, string text) => Save(path, Encoding.UTF8.GetBytes(text));

    private void Save(string path, byte[] bytes)
    {
        string target = Path.GetFullPath(Path.Combine(_folder, path));
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        File.WriteAllBytes(target, bytes);
    }
}
