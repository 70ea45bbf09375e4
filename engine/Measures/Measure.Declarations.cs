using FullTruckload.Sim.Measures;

namespace FullTruckload.Sim;

// Every measure, as a formula of a replication's totals. Its estimate, its interval, its value in each replication and
// its paired differences follow. One that is in a list at the end is a column of the results, in that order.
public abstract partial class Measure
{
    /// <summary>See <see cref="ItemResult.FillRate"/>.</summary>
    public static Measure<ItemResult> FillRate { get; } = Rare(
        Shortages.OfUnits,
        OfItem("fill_rate", "Fill rate", item => item.UnitsServed, per: item => item.UnitsDemanded));

    /// <summary>See <see cref="ItemResult.LineFillRate"/>.</summary>
    public static Measure<ItemResult> LineFillRate { get; } = Rare(
        Shortages.OfLines,
        OfItem("line_fill_rate", "Line fill rate", item => item.LinesServed, per: item => item.LinesDemanded));

    /// <summary>See <see cref="ItemResult.MeanStock"/>.</summary>
    public static Measure<ItemResult> MeanStock { get; } =
        Rare(Shortages.OfStock, OfItem("mean_stock", "Mean stock", item => item.MeanStock));

    /// <summary>See <see cref="ItemResult.MeanBackorders"/>.</summary>
    public static Measure<ItemResult> MeanBackorders { get; } = Rare(
        Shortages.OfBackorders,
        OfItem("mean_backorders", "Mean backorders", item => item.MeanBackorders));

    /// <summary>See <see cref="ItemResult.UnitsDemanded"/>.</summary>
    public static Measure<ItemResult> UnitsDemanded { get; } =
        Counted("units_demanded", "Units demanded", item => item.UnitsDemanded);

    /// <summary>See <see cref="ItemResult.UnitsServed"/>.</summary>
    public static Measure<ItemResult> UnitsServed { get; } =
        Counted("units_served", "Units served at once", item => item.UnitsServed);

    /// <summary>Demands in a replication.</summary>
    public static Measure<ItemResult> LinesDemanded { get; } =
        OfItem("lines_demanded", "Demands", item => item.LinesDemanded);

    /// <summary>Demands in a replication that were served whole at once.</summary>
    public static Measure<ItemResult> LinesServed { get; } =
        OfItem("lines_served", "Demands served whole at once", item => item.LinesServed);

    /// <summary>
    /// The mean of the replications' own fill rates, of which equation (23) of Kiesmüller (2008) takes the difference.
    /// It is too high for slow items.
    /// </summary>
    public static Measure<ItemResult> MeanOfFillRates { get; } = Counted(
        "mean_of_fill_rates", "Mean of fill rates", item => item.FillRate ?? 0, item => item.FillRate is null ? 0 : 1);

    /// <summary>See <see cref="ItemResult.StockAtTarget"/>.</summary>
    public static Measure<ItemResult> StockAtTarget { get; } =
        Pooled<ItemResult>("stock_at_target", "Stock at the target", item => item.AtTarget?.Stock);

    /// <summary>
    /// The share of an item's replenishment cycles, from one delivery to the next, that end with no backorder and lose
    /// no sale. Null unless <see cref="RunOptions.ExtraMeasures"/> asked for it.
    /// </summary>
    public static Measure<ItemResult> CycleServiceLevel { get; } =
        new("cycle_service_level", "Cycle service level", ExtraMeasures.CycleService, ExtraMeasures.CycleService);

    /// <summary>The mean time that a backordered unit waits. Null if none did, or if sales are lost.</summary>
    public static Measure<ItemResult> MeanWait { get; } =
        new("mean_wait", "Mean wait of a backordered unit", ExtraMeasures.MeanWait, ExtraMeasures.MeanWait);

    /// <summary>The fill rate less the target.</summary>
    public static Measure<ItemResult> Deviation { get; } = new(
        "deviation",
        "Fill rate − target",
        item => FillRate.Pool(item) - item.Item.TargetFillRate,
        (item, replication) => FillRate.Of(item, replication) - item.Item.TargetFillRate);

    /// <summary>See <see cref="SimulationResult.OverallFillRate"/>.</summary>
    public static Measure<SimulationResult> OverallFillRate { get; } = Rare(
        Shortages.OfAllUnits,
        OfRun("overall_fill_rate", "Overall fill rate", run => run.UnitsServed, per: run => run.UnitsDemanded));

