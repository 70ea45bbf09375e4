using FullTruckload.Sim.Simulation;
using static FullTruckload.Sim.Experiments.Results.Varies;

namespace FullTruckload.Sim.Experiments.Results;

/// <summary>One of the three result tables: its file, what it has a row for, and its columns.</summary>
internal sealed record ResultTable(string FileName, Varies Rows, IReadOnlyList<Field> Fields)
{
    private static readonly NumberField ReplicationNumber =
        new(Columns.Replication, ByReplication, row => row.ReplicationIndex + 1);

    public static ResultTable Items { get; } = new("items.parquet", ByReplication | ByItem,
    [
        .. SettingFields.OfRun,
        ReplicationNumber,
        .. SettingFields.OfItem,
        OfItemRun(Columns.FillRate, item => item.FillRate),
        OfItemRun(Columns.LineFillRate, item => item.LineFillRate),
        OfItemRun(Columns.MeanStock, item => item.MeanStock),
        OfItemRun(Columns.MeanBackorders, item => item.MeanBackorders),
        OfItemRun(Columns.UnitsDemanded, item => item.UnitsDemanded),
        OfItemRun(Columns.UnitsServed, item => item.UnitsServed),
        OfItemRun(Columns.LinesDemanded, item => item.LinesDemanded),
        OfItemRun(Columns.LinesServed, item => item.LinesServed),
    ]);

    public static ResultTable Runs { get; } = new("runs.parquet", ByReplication,
    [
        .. SettingFields.OfRun,
        ReplicationNumber,
        .. SettingFields.CommonToItems,
        OfRun(Columns.OverallFillRate, run => run.UnitsDemanded > 0 ? run.UnitsServed / run.UnitsDemanded : null),
        OfRun(Columns.TotalStock, run => run.TotalStock),
        OfRun(Columns.TruckRate, run => run.Trucks.Count / run.Length),
        OfRun(Columns.CycleMean, run => PerTruck(run, run.Trucks.Cycles)),
        OfRun(Columns.CycleScv, run => CycleScv(run.Trucks)),
        OfRun(Columns.ItemsPerTruck, run => PerTruck(run, run.Trucks.Lines)),
        OfRun(Columns.Utilisation, run => PerTruck(run, run.Trucks.Loads)),
        new NumberField(
            Columns.SecondUtilisation,
            ByReplication,
            row => row.Outcome.Scenario.SecondCapacity is null
                ? null
                : PerTruck(row.Replication, row.Replication.Trucks.SecondLoads)),
        OfRun(Columns.RealisedLeadTime, run => PerTruck(run, run.Trucks.LeadTimes)),
        CostOfRun(Columns.TotalCost, parts => parts.Total),
        CostOfRun(Columns.TruckCostRate, parts => parts.Trucks),
        CostOfRun(Columns.LineCostRate, parts => parts.Lines),
        CostOfRun(Columns.HoldingCostRate, parts => parts.Holding),
        CostOfRun(Columns.BackorderCostRate, parts => parts.Backorders),
        OfRun(Columns.UnitsDemanded, run => run.UnitsDemanded),
        OfRun(Columns.UnitsServed, run => run.UnitsServed),
        OfRun(Columns.Trucks, run => run.Trucks.Count),
        OfRun(Columns.Duration, run => run.Length),
    ]);

