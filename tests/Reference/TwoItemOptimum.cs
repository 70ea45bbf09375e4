using MathNet.Numerics.Distributions;

namespace FullTruckload.Tests.PlainReference;

/// <summary>
/// The least cost of any policy for two items with Poisson unit demand, by value iteration on their inventory
/// positions. Where trucks are free each carries exactly the capacity, and otherwise any whole load up to it.
/// </summary>
internal static class TwoItemOptimum
{
    private const int Lowest = -12, Count = 64;

    public static double Of(Scenario scenario)
    {
        double[] rates = [.. scenario.Items.Select(item => item.DemandRate)];
        double[][] costs = [.. scenario.Items.Select(item => CostRates(item, scenario.LeadTime))];
        (int capacity, double truck) = ((int)scenario.Capacity, scenario.TruckCost ?? 0);
        (var value, var decided) = (new double[Count, Count], new double[Count, Count]);
        while (true)
        {
            // From the top down, so that a second truck is already counted. At the lowest position one must leave.
            for (int x = Count - 1; x >= 0; x--)
            {
                for (int y = Count - 1; y >= 0; y--)
                {
                    double best = x > 0 && y > 0 ? value[x, y] : 1e9;
                    for (int load = truck > 0 ? 1 : capacity; load <= capacity; load++)
                    {
                        for (int own = Math.Max(y + load - Count + 1, 0); own <= load && x + own < Count; own++)
                        {
                            best = Math.Min(best, truck + decided[x + own, y + load - own]);
                        }
                    }

                    decided[x, y] = best;
                }
            }

            // Half steps, since the total position goes round in a cycle.
            (double least, double most) = (double.MaxValue, double.MinValue);
            for (int x = 1; x < Count; x++)
            {
                for (int y = 1; y < Count; y++)
                {
                    double next =
                        costs[0][x] + costs[1][y] + rates[0] * decided[x - 1, y] + rates[1] * decided[x, y - 1];
                    double change = next / rates.Sum() - value[x, y];
                    (least, most) = (Math.Min(least, change), Math.Max(most, change));
                    value[x, y] += change / 2;
                }
            }

            if (most - least < 1e-7)
            {
                return most * rates.Sum();
            }
        }
    }

    /// <summary>What each position costs per unit of time, a lead time later.</summary>
    private static double[] CostRates(Item item, double leadTime) =>
    [
        .. Enumerable.Range(Lowest, Count).Select(position => Enumerable.Range(0, 100).Sum(demand =>
            (leadTime > 0 ? Poisson.PMF(item.DemandRate * leadTime, demand) : demand == 0 ? 1 : 0)
            * Math.Max(item.HoldingCost.Value * (position - demand), item.BackorderCost.Value * (demand - position)))),
    ];
}
