using FullTruckload.Sim.Experiments.Orders;

namespace FullTruckload.Sim.Experiments.Fitting;

/// <summary>
/// Finds the lines that would set an item's level by themselves: those at least twenty times its other lines' mean
/// that also outweigh either all those together, or an average day of all items.
/// </summary>
/// <param name="days">
/// The length of the history in days. Fewer lines than this can exceed an average day's demand, so only this many of
/// the largest are kept.
/// </param>
internal sealed class GiantSearch(int days)
{
    /// <summary>
    /// A giant is at least this multiple of the mean of its item's other lines. Having half the item's units is not
    /// enough, since among a few ordinary lines one often does.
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

    /// <summary>
    /// The giants that exceed an average day's demand of all items. The samples must already hold all demands.
    /// </summary>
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
