using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Documents;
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

    /// <summary>An axis of a window's days.</summary>
    public static Axis Dates(Window window) => new($"From {window}") { FirstDate = window.First };

    public FigureBlock Overall()
    {
        SeriesStyle Owed(ReplayResult result) => StyleOf(result) with { Dash = 2 };
        Series[] series =
        [
            .. runs.Select(run => new Series(StyleOf(run.Result), Steps(run.Result.Stock!.OnHand))),
            .. runs.Select(run => new Series(Owed(run.Result), Steps(run.Result.Stock!.Backorders))),
        ];
        LegendEntry[] legend =
        [
            .. runs.Select(run => new LegendEntry($"{run.Name}, on hand", StyleOf(run.Result))),
            .. runs.Select(run => new LegendEntry($"{run.Name}, backordered", Owed(run.Result))),
        ];
        var panel = new Panel("All items' stock", new Axis("Units") { Reference = 0 }, series);
        var chart = new Chart(Dates(window), [panel]) { Legend = [new("", legend)] };
        return AnswerPage.Figure(chart, "All items: stock over time");
    }

    public Block[] Section(ItemList items)
    {
        int[] ordered =
            [.. items.First(items.Count, ItemOrder.Missed).Where(item => items.Facts(item).FillRate is not null)];
        return
        [
            new Heading("Stock over time, most units missed first"),
            new Paragraph(
                "Net stock is stock on hand less backorders. A triangle marks a time at which an order line could not "
                + "be served whole."
                + (ordered.Length > MostItems
                ? $" The first {MostItems} of {ordered.Length:N0} ordered items are drawn." : "")),
            new FigureGrid([.. ordered.Take(MostItems).Select(OfItem)]),
        ];
    }

    private static SeriesStyle StyleOf(ReplayResult result) =>
        new(Palette.ColourOf(result.Achieved.Scenario.Policy.Name), Marker: null, Dash: 0);

    private Mark[] Marks(IEnumerable<(double Time, double Units)> points) =>
        [.. points.Select(at => new Mark(at.Time * window.Days / window.Length, at.Units))];

    private Mark[] Steps(StockTrace trace) => Marks(trace.Corners());

    private FigureBlock OfItem(int item)
    {
        string name = PlainText.OneLine(runs[0].Result.Achieved.Items[item].Item.Name);
        var units = new Axis("Net stock") { Reference = 0 };
        Panel[] panels =
        [
            .. from run in runs
               let trace = run.Result.Stock!.NetStock[item]
               select new Panel(
                   $"{name}, {run.Name}",
                   units,
                   [new(StyleOf(run.Result), Steps(trace)), new(StockOut, Marks(trace.StockOuts()))]),
        ];
        return AnswerPage.Figure(new Chart(Dates(window), panels), $"{name}: stock over time");
    }
}
