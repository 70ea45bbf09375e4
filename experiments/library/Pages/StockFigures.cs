using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>Draws the stock of a replay over time, with a panel for each policy.</summary>
/// <param name="results">The policies' replays, with their stock traced.</param>
/// <param name="names">What each is called.</param>
/// <param name="window">The days replayed.</param>
internal sealed class StockFigures(IReadOnlyList<ReplayResult> results, IReadOnlyList<string> names, Window window)
{
    /// <summary>Each has a figure of its own, since one large order would flatten any that shared its axis.</summary>
    public const int MostItems = 20;

    private static readonly SeriesStyle Stock = new(Colour: 0, Marker: null, Dash: 0);
    private static readonly SeriesStyle Backorders = new(Colour: 1, Marker: null, Dash: 0);
    private static readonly SeriesStyle StockOut = new(Colour: 1, Marker: 7, Dash: null);

    /// <summary>The units of an item that were not served at once, under all the policies together.</summary>
    public double UnitsMissed(int item) => results.Select(result => result.Achieved.Items[item])
        .Sum(achieved => achieved.UnitsDemanded.Value - achieved.UnitsServed.Value);

    public IEnumerable<Block> Section()
    {
        IReadOnlyList<ItemResult> items = results[0].Achieved.Items;
        int[] ordered = [.. Enumerable.Range(0, items.Count).Where(item => items[item].FillRate is not null)];
        yield return new Heading("Stock over time");
        yield return Overall();
        yield return new Paragraph(
            "Net stock is stock on hand less backorders. A triangle marks each stock-out: a time at which an order "
            + "line could not be served whole. Items come in order of units missed."
            + (ordered.Length > MostItems
                ? $" Of {ordered.Length:N0} items that were ordered, only the first {MostItems} are drawn."
                : ""));
        foreach (int item in ordered.OrderByDescending(UnitsMissed).Take(MostItems))
        {
            yield return OfItem(item);
        }
    }

    /// <summary>An axis of a window's days.</summary>
    public static Axis Dates(Window window) => new($"From {window}") { FirstDate = window.First };

    private Mark[] Marks(IEnumerable<(double Time, double Units)> points) =>
        [.. points.Select(at => new Mark(at.Time * window.Days / window.Length, at.Units))];

    private Mark[] Steps(StockTrace trace) => Marks(trace.Corners());

    private FigureBlock Overall() => Figure(
        "All items",
        "Units",
        stock => [new(Stock, Steps(stock.OnHand)), new(Backorders, Steps(stock.Backorders))],
        [new("on hand", Stock), new("backordered", Backorders)]);

    private FigureBlock OfItem(int item) => Figure(
        PlainText.OneLine(results[0].Achieved.Items[item].Item.Name),
        "Net stock",
        stock => [new(Stock, Steps(stock.NetStock[item])), new(StockOut, Marks(stock.NetStock[item].StockOuts()))],
        [new("net stock", Stock), new("stock-out", StockOut)]);

    private FigureBlock Figure(string name, string label, Func<StockHistory, Series[]> series, LegendEntry[] legend)
    {
        var units = new Axis(label) { Reference = 0 };
        Panel[] panels =
        [
            .. results.Zip(names, (each, own) => new Panel($"{name}, {own}", units, series(each.Stock!))),
        ];
        var chart = new Chart(Dates(window), panels) { Legend = [new LegendGroup("", legend)] };
        return PageParts.Figure(chart, $"{name}: stock over time");
    }
}
