using static FullTruckload.Sim.Experiments.Results.ColumnType;

namespace FullTruckload.Sim.Experiments.Results;

/// <summary>The columns of the result tables. docs/results.md defines each.</summary>
internal static class Columns
{
    public static readonly ColumnInfo Point = new("point", "Grid point", Scope.Run, Whole);
    public static readonly ColumnInfo Case = new("case", "Case", Scope.Run, ColumnType.Text);
    public static readonly ColumnInfo Variant = new("variant", "Variant", Scope.Run, ColumnType.Text);
    public static readonly ColumnInfo Policy = new("policy", "Policy", Scope.Run, ColumnType.Text);
    public static readonly ColumnInfo LevelMethod = new("level_method", "Level method", Scope.Run, ColumnType.Text);
    public static readonly ColumnInfo Capacity = new("capacity", "Truck capacity Q", Scope.Run);
    public static readonly ColumnInfo LeadTime = new("lead_time", "Lead time L", Scope.Run);
    public static readonly ColumnInfo SecondCapacity = new("second_capacity", "Second capacity", Scope.Run);
    public static readonly ColumnInfo LeadTimeScv = new("lead_time_scv", "Lead time scv", Scope.Run);
    public static readonly ColumnInfo RiskScale = new("risk_scale", "Risk scale κ", Scope.Run);
    public static readonly ColumnInfo ReviewPeriod = new("review_period", "Review period", Scope.Run);
    public static readonly ColumnInfo MustOrderCover = new("must_order_cover", "Must-order cover", Scope.Run);
    public static readonly ColumnInfo CanOrderCover = new("can_order_cover", "Can-order cover", Scope.Run);
    public static readonly ColumnInfo TruckCost = new("truck_cost", "Cost of a truck", Scope.Run);
    public static readonly ColumnInfo LineCost = new("line_cost", "Cost of a line", Scope.Run);
    public static readonly ColumnInfo ItemCount = new("item_count", "Number of items N", Scope.Run, Whole);
    public static readonly ColumnInfo Replications = new("replications", "Replications", Scope.Run, Whole);
    public static readonly ColumnInfo Demands = new("demands", "Demands a replication", Scope.Run);
    public static readonly ColumnInfo Precision = new("precision", "Precision asked for", Scope.Run);
    public static readonly ColumnInfo WarmUp = new("warm_up", "Warm-up time", Scope.Run);
    public static readonly ColumnInfo Seed = new("seed", "Seed", Scope.Run, Whole);

    public static readonly ColumnInfo Group = new("group", "Group", Scope.Group, ColumnType.Text);
    public static readonly ColumnInfo Count = new("count", "Items in the group", Scope.Group, Whole);
    public static readonly ColumnInfo Item = new("item", "Item", Scope.Item, ColumnType.Text);
    public static readonly ColumnInfo InterarrivalMean =
        new("interarrival_mean", "Mean interarrival time E[A]", Scope.Item);
    public static readonly ColumnInfo InterarrivalScv = new("interarrival_scv", "Interarrival scv", Scope.Item);
    public static readonly ColumnInfo SizeMean = new("size_mean", "Mean demand size E[D]", Scope.Item);
    public static readonly ColumnInfo SizeScv = new("size_scv", "Size scv", Scope.Item);

    /// <summary>The target that the definition states, also where a variant aims at another's fill rates.</summary>
    public static readonly ColumnInfo TargetFillRate = new("target_fill_rate", "Target fill rate", Scope.Item);
    public static readonly ColumnInfo Level = new("level", "Level", Scope.Item);
    public static readonly ColumnInfo UnitLoad = new("unit_load", "Unit load", Scope.Item);
    public static readonly ColumnInfo SecondUnitLoad = new("second_unit_load", "Second unit load", Scope.Item);
    public static readonly ColumnInfo PackSize = new("pack_size", "Pack size", Scope.Item);
    public static readonly ColumnInfo HoldingCost = new("holding_cost", "Holding cost", Scope.Item);
    public static readonly ColumnInfo BackorderCost = new("backorder_cost", "Backorder cost", Scope.Item);

    public static readonly ColumnInfo FillRate = Measure("fill_rate", "Fill rate", Scope.Item);
    public static readonly ColumnInfo LineFillRate = Measure("line_fill_rate", "Line fill rate", Scope.Item);
    public static readonly ColumnInfo MeanStock = Measure("mean_stock", "Mean stock", Scope.Item);
    public static readonly ColumnInfo MeanBackorders = Measure("mean_backorders", "Mean backorders", Scope.Item);
    public static readonly ColumnInfo UnitsDemanded = Measure("units_demanded", "Units demanded", Scope.Item);
    public static readonly ColumnInfo UnitsServed = Measure("units_served", "Units served at once", Scope.Item);

