using System.Runtime.CompilerServices;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Results;

/// <summary>
/// The columns of the result tables. Each of the engine's settings and measures has one; the others, which label a
/// run or compare it with its baseline, are declared here. docs/reference.md is made from their summaries.
/// </summary>
internal static class Columns
{
    // Columns are compared by reference, so each is made once.
    private static readonly ConditionalWeakTable<object, ColumnInfo> Made = [];

    /// <summary>The grid point, from 1. The axis written first varies slowest.</summary>
    public static ColumnInfo Point { get; } = Whole("point", "Grid point", Scope.Run, row => row.Outcome.Index + 1);

    /// <summary>The name of the definition's case.</summary>
    public static ColumnInfo Case { get; } = Words("case", "Case", Scope.Run, row => row.Outcome.Point.Case);

    /// <summary>The name of the variant: a policy with a way to find its levels.</summary>
    public static ColumnInfo Variant { get; } = Words("variant", "Variant", Scope.Run, row => row.Outcome.Name);

    /// <summary>The policy's name.</summary>
    public static ColumnInfo Policy { get; } =
        Words("policy", "Policy", Scope.Run, row => row.Result.Scenario.Policy.Name);

    /// <summary>Where the levels came from.</summary>
    public static ColumnInfo LevelMethod { get; } =
        Words("level_method", "Level method", Scope.Run, row => LevelMethods.NameOf(row.Result.Scenario.LevelMethod));

    /// <summary>The replication, from 1.</summary>
    public static ColumnInfo Replication { get; } = new("replication", "Replication", Scope.Run)
    {
        IsByReplication = true,
        IsWhole = true,
        Number = row => row.Replication + 1,
    };

    /// <summary>The number of items.</summary>
    public static ColumnInfo ItemCount { get; } =
        Whole("item_count", "Number of items N", Scope.Run, row => row.Result.Items.Count);

    /// <summary>The name of the item's group.</summary>
    public static ColumnInfo Group { get; } =
        Words("group", "Group", Scope.Group, row => row.Outcome.Point.Groups[row.ItemIndex]);

    public static ColumnInfo Count { get; } =
        Whole("count", "Items in the group", Scope.Group, row => row.Outcome.GroupOf(row.ItemIndex).Count);

    /// <summary>The item's name.</summary>
    public static ColumnInfo Item { get; } = Words("item", "Item", Scope.Item, row => row.Item.Item.Name);

    /// <summary>Δ of (23): own less the baseline's, each the mean of the replications' fill rates.</summary>
    public static ColumnInfo FillRateDifference { get; } = Compared(
        "fill_rate_difference", "Fill rate difference Δ", Scope.Item,
        (row, baseline) => Measure.MeanOfFillRates.Difference(row.Item, baseline.Items[row.ItemIndex]));

    /// <summary>δ of (24): own mean stock less the baseline's, in per cent of its own.</summary>
    public static ColumnInfo StockDifference { get; } = Compared(
        "stock_difference", "Stock difference δ (% of own)", Scope.Item,
        (row, baseline) => Measure.MeanStock.PercentDifference(row.Item, baseline.Items[row.ItemIndex]));

    /// <summary>δ for the item's group.</summary>
    public static ColumnInfo GroupStockDifference { get; } = Compared(
        "group_stock_difference", "Group's stock difference δ (% of own)", Scope.Group,
        (row, _) => row.Outcome.GroupOf(row.ItemIndex).StockDifference.Value);

    /// <summary>δ for all items.</summary>
    public static ColumnInfo TotalStockDifference { get; } = Compared(
        "total_stock_difference", "Total stock difference δ (% of own)", Scope.Run,
        (row, baseline) => Measure.TotalStock.PercentDifference(row.Result, baseline));

    /// <summary>Own total cost less the baseline's, in per cent of its own.</summary>
    public static ColumnInfo TotalCostDifference { get; } = Compared(
        "total_cost_difference", "Total cost difference (% of own)", Scope.Run,
        (row, baseline) => Measure.TotalCost.PercentDifference(row.Result, baseline));

