using FullTruckload.Sim.Expectations;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Numerics;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Measures;

/// <summary>
/// Compares expected misses and stock with those that the same runs counted. The two share only the trucks and the
/// demands, so a fault in the tables, or in what they assume, shows here.
/// </summary>
internal static class CountCheck
{
    /// <summary>The chance of a false alarm, in each comparison, is below about this.</summary>
    private const double Chance = 1e-8;

    public static IEnumerable<string> Of(SimulationResult result)
    {
        if (result.Estimator == Estimator.Counted || result.ReplicationCount < 2)
        {
            return [];
        }

        // Student's density falls as (1 + t² / ν)^(−ν / 2) or faster, which bounds its tail.
        double freedom = Math.Min(result.ReplicationCount - 1, 1000);
        double limit = freedom * (ScalarMath.Exp(-2 * ScalarMath.Log(Chance) / freedom) - 1);
        bool IsOff(Statistic gap) => gap.Value * gap.Value > limit * gap.Variance;

        ItemResult[] items = [.. result.Items.Where(item => item.Item.HasDemand)];
        (Statistic Missed, Statistic Stock)[] gaps = Array.ConvertAll(items, Gaps);
        Item[] off =
            [.. items.Where((_, i) => IsOff(gaps[i].Missed) || IsOff(gaps[i].Stock)).Select(each => each.Item)];
        bool isTotalOff = IsOff(gaps.Select(gap => gap.Missed).Aggregate((sum, next) => sum + next))
            || IsOff(gaps.Select(gap => gap.Stock).Aggregate((sum, next) => sum + next));
        return off.Length > 0 || isTotalOff
            ?
            [
                "expected and counted shortages or stock differ beyond chance for "
                    + (off.Length > 0 ? Wording.Items(off) : "all items together")
                    + ", which is a fault in the engine; use estimator counted, and please report it",
            ]
            : [];
    }

    /// <summary>
    /// Counted less expected, in units and in mean stock. Runs that meet few demands or few shortages scatter less than
    /// they might, so the variance has that of independent ones added.
    /// </summary>
    private static (Statistic Missed, Statistic Stock) Gaps(ItemResult item)
    {
        (SimulationResult result, Item own) = (item.Result, item.Item);
        Statistic Gap(Func<ItemTotals, double> total, double amount, double ofOne)
        {
            double error = ShortageTable.RelativeError * amount;
            return (item.MeanCount(total) - item.Mean(total)).WithUnseenVariance(
                (amount + ofOne) * ofOne + error * error);
        }

        double leadTime = result.Scenario.LeadTimeOf(own);
        double lacking = own.DemandRate * leadTime + Shortages.TabulatedBackorders(item) + 1e-3 * own.SizeMean;
        double missed = item.Mean(totals => totals.UnitsMissed).Value;
        return (
            Gap(totals => totals.UnitsMissed, missed, own.BurstSize / result.ReplicationCount),
            Gap(totals => totals.MeanStock, lacking, own.BurstSize * leadTime / result.TotalTime));
    }
}
