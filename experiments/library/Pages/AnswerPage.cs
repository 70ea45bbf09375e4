using System.Text;
using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Files;
using FullTruckload.Sim.Experiments.Reports;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>What an answer's page adds to its summary.</summary>
/// <param name="Pictures">They follow the verdict.</param>
/// <param name="Sections">They follow the summary and the warnings.</param>
/// <param name="Items">The last section, with every policy's figures.</param>
internal sealed record AnswerPage(IReadOnlyList<FigureBlock> Pictures, IReadOnlyList<Block> Sections, ItemList Items)
{
    /// <summary>A browser shows and searches this many rows at once without a pause.</summary>
    public const int MostRows = 5000;

    public static Axis FillRateAxis { get; } = new("Served from stock (%)");

    /// <summary>A chart as a figure that is small enough for a phone.</summary>
    public static FigureBlock Figure(Chart chart, string description, string caption = "") =>
        new(Path: "", new ChartImage(chart with { IsCompact = true }).ToSvg(), description, caption);

    /// <summary>The page with the sample paths of a saved trace as its first section.</summary>
    public AnswerPage WithTrace(string path)
    {
        FigureBlock[] figures =
            [.. SamplePaths.Of(TraceFile.Read(path)).Select(each =>
                Figure(each.Chart, each.Description, each.Caption))];
        return this with { Sections = [new Heading(SamplePaths.Title), new FigureGrid(figures), .. Sections] };
    }

    /// <summary>A further sentence, if not all items are drawn.</summary>
    public static string IfCut(int drawn, int items) =>
        items > drawn ? $" The first {drawn} of {items:N0} items are drawn." : "";

    public void Save(Findings answer, ItemOrder? order, string path)
    {
        string noun = char.ToUpperInvariant(Items.Noun[0]) + Items.Noun[1..];
        var page = new Document(
            answer.Title,
            [
                .. answer.Summary.OfType<Lead>(),
                new FigureGrid(Pictures),
                .. answer.Summary.Where(block => block is not Lead),
                .. answer.RemarksIfAny,
                .. answer.Messages,
                .. Sections,
                new Heading($"{noun}s, {(order ?? Items.Order).Phrase}"),
                answer.Described(Items.Table(new ItemChoice(order, MostRows), "--output saves all")),
            ]);
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(HtmlPage.Write(page))));
    }
}