    /// <summary>δ at exactly the target, where both variants are calibrated.</summary>
    public static ColumnInfo StockAtTargetDifference { get; } = Compared(
        "stock_at_target_difference", "δ of stock at the target (% of own)", Scope.Item,
        (row, baseline) => Measure.StockAtTarget.PercentDifference(row.Item, baseline.Items[row.ItemIndex]));

    /// <summary>δ at the targets, for the item's group.</summary>
    public static ColumnInfo GroupStockAtTargetDifference { get; } = Compared(
        "group_stock_at_target_difference", "δ of a group's stock at the targets (% of own)", Scope.Group,
        (row, _) => row.Outcome.GroupOf(row.ItemIndex).StockAtTargetDifference.Value);

    /// <summary>δ at the targets, for all items.</summary>
    public static ColumnInfo TotalStockAtTargetDifference { get; } = Compared(
        "total_stock_at_target_difference", "δ of total stock at the targets (% of own)", Scope.Run,
        (row, baseline) => Measure.TotalStockAtTarget.PercentDifference(row.Result, baseline));

    /// <summary>The difference in total cost at the targets, in per cent of its own.</summary>
    public static ColumnInfo TotalCostAtTargetDifference { get; } = Compared(
        "total_cost_at_target_difference", "Difference in cost at the targets (% of own)", Scope.Run,
        (row, baseline) => Measure.TotalCostAtTarget.PercentDifference(row.Result, baseline));

    /// <summary>The variant's place by cost at its point, from 1.</summary>
    public static ColumnInfo CostRank { get; } =
        new("cost_rank", "Rank by cost", Scope.Run) { Number = row => row.Outcome.Ranking?.Rank };

    /// <summary>Its paired distance from the cheapest, in per cent.</summary>
    public static ColumnInfo CostAboveBest { get; } = new("cost_above_best", "Cost above the cheapest (%)", Scope.Run)
    {
        Estimate = row => row.Outcome.Ranking?.PercentAboveBest,
    };

    /// <summary>The summary's columns that say what a choice by cost, or for all items together, has gained.</summary>
    public static IReadOnlyList<ColumnInfo> Gains { get; } =
        [CostRank, CostAboveBest, Of(Measure.StockSaving), Of(Measure.FillRateGain)];

    /// <summary>The level as the summary has it, with a half-width where it was calibrated.</summary>
    public static ColumnInfo Level { get; } = new(Setting.Level.Name, Setting.Level.Label, Scope.Item)
    {
        IsSetting = true,
        Estimate = row => new Estimate(row.Item.Level, row.Item.LevelHalfWidth),
    };

    /// <summary>The summary's columns that only calibrated levels have. Those of the whole run lead.</summary>
    public static IReadOnlyList<ColumnInfo> AtTargets { get; } =
    [
        Of(Measure.TotalStockAtTarget), TotalStockAtTargetDifference,
        Of(Measure.TotalCostAtTarget), TotalCostAtTargetDifference,
        Of(Measure.StockAtTarget), StockAtTargetDifference, GroupStockAtTargetDifference,
    ];

    /// <summary>Those of them that tables and figures lead with, where a definition does not say.</summary>
    public static IReadOnlyList<ColumnInfo> Leading { get; } =
    [
        Of(Measure.TotalStockAtTarget), TotalStockAtTargetDifference,
        Of(Measure.StockAtTarget), StockAtTargetDifference,
    ];

    /// <summary>The summary's columns that measure one policy by itself: each item, and then all together.</summary>
    public static IReadOnlyList<ColumnInfo> Measures { get; } =
        [.. Measure.OfItems.Select(Of), .. Measure.Overall.Select(Of)];

