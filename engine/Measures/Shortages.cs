namespace FullTruckload.Sim.Measures;

/// <summary>Gives the measures that are made of shortages intervals that allow for how few there may be.</summary>
internal static class Shortages
{
    public static Statistic OfUnits(ItemResult item, Statistic share) => share.OfRareEvents(ShareOfOne(item));

    public static Statistic OfLines(ItemResult item, Statistic share) =>
        share.OfRareEvents(Math.Min(item.Item.BurstLines / item.Lines, 1));

    public static Statistic OfAllUnits(SimulationResult result, Statistic share)
    {
        IReadOnlyList<Item> items = result.Scenario.Items;
        double rate = items.Sum(item => item.DemandRate);
        double burst = items.Sum(item => item.DemandRate * item.BurstSize) / rate;
        return share.OfRareEvents(Math.Min(burst / (rate * result.TotalTime), 1));
    }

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
        return mean.OfRareEvents(mean.Value, item.Item.BurstSize * wait / result.TotalTime);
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
            Statistic wide = plain.OfRareEvents(plain.Value, item.Item.BurstSize / result.TotalTime);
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
        Math.Min(item.Item.BurstSize / (item.Item.DemandRate * item.Result.TotalTime), 1);

    private static double Trucks(SimulationResult result) =>
        Math.Max(result.Replications.Sum(run => run.Trucks.Count), 1);
}
