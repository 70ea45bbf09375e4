using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Measures;

/// <summary>How far fill rates lie from their targets, over the items that have both.</summary>
/// <param name="Average">
/// Equation (18) of Kiesmüller (2008): the mean absolute deviation, each replication taken alone.
/// </param>
/// <param name="Above">Δmax of equation (19): the most by which a replication exceeds a target.</param>
/// <param name="Below">Δmin of equation (19): the most by which a replication misses one.</param>
/// <param name="OfMean">The mean absolute deviation of the pooled fill rates, which noise inflates far less.</param>
internal sealed record Deviations(Statistic Average, double Above, double Below, Statistic OfMean)
{
    /// <summary>Null if no item has a target and a fill rate.</summary>
    public static Deviations? Of(SimulationResult result)
    {
        ItemResult[] items = [.. result.Items.Where(item => item.Item.TargetFillRate is not null && item.Lines > 0)];
        if (items.Length == 0)
        {
            return null;
        }

        Tally[] tallies = [.. result.Replications.Select(replication => Tally.Of(replication, result.Scenario.Items))];
        Statistic average = Statistic.Mean(tallies, tally => tally.Sum) / Statistic.Mean(tallies, tally => tally.Count);
        Statistic ofMean = items
            .Select(item => Measure.Deviation.Pool(item).GetValueOrDefault())
            .Select(deviation => deviation * (Math.Sign(deviation.Value) / (double)items.Length))
            .Aggregate((sum, term) => sum + term);
        return new Deviations(average, tallies.Max(tally => tally.Above), tallies.Max(tally => tally.Below), ofMean);
    }

    private readonly record struct Tally(int Count, double Sum, double Above, double Below)
    {
        public static Tally Of(Replication replication, IReadOnlyList<Item> items)
        {
            Tally tally = default;
            for (int i = 0; i < items.Count; i++)
            {
                if (replication.Counts[i].FillRate - items[i].TargetFillRate is { } deviation)
                {
                    tally = new Tally(
                        tally.Count + 1,
                        tally.Sum + Math.Abs(deviation),
                        Math.Max(tally.Above, deviation),
                        Math.Max(tally.Below, -deviation));
                }
            }

            return tally;
        }
    }
}