    public static readonly ColumnInfo OverallFillRate = Measure("overall_fill_rate", "Overall fill rate", Scope.Run);
    public static readonly ColumnInfo TotalStock = Measure("total_stock", "Total mean stock", Scope.Run);
    public static readonly ColumnInfo TruckRate = Measure("truck_rate", "Trucks per unit of time", Scope.Run);
    public static readonly ColumnInfo CycleMean = Measure("cycle_mean", "Mean cycle", Scope.Run);
    public static readonly ColumnInfo CycleScv = Measure("cycle_scv", "Cycle scv", Scope.Run);
    public static readonly ColumnInfo ItemsPerTruck = Measure("items_per_truck", "Items per truck", Scope.Run);
    public static readonly ColumnInfo Utilisation = Measure("utilisation", "Truck utilisation", Scope.Run);
    public static readonly ColumnInfo SecondUtilisation =
        Measure("second_utilisation", "Second utilisation", Scope.Run);
    public static readonly ColumnInfo RealisedLeadTime = Measure("realised_lead_time", "Realised lead time", Scope.Run);

    // Per unit of time, and null where no cost is given.
    public static readonly ColumnInfo TotalCost = Measure("total_cost", "Total cost rate", Scope.Run);
    public static readonly ColumnInfo TruckCostRate = Measure("truck_cost_rate", "Truck cost rate", Scope.Run);
    public static readonly ColumnInfo LineCostRate = Measure("line_cost_rate", "Line cost rate", Scope.Run);
    public static readonly ColumnInfo HoldingCostRate = Measure("holding_cost_rate", "Holding cost rate", Scope.Run);
    public static readonly ColumnInfo BackorderCostRate =
        Measure("backorder_cost_rate", "Backorder cost rate", Scope.Run);

    // Against the targets. Equations (18) and (19) of Kiesmüller (2008) take each replication alone.
    public static readonly ColumnInfo Deviation = Measure("deviation", "Fill rate − target", Scope.Item);
    public static readonly ColumnInfo DeviationAverage = Measure("deviation_average", "Δav (18)", Scope.Run);
    public static readonly ColumnInfo DeviationMax = new("deviation_max", "Δmax (19)", Scope.Run);
    public static readonly ColumnInfo DeviationMin = new("deviation_min", "Δmin (19)", Scope.Run);
    public static readonly ColumnInfo DeviationOfMean =
        Measure("deviation_of_mean", "Mean |fill rate − target|", Scope.Run);

    // Against the point's baseline variant, paired by replication, and null on the baseline's own rows.
    // Stock differences are equation (24): (own − baseline) / own, in per cent.
    public static readonly ColumnInfo FillRateDifference =
        Measure("fill_rate_difference", "Fill rate difference Δ", Scope.Item);
    public static readonly ColumnInfo StockDifference =
        Measure("stock_difference", "Stock difference δ (%)", Scope.Item);
    public static readonly ColumnInfo GroupStockDifference =
        Measure("group_stock_difference", "Group's stock difference δ (%)", Scope.Group);
    public static readonly ColumnInfo TotalStockDifference =
        Measure("total_stock_difference", "Total stock difference δ (%)", Scope.Run);
    public static readonly ColumnInfo TotalCostDifference =
        Measure("total_cost_difference", "Total cost difference (%)", Scope.Run);

    // Only in the tables with a row for each replication.
    public static readonly ColumnInfo Replication = new("replication", "Replication", Scope.Run, Whole);
    public static readonly ColumnInfo LinesDemanded = new("lines_demanded", "Demands", Scope.Item, Whole);
    public static readonly ColumnInfo LinesServed =
        new("lines_served", "Demands served whole at once", Scope.Item, Whole);
    public static readonly ColumnInfo Trucks = new("trucks", "Trucks", Scope.Run, Whole);
    public static readonly ColumnInfo Duration = new("duration", "Time measured", Scope.Run);

    /// <summary>The settings of a run and of its items.</summary>
    public static IReadOnlyList<ColumnInfo> Settings { get; } =
    [
        Point, Case, Variant, Policy, LevelMethod, Capacity, LeadTime, SecondCapacity, LeadTimeScv,
        RiskScale, ReviewPeriod, MustOrderCover, CanOrderCover, TruckCost, LineCost,
        ItemCount, Replications, Demands, Precision, WarmUp, Seed,
        Group, Count, Item, InterarrivalMean, InterarrivalScv, SizeMean, SizeScv, TargetFillRate, Level,
        UnitLoad, SecondUnitLoad, PackSize, HoldingCost, BackorderCost,
    ];

    /// <summary>The columns of summary.parquet, without the half-widths.</summary>
    public static IReadOnlyList<ColumnInfo> Summary { get; } =
    [
        .. Settings,
        FillRate, LineFillRate, MeanStock, MeanBackorders, UnitsDemanded, UnitsServed,
        OverallFillRate, TotalStock, TruckRate, CycleMean, CycleScv, ItemsPerTruck, Utilisation,
        SecondUtilisation, RealisedLeadTime, TotalCost, TruckCostRate, LineCostRate, HoldingCostRate, BackorderCostRate,
        Deviation, DeviationAverage, DeviationMax, DeviationMin, DeviationOfMean,
        FillRateDifference, StockDifference, GroupStockDifference, TotalStockDifference, TotalCostDifference,
    ];

    public static ColumnInfo Of(Sim.Parameter parameter) => Settings.Single(column => column.Name == parameter.Name);

    private static ColumnInfo Measure(string name, string label, Scope scope) =>
        new(name, label, scope) { HasHalfWidth = true };
}
