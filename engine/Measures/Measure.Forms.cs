using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim;

// The forms that a measure's formula takes.
public abstract partial class Measure
{
    /// <summary>An item's total, or the ratio of two. A ratio is pooled as total over total.</summary>
    private static Measure<ItemResult> OfItem(
        string name, string label, Func<ItemTotals, double> total, Func<ItemTotals, double>? per = null) => new(
        name,
        label,
        item => per is null ? item.Mean(total) : item.Mean(total) / item.Mean(per),
        (item, run) => total(item.TotalsIn(run)) / (per?.Invoke(item.TotalsIn(run)) ?? 1));

    /// <summary>As <see cref="OfItem"/>, from what occurred, whatever the estimator.</summary>
    private static Measure<ItemResult> Counted(
        string name, string label, Func<ItemTotals, double> total, Func<ItemTotals, double>? per = null) => new(
        name,
        label,
        item => per is null ? item.MeanCount(total) : item.MeanCount(total) / item.MeanCount(per),
        (item, run) => total(item.CountsIn(run)) / (per?.Invoke(item.CountsIn(run)) ?? 1));

    /// <summary>As <see cref="OfItem"/>, for all items together.</summary>
    private static Measure<SimulationResult> OfRun(
        string name, string label, Func<Replication, double> total, Func<Replication, double>? per = null) => new(
        name,
        label,
        result => per is null ? result.Mean(total) : result.Mean(total) / result.Mean(per),
        (result, run) => total(result.Replications[run]) / (per?.Invoke(result.Replications[run]) ?? 1));

    private static Measure<SimulationResult> PerTruck(string name, string label, Func<TruckTotals, double> total) =>
        OfRun(name, label, run => total(run.Trucks), per: run => run.Trucks.Count);

    /// <summary>The same measure, with the interval of one that is made of <see cref="Shortages"/>.</summary>
    private static Measure<T> Rare<T>(Func<T, Statistic, Statistic> widen, Measure<T> measure) => new(
        measure.Name,
        measure.Label,
        result => measure.Pool(result) is { } pooled ? widen(result, pooled) : null,
        measure.Of);

    private static Measure<SimulationResult> Cost(string name, string label, Func<CostParts, double> part) => new(
        name,
        label,
        result => result.Costs is { } costs ? Statistic.Mean(costs.Replications, part) : null,
        (result, run) => result.Costs is { } costs ? part(costs.Replications[run]) : null);

    /// <summary>A measure that has no formula for one replication, and so gives its linear part there.</summary>
    private static Measure<T> Pooled<T>(string name, string label, Func<T, Statistic?> pool) =>
        new(name, label, pool, (result, run) => pool(result)?.InReplication(run));

    /// <summary>Null unless the levels were calibrated.</summary>
    private static Statistic? SumAtTargets(IEnumerable<ItemResult> items, Func<Item, AtTarget, Statistic> term) =>
        items.Select(item => item.AtTarget is { } at ? term(item.Item, at) : (Statistic?)null)
            .DefaultIfEmpty()
            .Aggregate((sum, next) => sum + next);

    private static Statistic? PoolCostAtTargets(SimulationResult result) => result.Costs is null
        ? null
        : TruckCostRate.Pool(result) + LineCostRate.Pool(result) + SumAtTargets(
            result.Items, (item, at) => at.Stock * (item.HoldingCost ?? 0) + at.Backorders * (item.BackorderCost ?? 0)
                + at.MissedRate * (item.ShortageCost ?? 0));

    private static Statistic WeighedStock(
        SimulationResult result, double[] weights, Func<Replication, ItemTotals[]> totals) =>
        result.Mean(run => totals(run).Select((item, i) => weights[i] * item.MeanStock).Sum());

    private static Statistic? PoolStockSaving(SimulationResult result) =>
        AtAim.Even(result) is { } even ? (result.Mean(_ => 1) - AtAim.Best(result).Stock / even.Stock) * 100 : null;

    private static Statistic? PoolFillRateGain(SimulationResult result) =>
        AtAim.Even(result) is { } even ? AtAim.Best(result).FillRate - even.FillRate : null;

    /// <summary>Turns a share of the capacity that is used into one of the whole.</summary>
    private static Measure<SimulationResult> OfCapacity(Measure<SimulationResult> measure)
    {
        static double Used(SimulationResult result) => result.Scenario.CapacityUsed / result.Scenario.Capacity ?? 1;
        return new(
            measure.Name,
            measure.Label,
            result => measure.Pool(result) * Used(result),
            (result, run) => measure.Of(result, run) * Used(result));
    }

    private static Measure<SimulationResult> FromTargets(
        string name, string label, Func<Deviations, Statistic> pick, bool hasInterval = true)
    {
        Statistic? Pool(SimulationResult result) => result.Deviations is { } all ? pick(all) : null;
        return new(name, label, Pool, (result, run) => Pool(result.Only(run))?.Value) { HasInterval = hasInterval };
    }

    private static Measure<T> OnlyWhere<T>(Func<T, bool> applies, Measure<T> measure) => new(
        measure.Name,
        measure.Label,
        result => applies(result) ? measure.Pool(result) : null,
        (result, run) => applies(result) ? measure.Of(result, run) : null);

    private static Statistic? PoolCycleScv(SimulationResult result)
    {
        Statistic? mean = CycleMean.Pool(result);
        Statistic meanSquare = result.Mean(run => run.Trucks.SquaredCycles) / result.Mean(run => run.Trucks.Count);
        return result.Replications.Sum(run => run.Trucks.Count) > 1
            ? (meanSquare / (mean * mean) - 1)?.AtLeast(0)
            : null;
    }
}