    /// <summary>See <see cref="SimulationResult.TotalStock"/>.</summary>
    public static Measure<SimulationResult> TotalStock { get; } =
        Rare(Shortages.OfAllStock, OfRun("total_stock", "Total mean stock", run => run.TotalStock));

    /// <summary>See <see cref="SimulationResult.TruckRate"/>.</summary>
    public static Measure<SimulationResult> TruckRate { get; } =
        OfRun("truck_rate", "Trucks per unit of time", run => run.Trucks.Count / run.Length);

    /// <summary>See <see cref="SimulationResult.CycleMean"/>.</summary>
    public static Measure<SimulationResult> CycleMean { get; } =
        PerTruck("cycle_mean", "Mean cycle", trucks => trucks.Cycles);

    /// <summary>See <see cref="SimulationResult.CycleScv"/>.</summary>
    public static Measure<SimulationResult> CycleScv { get; } =
        new("cycle_scv", "Cycle scv", PoolCycleScv, (result, run) => result.Replications[run].Trucks.CycleScv);

    /// <summary>See <see cref="SimulationResult.ItemsPerTruck"/>.</summary>
    public static Measure<SimulationResult> ItemsPerTruck { get; } = Rare(
        Shortages.OfItemsPerTruck,
        PerTruck("items_per_truck", "Items per truck", trucks => trucks.Lines));

    /// <summary>See <see cref="SimulationResult.Utilisation"/>.</summary>
    public static Measure<SimulationResult> Utilisation { get; } = OnlyWhere(
        result => result.Scenario.HasCapacity,
        OfCapacity(PerTruck("utilisation", "Truck utilisation", trucks => trucks.Loads)));

    /// <summary>See <see cref="SimulationResult.SecondUtilisation"/>.</summary>
    public static Measure<SimulationResult> SecondUtilisation { get; } = OnlyWhere(
        result => result.Scenario.SecondCapacity is not null,
        OfCapacity(PerTruck("second_utilisation", "Second utilisation", trucks => trucks.SecondLoads)));

    /// <summary>See <see cref="SimulationResult.RealisedLeadTime"/>.</summary>
    public static Measure<SimulationResult> RealisedLeadTime { get; } =
        PerTruck("realised_lead_time", "Realised lead time", trucks => trucks.LeadTimes);

    /// <summary>See <see cref="Costs.Total"/>.</summary>
    public static Measure<SimulationResult> TotalCost { get; } = Rare(
        Shortages.OfTotalCost, Cost("total_cost", "Total cost rate", parts => parts.Total));

    /// <summary>See <see cref="Costs.Trucks"/>.</summary>
    public static Measure<SimulationResult> TruckCostRate { get; } =
        Cost("truck_cost_rate", "Truck cost rate", parts => parts.Trucks);

    /// <summary>See <see cref="Costs.Lines"/>.</summary>
    public static Measure<SimulationResult> LineCostRate { get; } =
        Cost("line_cost_rate", "Line cost rate", parts => parts.Lines);

    /// <summary>See <see cref="Costs.Holding"/>.</summary>
    public static Measure<SimulationResult> HoldingCostRate { get; } =
        Cost("holding_cost_rate", "Holding cost rate", parts => parts.Holding);

    /// <summary>See <see cref="Costs.Backorders"/>.</summary>
    public static Measure<SimulationResult> BackorderCostRate { get; } = Rare(
        Shortages.OfBackorderCost, Cost("backorder_cost_rate", "Backorder cost rate", parts => parts.Backorders));

    /// <summary>See <see cref="Costs.Shortages"/>.</summary>
    public static Measure<SimulationResult> ShortageCostRate { get; } = Rare(
        Shortages.OfShortageCost, Cost("shortage_cost_rate", "Shortage cost rate", parts => parts.Shortages));

    /// <summary>Each item's <see cref="Item.UnitCost"/> times its mean stock. Null if no item has one.</summary>
    public static Measure<SimulationResult> StockValue { get; } = Pooled<SimulationResult>(
        "stock_value",
        "Value of the stock",
        result => result.Scenario.Items.Any(item => item.UnitCost is not null)
            ? WeighedStock(result, [.. result.Scenario.Items.Select(item => item.UnitCost ?? 0)], run => run.Items)
            : null);

    /// <summary>
    /// Under an overall fill rate or a budget: the stock saved on one target for all items, in per cent of that one's.
    /// Both are taken at exactly the aim, and stock is weighed as the levels were.
    /// </summary>
    public static Measure<SimulationResult> StockSaving { get; } =
        Pooled<SimulationResult>("stock_saving", "Stock saved on one target for all (%)", PoolStockSaving);

