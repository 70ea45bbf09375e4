using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>One policy with one way of finding its levels, through a back-test.</summary>
/// <param name="Method">Following, or calibrated for the fixed plan.</param>
/// <param name="Result">What it did.</param>
/// <param name="Table">A row for each item.</param>
internal sealed record BacktestRun(LevelMethod Method, BacktestResult Result, Frame Table)
{
    public SimulationResult Achieved => Result.Replay.Achieved;

    public string Kind => Method == LevelMethod.Following ? "following" : "fixed";

    public double UnitsDemanded => Result.Days.Sum(day => day.UnitsDemanded);

    public double UnitsMissed => Result.Days.Sum(day => day.UnitsMissed);

    public double UnitsUnpreventable => Result.UnitsUnpreventable.Sum();

    /// <summary>The items' targets, weighted by their units. It is null where the levels aim at least cost.</summary>
    public double? Target => TargetOf(Achieved);

    /// <summary>Why following levels missed that target and what would have met it, if they did.</summary>
    public string? Shortfall { get; init; }

    /// <summary>Of the items that were ordered.</summary>
    public double MeanOfFillRates => Achieved.Items.Average(item => item.FillRate?.Value).GetValueOrDefault();

    public static double? TargetOf(SimulationResult result) => result.Scenario.Objective == Objective.Cost
        ? null
        : result.Items.Sum(item => item.UnitsDemanded.Value * item.Item.TargetFillRate.GetValueOrDefault())
            / result.Items.Sum(item => item.UnitsDemanded.Value);

    /// <summary>"95.2 % with 1,302 units in stock".</summary>
    public static string Did(SimulationResult result) =>
        $"{Plain.Percent(result.OverallFillRate?.Value)} with {Plain.Amount(result.TotalStock.Value)} units in stock";
}

/// <summary>For each policy, following levels and then the fixed plan, on days that neither had seen.</summary>
/// <param name="Window">The days that were measured.</param>
/// <param name="DaysBefore">Those that were only learnt from.</param>
/// <param name="Runs">In pairs.</param>
/// <param name="Warnings">Reasons to doubt them.</param>
internal sealed record BacktestStudy(Window Window, int DaysBefore, BacktestRun[] Runs, string[] Warnings)
{
    /// <summary>The columns that its tables can have.</summary>
    public static IEnumerable<string> ColumnNames =>
        [.. Comparison.ColumnNames(PolicyCatalogue.BuiltIn), Columns.LevelMethod.Name, CommandColumns.Unpreventable];

    public IEnumerable<Frame> Tables => Runs.Select(run => PlanStudy.WithTimeUnit(run.Table, Window.Unit.Name));

    /// <summary>What the history has totals for, if it has.</summary>
    public CalendarPeriod? Period { get; init; }

    /// <exception cref="InputException">There are too few days before the first, or no demand from it on.</exception>
    public static BacktestStudy Run(
        FollowSetup setup, DateOnly? from, string? trucksPath, bool tracesStock, RunContext context)
    {
        (Window all, (Window measured, int before)) = (setup.History.Window, MeasuredDays.Of([setup], from));
        FixedPlan[] plans = FixedPlan.Before(measured.First, setup, context);
        Scenario[] scenarios =
            [.. setup.Scenarios.Zip(plans).SelectMany(pair => new[] { pair.First, pair.Second.Scenario })];
        Variant[] variants = [.. scenarios.Select(scenario => new Variant(scenario.Policy.Name, scenario))];
        using TruckFile? trucks = trucksPath is null ? null : new(trucksPath, measured, variants, MethodOf);
        ReplayOptions options = setup.Options(tracesStock, trucks is null ? null : trucks.Add);

        IReadOnlyList<BacktestResult> results = [];
        using (ProgressWatch progress = context.Follow("backtest"))
        {
            setup.Guard(() => results = Simulator.Backtest(
                scenarios, setup.Demands(progress), before, all.Days, options, context.Cancellation));
        }

        trucks?.Save();

        string?[] groups = new string?[scenarios[0].Items.Count];
        var point = new GridPoint { Groups = groups, Run = setup.Request.Run, Variants = variants };
        Outcome[] outcomes = Outcome.Of(0, point, [.. results.Select(result => result.Replay.Achieved)]);
        BacktestRun[] runs = [.. outcomes.Select((outcome, i) => RunOf(outcome, results[i], plans[i / 2]))];
        for (int i = 0; i < runs.Length; i += 2)
        {
            runs[i] = runs[i] with { Shortfall = Shortfall.Of(runs[i], scenarios[i], before, setup, context) };
        }

        IEnumerable<string> silences =
            SilenceText.Of(SilenceText.Named(results[0].Silences, runs[0].Achieved.Scenario), measured);
        return new BacktestStudy(measured, before, runs, [.. WarningsOf(setup.Source), .. silences])
        {
            Period = setup.History.Period,
        };
    }

    /// <summary>What in a history may mislead a back-test.</summary>
    public static string[] WarningsOf(FollowedHistory source) => source.History.Report.NettedReturns > 0
        ? [.. source.Warnings, "--net-returns takes each return off its order before the return was known"]
        : source.Warnings;

    private static LevelMethod MethodOf(Scenario scenario) =>
        scenario.LevelMethod == LevelMethod.Following ? LevelMethod.Following : LevelMethod.Calibrated;

    private static BacktestRun RunOf(Outcome outcome, BacktestResult result, FixedPlan plan)
    {
        (LevelMethod method, IReadOnlyList<Item> items) = (MethodOf(outcome.Scenario), outcome.Scenario.Items);
        PlannedFigures promised = method == LevelMethod.Calibrated ? plan.Promised : PlannedFigures.Of(
            [.. items.Select(item => item.TargetFillRate)],
            new double?[items.Count],
            BacktestRun.TargetOf(outcome.Result),
            null);
        return new BacktestRun(method, result, new Frame(
        [
            .. new Comparison(outcome, result.Replay, promised, ResultSchema.BuiltIn).Achieved.Columns,
            new TextColumn(Columns.LevelMethod.Name, [.. items.Select(_ => LevelMethods.NameOf(method))]),
            new NumberColumn(CommandColumns.Unpreventable, [.. result.UnitsUnpreventable.Cast<double?>()]),
        ]));
    }
}
