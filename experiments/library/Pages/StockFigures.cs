using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Replay;
using FullTruckload.Sim.Simulation;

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
    public double UnitsMissed(int item) =>
        results.Sum(result => result.Totals.Items[item].UnitsDemanded - result.Totals.Items[item].UnitsServed);

    public IEnumerable<Block> Section()
    {
        ItemTotals[] items = results[0].Totals.Items;
        int[] ordered = [.. Enumerable.Range(0, items.Length).Where(item => items[item].LinesDemanded > 0)];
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

    /// <summary>The corners of a line that steps through each slice's extremes.</summary>
    private static List<Mark> Steps(StockTrace trace)
    {
        List<Mark> marks = [new(0, trace.Start)];
        foreach ((double at, StockSlice slice) in trace.Slices)
        {
            double before = marks[^1].Y;
            marks.Add(new(at, before));
            marks.AddRange(slice.High > Math.Max(before, slice.Last) ? [new Mark(at, slice.High)] : []);
            marks.AddRange(slice.Low < Math.Min(before, slice.Last) ? [new Mark(at, slice.Low)] : []);
            marks.Add(new(at, slice.Last));
        }

        marks.Add(new(trace.Length, trace.Value));
        return marks;
    }

    private static Mark[] StockOuts(StockTrace trace) =>
        [.. trace.Slices.Where(each => each.Slice.HasStockOut).Select(each => new Mark(each.Time, each.Slice.Low))];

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