    public static ResultTable Summary { get; } = new("summary.parquet", ByItem,
    [
        .. SettingFields.OfRun,
        .. SettingFields.OfItem,
        OfItem(Columns.FillRate, row => row.Item.FillRate),
        OfItem(Columns.LineFillRate, row => row.Item.LineFillRate),
        OfItem(Columns.MeanStock, row => row.Item.MeanStock),
        OfItem(Columns.MeanBackorders, row => row.Item.MeanBackorders),
        OfItem(Columns.UnitsDemanded, row => row.Item.UnitsDemanded),
        OfItem(Columns.UnitsServed, row => row.Item.UnitsServed),
        Overall(Columns.OverallFillRate, row => row.Result.OverallFillRate),
        Overall(Columns.TotalStock, row => row.Result.TotalStock),
        Overall(Columns.TruckRate, row => row.Result.TruckRate),
        Overall(Columns.CycleMean, row => row.Result.CycleMean),
        Overall(Columns.CycleScv, row => row.Result.CycleScv),
        Overall(Columns.ItemsPerTruck, row => row.Result.ItemsPerTruck),
        Overall(Columns.Utilisation, row => row.Result.Utilisation),
        Overall(Columns.SecondUtilisation, row => row.Result.SecondUtilisation),
        Overall(Columns.RealisedLeadTime, row => row.Result.RealisedLeadTime),
        Overall(Columns.TotalCost, row => row.Result.Costs?.Total),
        Overall(Columns.TruckCostRate, row => row.Result.Costs?.Trucks),
        Overall(Columns.LineCostRate, row => row.Result.Costs?.Lines),
        Overall(Columns.HoldingCostRate, row => row.Result.Costs?.Holding),
        Overall(Columns.BackorderCostRate, row => row.Result.Costs?.Backorders),
        OfItem(Columns.Deviation, row => row.Outcome.Deviation(row.ItemIndex)),
        Overall(Columns.DeviationAverage, row => row.Outcome.Deviations.Average),
        new NumberField(Columns.DeviationMax, ByOutcome, row => row.Outcome.Deviations.Above),
        new NumberField(Columns.DeviationMin, ByOutcome, row => row.Outcome.Deviations.Below),
        Overall(Columns.DeviationOfMean, row => row.Outcome.Deviations.OfMean),
        OfItem(Columns.FillRateDifference, row => row.Outcome.FillRateDifference(row.ItemIndex)),
        OfItem(Columns.StockDifference, row => row.Outcome.StockDifference(row.ItemIndex)),
        OfItem(Columns.GroupStockDifference, row => row.Outcome.GroupStockDifference(row.ItemIndex)),
        Overall(Columns.TotalStockDifference, row => row.Outcome.TotalStockDifference),
        Overall(Columns.TotalCostDifference, row => row.Outcome.TotalCostDifference),
    ]);

    public static IReadOnlyList<ResultTable> All { get; } = [Items, Runs, Summary];

    /// <summary>The rows that an outcome has in this table.</summary>
    public IEnumerable<RowKey> RowsOf(Outcome outcome)
    {
        int replications = Rows.HasFlag(ByReplication) ? outcome.Replications.Count : 1;
        int items = Rows.HasFlag(ByItem) ? outcome.Result.Items.Count : 1;
        for (int replication = 0; replication < replications; replication++)
        {
            for (int item = 0; item < items; item++)
            {
                yield return new RowKey(outcome, replication, item);
            }
        }
    }

    private static double? PerTruck(Replication run, double total) =>
        run.Trucks.Count > 0 ? total / run.Trucks.Count : null;

    private static double? CycleScv(TruckTotals trucks) => trucks is { Count: > 1, Cycles: > 0 }
        ? Math.Max(trucks.Count * trucks.SquaredCycles / (trucks.Cycles * trucks.Cycles) - 1, 0)
        : null;

    private static NumberField OfItemRun(ColumnInfo column, Func<ItemTotals, double?> value) =>
        new(column, ByReplication | ByItem, row => value(row.Totals));

    private static NumberField OfRun(ColumnInfo column, Func<Replication, double?> value) =>
        new(column, ByReplication, row => value(row.Replication));

    private static NumberField CostOfRun(ColumnInfo column, Func<CostParts, double> part) =>
        new(
            column,
            ByReplication,
            row => row.Result.Costs is { } costs ? part(costs.Replications[row.ReplicationIndex]) : null);

    private static EstimateField OfItem(ColumnInfo column, Func<RowKey, Estimate?> value) => new(column, ByItem, value);

    private static EstimateField Overall(ColumnInfo column, Func<RowKey, Estimate?> value) =>
        new(column, ByOutcome, value);
}
