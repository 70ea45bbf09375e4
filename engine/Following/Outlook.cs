namespace FullTruckload.Sim.Following;

/// <summary>What an item's demand is taken to be, from now on.</summary>
/// <param name="Rate">Units on an average day. It is 0 if the item has stopped selling, or not yet begun.</param>
/// <param name="UsualRate">The same over the last months.</param>
/// <param name="Dispersion">The variance of a day's units over their mean.</param>
/// <param name="MeanSize">Units in an order line.</param>
internal readonly record struct Outlook(double Rate, double UsualRate, double Dispersion, double MeanSize)
{
    /// <summary>
    /// The item with demand of this rate and variance. Its lines come at random, unless demand is too even for that.
    /// </summary>
    public Item Describe(Item item)
    {
        double scv = Rate > 0 ? Math.Min(Dispersion / MeanSize, Setting.SizeScv.Maximum) : 0;
        return item with
        {
            InterarrivalMean = Rate > 0 ? MeanSize / Rate : 1,
            InterarrivalScv = Math.Min(scv, 1),
            SizeMean = Rate > 0 ? MeanSize : 0,
            SizeScv = Math.Max(scv - 1, 0),
            SizeDistribution = SizeDistribution.TwoMoment,
            SizeTable = null,
            DemandStart = DemandStart.Random,
        };
    }
}
