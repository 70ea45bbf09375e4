using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>What ftl backtest answers.</summary>
internal sealed class BacktestAnswer(BacktestStudy study, ItemDetails details)
{
    private readonly BacktestRun[] _runs = study.Runs;

    private readonly IGrouping<string, int>[] _months =
        [.. Enumerable.Range(0, study.Window.Days).GroupBy(day => $"{study.Window.First.AddDays(day):yyyy-MM}")];

    public static IReadOnlyList<ItemOrder> Orders { get; } =
        [ItemOrder.Missed, ItemOrder.FillRate, ItemOrder.Stock, ItemOrder.Demand, ItemOrder.ByName, ItemOrder.AsGiven];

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

            if (study.Period is { } period)
            {
                yield return $"Each {period.Name}'s total was met evenly over its days, and learnt when it ended. Real "
                    + "orders are lumpier, so the levels of ftl follow hold somewhat more stock.";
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

    public Findings ToFindings() => new(
        $"Back-test, {study.Window}",
        [.. _runs.Chunk(2).SelectMany(pair => Verdict(pair[0], pair[1])), Overall()],
        study.Tables)
    {
        Items = ItemsOf(_runs[..2]),
        Remarks = [.. Remarks],
        Warnings = study.Warnings,
        Page = PageOf,
    };

    private string NameOf(BacktestRun run) =>
        _runs.Length > 2 ? $"{run.Achieved.Scenario.Policy} {run.Kind}" : run.Kind;

    private static IEnumerable<Lead> Verdict(BacktestRun following, BacktestRun plan)
    {
        string Did(BacktestRun run) => BacktestRun.Did(run.Achieved)
            + (following.Target is null ? $", at {Plain.Amount(run.Achieved.Costs?.Total.Value)} a day" : "");
        string aim = following.Target is { } target ? $"For a target of {100 * target:0.##} %" : "For least cost";
        yield return new($"{aim}, {following.Achieved.Scenario.Policy} levels that follow demand served "
            + $"{Did(following)}. A fixed plan served {Did(plan)}.");
        if (following.Shortfall is { } shortfall)
        {
            yield return new(shortfall);
        }
    }

    private IEnumerable<double?> ByMonth(BacktestRun run, Func<BacktestDay[], double?> value) =>
        _months.Select(month => value([.. month.Select(day => run.Result.Days[day])]));

    private TableBlock Overall()
    {
        var table = new SideBySide<BacktestRun>(_runs, NameOf);
        table.Percent("fill rate, %", run => run.Achieved.OverallFillRate?.Value);
        table.Percent("  without unpreventable misses", run =>
            (run.UnitsDemanded - run.UnitsMissed) / (run.UnitsDemanded - run.UnitsUnpreventable));
        table.Percent("  in the worst month", run => ByMonth(run, BacktestFigures.FillRateOf).Min());
        table.Percent("  of the average item", run => run.MeanOfFillRates);
        table.Amount("units missed", run => run.UnitsMissed);
        table.Amount("mean stock", run => run.Achieved.TotalStock.Value);
        table.Amount("trucks", run => Measure.Trucks.Of(run.Achieved, 0));
        table.Amount("items on a truck", run => run.Achieved.ItemsPerTruck?.Value);
        table.Amount("cost per day", run => run.Achieved.Costs?.Total.Value);
        string settings = Plain.SharedSettings([.. _runs.Select(run => run.Achieved.Scenario)]);
        return table.Table(
            $"With {settings}, from {study.Window}, after {LineCounts.Of(study.DaysBefore, "day")} of history.");
    }

    private AnswerPage PageOf()
    {
        // With several policies, the fixed plans' figures for single items are left to the rows.
        BacktestRun[] shown = _runs.Length > 2 ? [.. _runs.Where(run => run.Method == LevelMethod.Following)] : _runs;
        ItemList items = ItemsOf(shown);
        Block[] Months(string title, Func<BacktestRun, ShownColumn> column) =>
        [
            new Heading($"{title} by month"),
            new TableBlock([Plain.Texts("month", _months.Select(month => month.Key)), .. _runs.Select(column)]),
        ];
        var stock = new StockFigures([.. shown.Select(run => (NameOf(run), run.Result.Replay))], study.Window);
        Block[] sections =
        [
            .. Months("Fill rate in %", run => Plain.Percents(NameOf(run), ByMonth(run, BacktestFigures.FillRateOf))),
            .. Months("Mean stock", run => Plain.Amounts(NameOf(run), ByMonth(run, BacktestFigures.StockOf))),
            .. Months("Trucks", run => Plain.Amounts(NameOf(run), ByMonth(run, days => days.Sum(day => day.Trucks)))),
            .. stock.Section(items, details),
        ];
        return new AnswerPage(new BacktestFigures(study, NameOf).Both(), sections, items);
    }

    private ItemList ItemsOf(BacktestRun[] shown)
    {
        IEnumerable<ShownColumn> Show(int[] places)
        {
            IEnumerable<ItemFacts> In(BacktestRun run) =>
                places.Select(place => ItemFacts.Of(run.Achieved.Items[place]));
            return
            [
                Plain.Texts(Columns.Item.Name, In(shown[0]).Select(item => item.Name)),
                Plain.Amounts("ordered", In(shown[0]).Select(item => item.Demand)),
                Plain.Amounts($"missed, {NameOf(shown[0])}", In(shown[0]).Select(item => item.Missed)),
                .. shown.Select(run => Plain.Percents($"fill %, {NameOf(run)}", In(run).Select(item => item.FillRate))),
                .. shown.Select(run => Plain.Amounts($"stock, {NameOf(run)}", In(run).Select(item => item.Stock))),
            ];
        }

        IReadOnlyList<ItemResult> items = shown[0].Achieved.Items;
        return new ItemList(items.Count, place => ItemFacts.Of(items[place]), Orders[0], Show);
    }
}
