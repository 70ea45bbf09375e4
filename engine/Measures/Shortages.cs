using FullTruckload.Sim.Expectations;

namespace FullTruckload.Sim.Measures;

/// <summary>Gives the measures that are made of shortages intervals that allow for how few there may be.</summary>
internal static class Shortages
{
    /// <summary>A position that was never seen is taken to add this share of a shortage to those expected.</summary>
    private const double OfAPosition = 0.25;

    public static Statistic OfUnits(ItemResult item, Statistic share) =>
        WithTableError(item.Result, share.OfRareEvents(ShareOfOne(item)), 1 - share.Value);

    /// <summary>Stock is the level, less the mean shortfall, plus the backorders.</summary>
    public static Statistic OfStock(ItemResult item, Statistic stock) => item.Result.Estimator == Estimator.Counted
        ? stock
        : WithTableError(item.Result, stock, TabulatedBackorders(item));

    public static Statistic OfAllStock(SimulationResult result, Statistic stock) =>
        result.Estimator == Estimator.Counted
            ? stock
            : WithTableError(result, stock, result.Items.Sum(TabulatedBackorders));

    /// <summary>
    /// The amount of which the error in expected backorders is a share. They bend sharply at a position of 0, so the
    /// bin that holds it adds an error that goes with the misses, even where backorders are few.
    /// </summary>
    public static double TabulatedBackorders(ItemResult item) => item.Item.HasDemand
        ? item.Mean(totals => totals.MeanBackorders + item.Item.SizeMean * (1 - totals.FillRate ?? 0)).Value
        : 0;

    /// <summary>Allows for the error of the tables, in a value that holds this amount of expected shortages.</summary>
    public static Statistic WithTableError(SimulationResult result, Statistic value, double amount) =>
        result.Estimator == Estimator.Counted
            ? value
            : value.WithUnseenVariance(ShortageTable.RelativeError * ShortageTable.RelativeError * amount * amount);

    /// <summary>The units that one more shortage than was seen would add.</summary>
    /// <remarks>An expected shortage is a low position, which costs at most the demand while it lasts.</remarks>
    public static double OneMore(SimulationResult result, int index)
    {
        Item item = result.Scenario.Items[index];
        return result.Estimator == Estimator.Counted
            ? item.BurstSize
            : Math.Min(OfAPosition * item.BurstSize, item.SizeMean * result.Exposures[index]);
    }

    public static Statistic OfLines(ItemResult item, Statistic share) =>
        share.OfRareEvents(Math.Min(item.Item.BurstLines / item.Lines, 1));

    public static Statistic OfAllUnits(SimulationResult result, Statistic share) =>
        WithTableError(result, share.OfRareEvents(ShareOfOne(result)), 1 - share.Value);

    /// <summary>A missed unit waits as long as those seen did, or else half a lead time and cycle.</summary>
    public static Statistic OfBackorders(ItemResult item, Statistic mean)
    {
        SimulationResult result = item.Result;
        if (result.Scenario.LosesSales)
        {
            return mean;
        }

        double missed = item.Mean(totals => totals.UnitsDemanded - totals.UnitsServed).Value * result.ReplicationCount;
        double cycle = result.TotalTime / Trucks(result);
        double wait = missed > 0 && mean.Value > 0
            ? mean.Value * result.TotalTime / missed
            : (result.Scenario.LeadTimeOf(item.Item) + cycle) / 2;
        double oneMore = OneMore(result, item.Index) * wait / result.TotalTime;
        return OfStock(item, mean.OfRareEvents(mean.Value, oneMore));
    }

    /// <summary>A cost that includes that of backorders is as unsure as they are.</summary>
    public static Statistic OfBackorderCost(SimulationResult result, Statistic cost) =>
        cost.WithUnseenVariance(result.Items.Where(item => item.Item.BackorderCost > 0).Sum(item =>
        {
            Statistic plain = item.Mean(totals => totals.MeanBackorders);
            double price = item.Item.BackorderCost.GetValueOrDefault();
            return price * price * (OfBackorders(item, plain).Variance - plain.Variance);
        }));

    /// <summary>Likewise for the cost of the units missed.</summary>
    public static Statistic OfShortageCost(SimulationResult result, Statistic cost) =>
        cost.WithUnseenVariance(result.Items.Where(item => item.Item.ShortageCost > 0).Sum(item =>
        {
            Statistic plain = item.Mean(totals => totals.UnitsMissed / result.Replications[0].Length);
            double price = item.Item.ShortageCost.GetValueOrDefault();
            Statistic wide = WithTableError(
                result, plain.OfRareEvents(plain.Value, OneMore(result, item.Index) / result.TotalTime), plain.Value);
            return price * price * (wide.Variance - plain.Variance);
        }));

    public static Statistic OfTotalCost(SimulationResult result, Statistic cost) =>
        OfShortageCost(result, OfBackorderCost(result, cost));

    /// <summary>It can be as rare for a truck to lack an item, or to carry more than one.</summary>
    public static Statistic OfItemsPerTruck(SimulationResult result, Statistic mean)
    {
        int items = result.Scenario.Items.Count(item => item.HasDemand);
        double amount = Math.Max(Math.Min(items - mean.Value, mean.Value - 1), 0);
        return items > 1 ? mean.OfRareEvents(amount, oneEvent: 1 / Trucks(result)) : mean;
    }

    /// <summary>The share of an item's expected units that one shortage takes.</summary>
    public static double ShareOfOne(ItemResult item) =>
        Math.Min(OneMore(item.Result, item.Index) / (item.Item.DemandRate * item.Result.TotalTime), 1);

    /// <summary>Likewise of all items' units.</summary>
    public static double ShareOfOne(SimulationResult result)
    {
        double rate = result.Scenario.Items.Sum(item => item.DemandRate);
        double burst = result.Items.Sum(item => item.Item.DemandRate * OneMore(result, item.Index)) / rate;
        return Math.Min(burst / (rate * result.TotalTime), 1);
    }

    private static double Trucks(SimulationResult result) =>
        Math.Max(result.Replications.Sum(run => run.Trucks.Count), 1);
}