    /// <summary>Likewise, the overall fill rate less that of one target for all items.</summary>
    public static Measure<SimulationResult> FillRateGain { get; } =
        Pooled<SimulationResult>("fill_rate_gain", "Fill rate gained on one target for all", PoolFillRateGain);

    /// <summary>See <see cref="SimulationResult.TotalStockAtTarget"/>.</summary>
    public static Measure<SimulationResult> TotalStockAtTarget { get; } = Pooled<SimulationResult>(
        "total_stock_at_target", "Total stock at the targets",
        result => SumAtTargets(result.Items, (_, at) => at.Stock));

    /// <summary>See <see cref="Costs.TotalAtTarget"/>.</summary>
    public static Measure<SimulationResult> TotalCostAtTarget { get; } =
        Pooled<SimulationResult>("total_cost_at_target", "Total cost rate at the targets", PoolCostAtTargets);

    /// <summary>Units demanded in a replication, all items together.</summary>
    public static Measure<SimulationResult> TotalUnitsDemanded { get; } =
        OfRun(UnitsDemanded.Name, UnitsDemanded.Label, run => run.Counts.Sum(item => item.UnitsDemanded));

    /// <summary>Units served at once in a replication, all items together.</summary>
    public static Measure<SimulationResult> TotalUnitsServed { get; } =
        OfRun(UnitsServed.Name, UnitsServed.Label, run => run.Counts.Sum(item => item.UnitsServed));

    /// <summary>Trucks that leave in a replication.</summary>
    public static Measure<SimulationResult> Trucks { get; } = OfRun("trucks", "Trucks", run => run.Trucks.Count);

    /// <summary>The time over which a replication is measured.</summary>
    public static Measure<SimulationResult> Duration { get; } = OfRun("duration", "Time measured", run => run.Length);

    /// <summary>Equation (18): the mean absolute deviation from the targets, each replication taken alone.</summary>
    public static Measure<SimulationResult> DeviationAverage { get; } =
        FromTargets("deviation_average", "Δav (18)", all => all.Average);

    /// <summary>Δmax of equation (19): the most by which a replication exceeds a target.</summary>
    public static Measure<SimulationResult> DeviationMax { get; } =
        FromTargets("deviation_max", "Δmax (19)", all => Statistic.Plain(all.Above), hasInterval: false);

    /// <summary>Δmin of equation (19): the most by which a replication misses a target.</summary>
    public static Measure<SimulationResult> DeviationMin { get; } =
        FromTargets("deviation_min", "Δmin (19)", all => Statistic.Plain(all.Below), hasInterval: false);

    /// <summary>The mean absolute deviation of the pooled fill rates, which noise inflates far less.</summary>
    public static Measure<SimulationResult> DeviationOfMean { get; } =
        FromTargets("deviation_of_mean", "Mean |fill rate − target|", all => all.OfMean);

    /// <summary>The main measures of an item.</summary>
    public static IReadOnlyList<Measure<ItemResult>> OfItems { get; } =
        [FillRate, LineFillRate, MeanStock, MeanBackorders, UnitsDemanded, UnitsServed];

    /// <summary>
    /// The measures of an item that results have only where <see cref="RunOptions.ExtraMeasures"/> asks.
    /// </summary>
    public static IReadOnlyList<Measure<ItemResult>> Extra { get; } = [CycleServiceLevel, MeanWait];

    /// <summary>The main measures of all items together.</summary>
    public static IReadOnlyList<Measure<SimulationResult>> Overall { get; } =
    [
        OverallFillRate, TotalStock, TruckRate, CycleMean, CycleScv, ItemsPerTruck, Utilisation, SecondUtilisation,
        RealisedLeadTime, TotalCost, TruckCostRate, LineCostRate, HoldingCostRate, BackorderCostRate,
        ShortageCostRate, StockValue,
    ];

    /// <summary>The summed mean stock of some items, given by their indices.</summary>
    public static Measure<SimulationResult> StockOf(IEnumerable<int> items)
    {
        int[] members = [.. items];
        return OfRun("group_stock", "Group's stock", run => members.Sum(item => run.Items[item].MeanStock));
    }

    /// <summary>The summed <see cref="StockAtTarget"/> of some items, given by their indices.</summary>
    public static Measure<SimulationResult> StockAtTargetOf(IEnumerable<int> items)
    {
        int[] members = [.. items];
        return Pooled<SimulationResult>(
            "group_stock_at_target",
            "Group's stock at the targets",
            result => SumAtTargets(members.Select(item => result.Items[item]), (_, at) => at.Stock));
    }
}
