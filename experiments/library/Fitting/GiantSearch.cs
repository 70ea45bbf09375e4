using FullTruckload.Sim.Experiments.Orders;

namespace FullTruckload.Sim.Experiments.Fitting;

/// <summary>
/// Finds the lines that would set an item's level by themselves: those at least twenty times its other lines' mean
/// that also outweigh either all those together, or an average day of all items.
/// </summary>
/// <param name="days">The length of the history. Fewer lines than that can be above an average day.</param>
internal sealed class GiantSearch(int days)
{
    /// <summary>
    /// Among a few ordinary lines, one often has half the units. It is seldom this many times their mean.
    /// </summary>
    public const double Ratio = 20;

    private readonly PriorityQueue<OrderDemand, double> _largest = new();
    private double _least;

    public void Add(OrderDemand demand)
    {
        if (demand.Quantity > _least)
        {
            _largest.Enqueue(demand, demand.Quantity);
            _least = _largest.Count > days ? _largest.Dequeue().Quantity : 0;
        }
    }

    /// <summary>The giants by an average day, for items whose samples hold all their demands.</summary>
    /// <remarks>An item with too few other lines to go by is compared with the other lines of all items.</remarks>
    public IEnumerable<OrderDemand> Among(ItemSample[] samples)
    {
        (double units, long lines) = (samples.Sum(sample => sample.Units), samples.Sum(sample => sample.Lines));
        OrderDemand[] large =
            [.. _largest.UnorderedItems.Select(each => each.Element).Where(each => each.Quantity > units / days)];
        double commonMean = (units - large.Sum(each => each.Quantity)) / (lines - large.Length);
        return from item in large.GroupBy(each => each.Item)
               let sample = samples[item.Key]
               let others = sample.Lines - item.Count()
               let mean = others >= ItemSample.FewestLines
                   ? (sample.Units - item.Sum(each => each.Quantity)) / others
                   : commonMean
               from demand in item
               where demand.Quantity >= Ratio * mean && lines > 2 * large.Length
               select demand;
    }
}
