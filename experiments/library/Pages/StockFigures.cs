using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>Draws the stock of a replay over time, with a panel for each run.</summary>
/// <param name="runs">What each is called, and its result with the stock traced.</param>
/// <param name="window">The days replayed.</param>
internal sealed class StockFigures(IReadOnlyList<(string Name, ReplayResult Result)> runs, Window window)
{
    /// <summary>Each has a figure of its own, since one large order would flatten any that shared its axis.</summary>
    private const int MostItems = 12;

    private static readonly SeriesStyle StockOut = new(Colour: null, Marker: 7, Dash: null);

    private readonly SeriesStyle[] _styles = PolicyStyles.Of(runs.Select(run => run.Result.Achieved));

    /// <summary>An axis of a window's days.</summary>
    public static Axis Dates(Window window) => new($"From {window}") { FirstDate = window.First };

    public FigureBlock Overall()
    {
        (string Label, Series Series)[] drawn =
        [
            .. runs.Zip(_styles).SelectMany(each => new (string, Series)[]
            {
                ($"{each.First.Name}, on hand", new(each.Second, Steps(each.First.Result.Stock!.OnHand))),
                ($"{each.First.Name}, backordered",
                    new(each.Second with { Dash = 2 }, Steps(each.First.Result.Stock!.Backorders))),
            }),
        ];
        LegendEntry[] legend = [.. drawn.Select(each => new LegendEntry(each.Label, each.Series.Style))];
        Series[] series = [.. drawn.Select(each => each.Series)];
        var panel = new Panel("All items' stock", new Axis("Units") { Reference = 0 }, series);
        var chart = new Chart(Dates(window), [panel]) { Legend = [new("", legend)] };
        return AnswerPage.Figure(chart, "All items: stock over time");
    }

    public Block[] Section(ItemList items, ItemDetails? details = null)
    {
        int[] ordered =
            [.. items.First(items.Count, ItemOrder.Missed).Where(item => items.Facts(item).FillRate is not null)];
        return
        [
            new Heading($"Stock over time, {ItemOrder.Missed.Phrase}"),
            new Paragraph(
                "Net stock is stock on hand less backorders. A triangle marks a time at which an order line could not "
                + $"be served whole.{AnswerPage.IfCut(MostItems, ordered.Length)}"),
            new FigureGrid([.. ordered.Take(MostItems).Select(item => OfItem(item, details))]),
        ];
    }

    private Mark[] Marks(IEnumerable<(double Time, double Units)> points) =>
        [.. points.Select(at => new Mark(at.Time * window.Days / window.Length, at.Units))];

    private Mark[] Steps(StockTrace trace) => Marks(trace.Corners());

    private FigureBlock OfItem(int item, ItemDetails? details)
    {
        string name = PlainText.OneLine(runs[0].Result.Achieved.Items[item].Item.Name);
        var units = new Axis("Net stock") { Reference = 0 };
        Panel[] panels =
        [
            .. runs.Zip(_styles, (run, style) =>
            {
                StockTrace trace = run.Result.Stock!.NetStock[item];
                Series[] series = [new(style, Steps(trace)), new(StockOut, Marks(trace.StockOuts()))];
                return new Panel($"{name}, {run.Name}", units, series);
            }),
        ];
        string? description = details?.Of(runs[0].Result.Achieved.Items[item].Item.Name).Description;
        return AnswerPage.Figure(
            new Chart(Dates(window), panels),
            $"{name}: stock over time",
            description is null ? "" : $"{name}: {PlainText.OneLine(description)}");
    }
}