    /// <summary>The summary's columns that compare a policy with its targets, or with the baseline.</summary>
    public static IReadOnlyList<ColumnInfo> Comparisons { get; } =
    [
        Of(Measure.Deviation), Of(Measure.DeviationAverage), Of(Measure.DeviationMax), Of(Measure.DeviationMin),
        Of(Measure.DeviationOfMean),
        FillRateDifference, StockDifference, GroupStockDifference, TotalStockDifference, TotalCostDifference,
    ];

    /// <summary>A setting's column, with the value that was in use: a level also where it was found.</summary>
    public static ColumnInfo Of(Setting setting) => setting == Setting.LineCost
        ? Of(Setting.ItemLineCost)
        : Made.GetValue(setting, _ => setting switch
        {
            _ when setting == Setting.Estimator =>
                Words(setting.Name, setting.Label, Scope.Run, row => setting.Text((int)row.Result.Estimator)),
            Setting<Scenario> { Words.Count: > 0 } choice =>
                Words(setting.Name, setting.Label, Scope.Run, row => WordOf(choice, row.Result.Scenario)),
            Setting<Item> own when own.IsText || own.Words.Count > 0 =>
                Words(setting.Name, setting.Label, Scope.Item, row => TextOf(own, row.Item.Item)),
            _ => OfNumber(setting),
        });

    /// <summary>The cell of an item's setting that is a word or a text.</summary>
    public static string? TextOf(Setting<Item> setting, Item item) =>
        setting.IsText ? setting.GetText(item) : setting.Text(setting.Get(item) ?? 0);

    public static ColumnInfo Of(Measure<ItemResult> measure) =>
        Pooled(measure, Scope.Item, row => measure.Of(row.Item));

    public static ColumnInfo Of(Measure<SimulationResult> measure) =>
        Pooled(measure, Scope.Run, row => measure.Of(row.Result));

    private static ColumnInfo OfNumber(Setting setting) =>
        new(setting.ColumnName, setting.Label, setting is Setting<Item> ? Scope.Item : Scope.Run)
        {
            IsSetting = true,
            IsWhole = setting.IsWhole,
            Number = setting switch
            {
                _ when setting == Setting.Level => row => row.Item.Level,
                _ when setting == Setting.ItemLineCost => row => row.Item.Item.LineCost ?? row.Result.Scenario.LineCost,
                Setting<Item> { IsOfPolicy: true } own =>
                    row => row.Result.Scenario.Policy.Uses(own) ? own.Get(row.Item.Item) : null,
                Setting<Item> ofItem => row => ofItem.Get(row.Item.Item),
                Setting<RunOptions> ofRun => row => ofRun.Get(row.Outcome.AsRun),
                _ => row => ((Setting<Scenario>)setting).Get(row.Result.Scenario),
            },
        };

    private static string? WordOf(Setting<Scenario> setting, Scenario scenario) =>
        setting.AppliesTo(scenario.Policy, scenario.LevelMethod) ? setting.Text(setting.Get(scenario) ?? 0) : null;

    private static ColumnInfo Pooled(Measure measure, Scope scope, Func<RowKey, Estimate?> estimate) =>
        Made.GetValue(measure, _ => measure.HasInterval
            ? new(measure.Name, measure.Label, scope) { Estimate = estimate }
            : new(measure.Name, measure.Label, scope) { Number = row => estimate(row)?.Value });

    private static ColumnInfo Words(string name, string label, Scope scope, Func<RowKey, string?> text) =>
        new(name, label, scope) { IsSetting = true, Text = text };

    private static ColumnInfo Whole(string name, string label, Scope scope, Func<RowKey, double?> number) =>
        new(name, label, scope) { IsSetting = true, IsWhole = true, Number = number };

    /// <summary>Paired by replication with the point's baseline, and null on the baseline's own rows.</summary>
    private static ColumnInfo Compared(
        string name, string label, Scope scope, Func<RowKey, SimulationResult, Estimate?> difference) =>
        new(name, label, scope) { Estimate = row => row.Outcome.Baseline is { } other ? difference(row, other) : null };
}
