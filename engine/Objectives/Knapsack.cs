namespace FullTruckload.Sim.Objectives;

/// <summary>Takes one place on each item's offer, so that the gains reach a need at the least price.</summary>
/// <remarks>
/// If every offer were convex, one price for a unit of gain would settle all items. Offers are not, so each is replaced
/// by its lower hull, on which just one item ends between two corners. Branch and bound then cuts that item's range in
/// two, until the best places found are as good as any hull allows. With many items the first hull is close enough.
/// </remarks>
internal static class Knapsack
{
    /// <summary>A share of the price that is not worth looking for.</summary>
    private const double Gap = 1e-6;

    /// <summary>Branches times items. Past it, the best so far is taken.</summary>
    private const int MostWork = 10_000;

    /// <summary>Each item's place. If the need cannot be met, each item's last.</summary>
    public static double[] Solve(ItemOffer[] offers, double need)
    {
        double[] best = Array.ConvertAll(offers, offer => offer.Points.Length - 1.0);
        double least = double.PositiveInfinity;
        bool MayGain(double bound) => least - bound > Gap * Math.Abs(bound);

        var branches = new PriorityQueue<Hull[], double>();
        branches.Enqueue(Array.ConvertAll(offers, offer => new Hull(offer, 0, offer.Points.Length - 1)), 0);
        for (int work = 0; work < MostWork && branches.TryDequeue(out Hull[]? hulls, out double bound);)
        {
            work += offers.Length;
            if (MayGain(bound) && Relax(hulls, need) is var (places, open, lowest))
            {
                double price = offers.Zip(places, (offer, place) => offer.PriceAt(place)).Sum();
                (best, least) = price < least ? (places, price) : (best, least);
                foreach (Hull part in open >= 0 && MayGain(lowest) ? hulls[open].Split(places[open]) : [])
                {
                    branches.Enqueue([.. hulls[..open], part, .. hulls[(open + 1)..]], lowest);
                }
            }
        }

        return best;
    }

    /// <summary>
    /// Places that meet the need, the item that lies between two corners, if any, and the least price on the hulls.
    /// Null if the need cannot be met.
    /// </summary>
    private static (double[] Places, int Open, double Lowest)? Relax(Hull[] hulls, double need)
    {
        double GainAt(double rate) => hulls.Sum(hull => hull.Corner(hull.CornersBelow(rate)).Gain);
        if (GainAt(double.PositiveInfinity) < need)
        {
            return null;
        }

        // The bits of doubles above 0 rise with them, so bisecting those finds the highest rate that falls short.
        (long low, long high) = (0, BitConverter.DoubleToInt64Bits(double.PositiveInfinity));
        while (high - low > 1)
        {
            long middle = low + (high - low) / 2;
            (low, high) = GainAt(BitConverter.Int64BitsToDouble(middle)) < need ? (middle, high) : (low, middle);
        }

        (double below, double above) = (BitConverter.Int64BitsToDouble(low), BitConverter.Int64BitsToDouble(high));
        (double[] places, int open, double lowest) = (new double[hulls.Length], -1, 0);
        double lack = need - GainAt(below);
        foreach ((int item, Hull hull) in hulls.Index())
        {
            (int from, int to) = (hull.CornersBelow(below), hull.CornersBelow(above));
            double step = hull.Corner(to).Gain - hull.Corner(from).Gain;
            double taken = Math.Clamp(lack, 0, step);
            places[item] = taken == 0 ? hull.Index(from) : hull.PlaceOf(hull.Corner(from).Gain + taken, from, to);
            (open, lack) = (taken > 0 && taken < step ? item : open, lack - taken);
            lowest += hull.Corner(from).Price + taken * below;
        }

        return (places, open, lowest);
    }
}
