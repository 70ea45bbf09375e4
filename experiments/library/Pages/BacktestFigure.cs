using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Studies;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>Draws the fill rate and the stock of a back-test over its dates.</summary>
internal sealed class BacktestFigure(BacktestStudy study, Func<BacktestRun, string> nameOf)
{
    /// <summary>More points than this would hide each other.</summary>
    private const int MostPoints = 60;

    /// <summary>Whole weeks, so that each point has the same weekdays.</summary>
    private readonly int _step = study.Window.Days < 21 ? 1 : 7 * (1 + study.Window.Days / (7 * MostPoints));

    /// <summary>Null if nothing was demanded.</summary>
    public static double? FillRateOf(BacktestDay[] days) => days.Sum(day => day.UnitsDemanded) is > 0 and var units
        ? 1 - days.Sum(day => day.UnitsMissed) / units
        : null;

    public FigureBlock Block()
    {
        Panel[] panels =
        [
            PanelOf("Fill rate", new Axis("Share of units") { Reference = study.Target }, FillRateOf),
            PanelOf("Mean stock", new Axis("Units") { Reference = 0 }, days => days.Average(day => day.MeanStock)),
        ];
        var chart = new Chart(StockFigures.Dates(study.Window), panels)
        {
            Legend = [new("", [.. study.Runs.Select((run, i) => new LegendEntry(nameOf(run), StyleOf(i)))])],
        };
        return PageParts.Figure(
            chart,
            "Fill rate and stock over time",
            $"Each point stands for {LineCounts.Of(_step, "day")}. The line across the fill rates is the target.");
    }

    /// <summary>Each run has a colour, and the fixed plans are dashed.</summary>
    private static SeriesStyle StyleOf(int run) => new(Colour: run, Marker: null, Dash: run % 2);

    private Panel PanelOf(string title, Axis axis, Func<BacktestDay[], double?> value) =>
        new(title, axis, [.. study.Runs.Select((run, i) => new Series(StyleOf(i), [.. MarksOf(run, value)]))]);

    private IEnumerable<Mark> MarksOf(BacktestRun run, Func<BacktestDay[], double?> value) =>
        from period in run.Result.Days.Chunk(_step).Index()
        let y = value(period.Item)
        where y is not null
        select new Mark(period.Index * _step + period.Item.Length / 2.0, y.Value);
}
