using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>Draws the stock of a replay over time, with a panel for each policy.</summary>
/// <param name="results">The policies' replays, with their stock traced.</param>
/// <param name="time">The horizontal axis.</param>
internal sealed class StockFigures(IReadOnlyList<ReplayResult> results, Axis time)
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

    private static Mark[] Steps(StockTrace trace) => [.. trace.Corners().Select(at => new Mark(at.Time, at.Units))];

    private static Mark[] StockOuts(StockTrace trace) =>
        [.. trace.StockOuts().Select(at => new Mark(at.Time, at.Units))];

    private FigureBlock Overall() => Figure(
        "All items",
        "Units",
        stock => [new(Stock, Steps(stock.OnHand)), new(Backorders, Steps(stock.Backorders))],
        [new("on hand", Stock), new("backordered", Backorders)]);

    private FigureBlock OfItem(int item) => Figure(
        PlainText.OneLine(results[0].Achieved.Items[item].Item.Name),
        "Net stock",
        stock => [new(Stock, Steps(stock.NetStock[item])), new(StockOut, StockOuts(stock.NetStock[item]))],
        [new("net stock", Stock), new("stock-out", StockOut)]);

    private FigureBlock Figure(string name, string label, Func<StockHistory, Series[]> series, LegendEntry[] legend)
    {
        var units = new Axis(label) { Reference = 0 };
        Panel[] panels =
        [
            .. results.Select(
                each => new Panel($"{name}, {each.Achieved.Scenario.Policy}", units, series(each.Stock!))),
        ];
        var chart = new Chart(time, panels) { Legend = [new LegendGroup("", legend)] };
        return PageParts.Figure(chart, $"{name}: stock over time");
    }
}
