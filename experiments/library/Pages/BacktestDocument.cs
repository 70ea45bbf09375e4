using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>What ftl backtest shows, on a terminal and as a page.</summary>
internal sealed class BacktestDocument(BacktestStudy study)
{
    private readonly BacktestRun[] _runs = study.Runs;

    /// <summary>The findings alone, for when the table goes to a program.</summary>
    public string[] Notes => [$"{Title}.", .. Verdicts, .. Remarks];

    private string Title => $"Back-test from {study.Window}, after {LineCounts.Of(study.DaysBefore, "day")} of history";

    private string[] Verdicts => [.. _runs.Chunk(2).Select(pair => Verdict(pair[0], pair[1]))];

    private IEnumerable<string> Remarks
    {
        get
        {
            (BacktestRun following, BacktestRun plan) = (_runs[0], _runs[1]);
            if (SurpriseText.Of(following.Result.Surprises, following.Achieved.Scenario, study.Window) is { } surprises)
            {
                yield return $"No level could be ready for {surprises}. What was missed of such an item until a truck "
                    + "could be there counts as unpreventable.";
            }

            ItemResult[] unknown =
                [.. plan.Achieved.Items.Where(each => each is { Item.HasDemand: false, FillRate: not null })];
            if (unknown.Length > 0)
            {
                yield return $"The fixed plan has no level for {LineCounts.Of(unknown.Length, "item")} first sold from "
                    + $"{study.Window.First:O} on, with "
                    + $"{100 * unknown.Sum(each => each.UnitsDemanded.Value) / plan.UnitsDemanded:0.#} % of the units.";
            }
        }
    }

    public Document ForTerminal() => new(
        Title,
        [
            new Heading(Title), new Bullets(Verdicts), Overall(), .. PageParts.IfAny([.. Remarks]), ByMonth(),
                ByItem(int.MaxValue),
        ]);

    public Document ForPage()
    {
        var stock =
            new StockFigures([.. _runs.Select(run => run.Result.Replay)], [.. _runs.Select(NameOf)], study.Window);
        return new Document(
            Title,
            [
                .. Verdicts.Select(verdict => new Notice(verdict)),
                new BacktestFigure(study, NameOf).Block(),
                .. PageParts.Warnings(study.Warnings),
                new Heading("Overall"),
                Overall(),
                .. PageParts.IfAny([.. Remarks]),
                new Heading("By month"),
                ByMonth(),
                .. PageParts.Arrange([new Heading("By item"), ByItem(PageParts.MostRows)], stock.Section()),
            ]);
    }

    private static double MissedOf(ItemResult item) => item.UnitsDemanded.Value - item.UnitsServed.Value;

    private static ShownColumn Labels(string heading, IEnumerable<string> labels) => new(heading, [.. labels], false);

    private static string Share(double? share) => NumberText.Fixed(share, 3);

    private static string Units(double? units) => NumberText.Rounded(units);

    private string NameOf(BacktestRun run) =>
        _runs.Length > 2 ? $"{run.Achieved.Scenario.Policy} {run.Kind}" : run.Kind;

    private string Verdict(BacktestRun following, BacktestRun plan)
    {
        string Did(BacktestRun run) =>
            $"{100 * run.Achieved.OverallFillRate?.Value:0.0} % with {Units(run.Achieved.TotalStock.Value)} units in "
                + $"stock";
        return $"{Findings.Settings(following.Achieved.Scenario)}: for a target of {100 * study.Target:0.##} %, "
            + $"following levels served {Did(following)}, and the fixed plan {Did(plan)}.";
    }

    private TableBlock Overall()
    {
        List<(string Label, Func<BacktestRun, string> Cell)> rows =
        [
            ("fill rate", run => Share(run.Achieved.OverallFillRate?.Value)),
            ("  without unpreventable misses",
                run => Share((run.UnitsDemanded - run.UnitsMissed) / (run.UnitsDemanded - run.UnitsUnpreventable))),
            ("mean of the items' fill rates", run => Share(run.MeanOfFillRates)),
            ("units missed", run => Units(run.UnitsMissed)),
            ("  unpreventable", run => Units(run.UnitsUnpreventable)),
            ("mean stock", run => Units(run.Achieved.TotalStock.Value)),
            ("trucks", run => Units(Measure.Trucks.Of(run.Achieved, 0))),
            ("items per truck", run => Units(run.Achieved.ItemsPerTruck?.Value)),
        ];
        if (_runs[0].Achieved.Costs is not null)
        {
            rows.Add(("cost per day", run => Units(run.Achieved.Costs?.Total.Value)));
        }

        return new(
        [
            Labels("", rows.Select(row => row.Label)),
            .. _runs.Select(run => new ShownColumn(NameOf(run), [.. rows.Select(row => row.Cell(run))])),
        ]);
    }

    private TableBlock ByMonth()
    {
        IGrouping<string, int>[] months =
            [.. Enumerable.Range(0, study.Window.Days).GroupBy(day => $"{study.Window.First.AddDays(day):yyyy-MM}")];
        IEnumerable<ShownColumn> Of(string name, Func<BacktestDay[], double?> value, Func<double?[], string[]> show) =>
            from run in _runs
            let values = months.Select(month => value([.. month.Select(day => run.Result.Days[day])]))
            select new ShownColumn($"{name}, {NameOf(run)}", show([.. values]));
        return new(
        [
            Labels("month", months.Select(month => month.Key)),
            .. Of("fill", BacktestFigure.FillRateOf, values => Array.ConvertAll(values, Share)),
            .. Of("stock", days => days.Average(day => day.MeanStock), NumberText.Column),
            .. Of("trucks", days => days.Sum(day => day.Trucks), NumberText.Column),
        ]);
    }

    private TableBlock ByItem(int most)
    {
        IReadOnlyList<ItemResult> first = _runs[0].Achieved.Items;
        int[] ordered = [.. Enumerable.Range(0, first.Count).Where(item => first[item].FillRate is not null)];
        int[] shown = [.. ordered.OrderByDescending(item => MissedOf(first[item])).Take(most)];
        IEnumerable<ItemResult> In(BacktestRun run) => shown.Select(item => run.Achieved.Items[item]);
        return new(
            [
                Labels(Columns.Item.Name, In(_runs[0]).Select(item => item.Item.Name)),
                new("units", NumberText.Column([.. In(_runs[0]).Select(item => (double?)item.UnitsDemanded.Value)])),
                .. _runs.Select(run => new ShownColumn(
                    $"fill, {NameOf(run)}", [.. In(run).Select(item => Share(item.FillRate?.Value))])),
                .. _runs.Select(run => new ShownColumn(
                    $"stock, {NameOf(run)}",
                        NumberText.Column([.. In(run).Select(item => (double?)item.MeanStock.Value)]))),
            ],
            "Items come in order of the units that following levels missed."
            + (shown.Length < ordered.Length
            ? $" These are the first of {ordered.Length:N0}; --format csv has all." : ""));
    }
}
