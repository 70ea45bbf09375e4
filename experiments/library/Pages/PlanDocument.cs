using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Studies;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>What ftl plan and ftl simulate show, on a terminal and as a page.</summary>
internal sealed class PlanDocument(PlanStudy study)
{
    private const string Caution =
        "These figures hold for the model's demand: steady, and independent from item to item and from order to "
        + "order. Real demand is not the model's. Try the levels on an order history with ftl replay.";

    private static readonly ColumnInfo[] OfItems =
    [
        Columns.Item, Columns.Of(Setting.TargetFillRate), Columns.Level, Columns.Of(Measure.StockAtTarget),
        Columns.Of(Measure.FillRate), Columns.Of(Measure.LineFillRate), Columns.Of(Measure.MeanStock),
        Columns.Of(Measure.MeanBackorders),
    ];

    private readonly Outcome[] _outcomes = study.Outcomes;
    private readonly string _unit = study.Table.TimeUnit is { } unit ? $", with time in {unit}" : "";

    private string Intervals => _outcomes[0].Result.TotalStockAtTarget is null
        ? "Intervals are 95 %."
        : "Intervals are 95 %. Those at the targets allow for the error in the levels; the others take them as given.";

    private string Title => $"Levels for {Path.GetFileName(study.Table.Path)}{_unit}";

    public Document ForTerminal() =>
        new(Title, [.. RankedTable.Of(study), .. _outcomes.SelectMany(InText), new Paragraph(Intervals)]);

    public Document ForPage(IReadOnlyList<PolicyCurves> curves)
    {
        curves = [.. curves.Zip(_outcomes, (own, outcome) => own with { Name = outcome.Name })];
        (string Name, Frame Summary)[] policies = [.. _outcomes.Select(each => (each.Name, SummaryOf(each)))];
        Block[] tables =
        [
            .. policies.SelectMany(policy => (Block[])
            [
                new Heading($"Items under {policy.Name}"),
                PageParts.ItemTable(policy.Summary, OfItems.Select(column => (column.Name, column.Label))),
            ]),
        ];
        IEnumerable<Block> figures = new TradeOffs(curves, isReplay: false).Section(
            item => _outcomes[0].Result.Items[item].MeanStock.Value, "that hold the most stock");
        string difference = $" A difference is a policy's own figure less that of {_outcomes[0].Name}.";
        return new Document(
            Title,
            [
                .. RankedTable.Of(study),
                new Bullets([.. _outcomes.Select(HeadingOf)]),
                new Notice(Caution),
                .. PageParts.Warnings(study.Warnings),
                new Heading("Overall"),
                PageParts.OverallTable(policies, Intervals + (policies.Length > 1 ? difference : "")),
                .. FrontierFigure.Section(curves),
                .. PageParts.Arrange(tables, figures),
            ]);
    }

    private static string HeadingOf(Outcome outcome)
    {
        LevelMethod method = outcome.Scenario.LevelMethod;
        string how = (method == LevelMethod.Approximation ? "by " : "") + LevelMethods.NameOf(method);
        return $"{Findings.Settings(outcome.Scenario)}, levels {how}: "
            + $"{outcome.Result.ReplicationCount} × {Wording.Number(outcome.Result.Demands)} demands";
    }

    private static string Show(Estimate? estimate) => NumberText.Interval(estimate?.Value, estimate?.HalfWidth);

    private Frame SummaryOf(Outcome outcome) => study.Schema.Summary.ToFrame(outcome);

    private Block[] InText(Outcome outcome)
    {
        Frame summary = SummaryOf(outcome);
        var columns = OfItems.Where(column => PageParts.HasValues(summary, column.Name));
        return
        [
            new Heading(HeadingOf(outcome) + _unit),
            new TableBlock([.. columns.Select(column => ShownColumn.Of(summary, column.Name))]),
            new Bullets([.. from fact in Facts(outcome) where fact.Applies select $"{fact.Label,-29} {fact.Value}"]),
        ];
    }

    private (bool Applies, string Label, string Value)[] Facts(Outcome outcome)
    {
        (SimulationResult result, Scenario scenario) = (outcome.Result, outcome.Scenario);
        string Of(Measure<SimulationResult> measure) => Show(measure.Of(result));
        string Worst(Measure<SimulationResult> measure) => NumberText.Fixed(measure.Of(result)?.Value, 4);

        bool mayLeaveRoom =
            !scenario.HasPlainLoads() || !scenario.Policy.FillsTrucks || result.Utilisation?.Value < 0.9999;
        string second =
            scenario.SecondCapacity is null ? "" : $", and {Of(Measure.SecondUtilisation)} of the second limit";
        bool hasCosts = result.Costs is not null;
        bool hasTargets = Measure.DeviationOfMean.Of(result) is not null
            && scenario is { Objective: Objective.Targets, OverallFillRate: null, StockBudget: null };
        bool isCalibrated = result.TotalStockAtTarget is not null;
        SimulationResult baseline = _outcomes[0].Result;
        (bool, string, string) Less(Measure<SimulationResult> measure, bool applies) => (
            applies && result != baseline,
            $"  less that of {_outcomes[0].Name}",
            $"{Show(measure.Difference(result, baseline))}, or {Show(measure.PercentDifference(result, baseline))} % "
                + $"of that of {outcome.Name} (paired)");
        return
        [
            (isCalibrated, "total stock at the targets", Of(Measure.TotalStockAtTarget)),
            Less(Measure.TotalStockAtTarget, isCalibrated),
            (isCalibrated && hasCosts, "total cost at the targets", Of(Measure.TotalCostAtTarget)),
            Less(Measure.TotalCostAtTarget, isCalibrated && hasCosts),
            (true, "overall fill rate", Of(Measure.OverallFillRate)),
            (true, "total mean stock", Of(Measure.TotalStock)),
            Less(Measure.TotalStock, !isCalibrated),
            (Measure.StockValue.Of(result) is not null, "value of the stock", Of(Measure.StockValue)),
            (Measure.StockSaving.Of(result) is not null, "against one target for all", scenario.StockBudget is null
                ? $"{Of(Measure.StockSaving)} % less stock (paired)"
                : $"a fill rate higher by {Of(Measure.FillRateGain)} (paired)"),
            (true, "time between trucks", $"{Of(Measure.CycleMean)}, scv {Of(Measure.CycleScv)}"),
            (true, "items per truck", Of(Measure.ItemsPerTruck)),
            (result.AggregateReorderLevel is not null, "aggregate reorder level s",
                NumberText.Rounded(result.AggregateReorderLevel)),
            (mayLeaveRoom, "utilisation", Of(Measure.Utilisation) + second),
            (scenario.LeadTimeScv > 0, "realised lead time", Of(Measure.RealisedLeadTime)),
            (hasCosts, "cost per unit of time", Of(Measure.TotalCost)),
            (hasCosts, "  trucks", Of(Measure.TruckCostRate)),
            (hasCosts, "  lines", Of(Measure.LineCostRate)),
            (hasCosts, "  holding", Of(Measure.HoldingCostRate)),
            (hasCosts, "  backorders", Of(Measure.BackorderCostRate)),
            (scenario.Items.Any(item => item.ShortageCost is not null), "  shortages", Of(Measure.ShortageCostRate)),
            (hasTargets, "mean |fill rate - target|", Of(Measure.DeviationOfMean)),
            (hasTargets, "by replication, (18) and (19)", $"{Of(Measure.DeviationAverage)}, at most "
                + $"{Worst(Measure.DeviationMax)} above and {Worst(Measure.DeviationMin)} below"),
        ];
    }
}
