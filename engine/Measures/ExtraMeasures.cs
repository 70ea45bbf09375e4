using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Measures;

/// <summary>The formulas of the cycle service level and the mean wait, pooled and for one replication.</summary>
internal static class ExtraMeasures
{
    public static Statistic? CycleService(ItemResult item)
    {
        if (item.Result.Replications[0].Cycles is null)
        {
            return null;
        }

        Statistic Mean(Func<CycleTotals, double> count) => item.Result.Mean(run => count(run.Cycles![item.Index]));
        Statistic cycles = Mean(own => own.Cycles);
        return (Mean(own => own.Cycles - own.StockOuts) / cycles)
            .OfRareEvents(oneEvent: 1 / (cycles.Value * item.Result.ReplicationCount));
    }

    public static double? CycleService(ItemResult item, int replication) =>
        item.Result.Replications[replication].Cycles?[item.Index] is var (cycles, stockOuts)
            ? (double)(cycles - stockOuts) / cycles
            : null;

    /// <summary>By Little's law: the mean backorders over the units that are backordered per unit of time.</summary>
    public static Statistic? MeanWait(ItemResult item) => item.Result.Scenario.LosesSales
        ? null
        : item.Mean(totals => totals.MeanBackorders) * Length(item) / item.Mean(totals => totals.UnitsMissed);

    public static double? MeanWait(ItemResult item, int replication) => item.Result.Scenario.LosesSales
        ? null
        : item.TotalsIn(replication).MeanBackorders * Length(item) / item.TotalsIn(replication).UnitsMissed;

    private static double Length(ItemResult item) => item.Result.Replications[0].Length;
}
