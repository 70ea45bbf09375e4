using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Pages;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>Draws the fill rate and the stock of a back-test over its dates.</summary>
internal sealed class BacktestFigures(BacktestStudy study, Func<BacktestRun, string> nameOf)
{
    /// <summary>More points than this would hide each other.</summary>
    private const int MostPoints = 60;

    /// <summary>Whole weeks, so that each point has the same weekdays.</summary>
    private readonly int _step = study.Window.Days < 21 ? 1 : 7 * (1 + study.Window.Days / (7 * MostPoints));

    /// <summary>Null if nothing was demanded.</summary>
    public static double? FillRateOf(BacktestDay[] days) => days.Sum(day => day.UnitsDemanded) is > 0 and var units
        ? 1 - days.Sum(day => day.UnitsMissed) / units
        : null;

    public static double? StockOf(BacktestDay[] days) => days.Average(day => day.MeanStock);

    public FigureBlock[] Both() =>
    [
        Figure(
            "Fill rate",
            AnswerPage.FillRateAxis with { Reference = 100 * study.Runs[0].Target },
            days => 100 * FillRateOf(days),
            $"Each point stands for {LineCounts.Of(_step, "day")}."
                + (study.Runs[0].Target is null ? "" : " The line across is the target.")),
        Figure("Mean stock", new Axis("Units") { Reference = 0 }, StockOf, caption: ""),
    ];

    /// <summary>The fixed plans are dashed, and grey where they are all of one policy.</summary>
    private SeriesStyle StyleOf(BacktestRun run)
    {
        int colour = Palette.ColourOf(run.Achieved.Scenario.Policy.Name);
        return run.Method == LevelMethod.Following
            ? new(colour, Marker: null, Dash: 0)
            : new(study.Runs.Length > 2 ? colour : null, Marker: null, Dash: 1);
    }

    private FigureBlock Figure(string title, Axis axis, Func<BacktestDay[], double?> value, string caption)
    {
        Series[] series = [.. study.Runs.Select(run => new Series(StyleOf(run), [.. MarksOf(run, value)]))];
        var chart = new Chart(StockFigures.Dates(study.Window), [new Panel(title, axis, series)])
        {
            Legend = [new("", [.. study.Runs.Select(run => new LegendEntry(nameOf(run), StyleOf(run)))])],
        };
        return AnswerPage.Figure(chart, $"{title} over time", caption);
    }

    private IEnumerable<Mark> MarksOf(BacktestRun run, Func<BacktestDay[], double?> value) =>
        from period in run.Result.Days.Chunk(_step).Index()
        let y = value(period.Item)
        where y is not null
        select new Mark(period.Index * _step + period.Item.Length / 2.0, y.Value);
}
