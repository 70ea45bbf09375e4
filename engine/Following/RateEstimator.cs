using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Following;

/// <summary>
/// Turns the items' records into outlooks. An item's rate lies between its usual and its recent one, as far towards
/// the recent as noise cannot explain. So on steady demand it is the long mean, and on drifting demand the short one.
/// </summary>
/// <remarks>
/// One item's days say little, so all items together show how far rates drift, and how lumpy demand is.
/// </remarks>
internal sealed class RateEstimator(int items)
{
    /// <summary>
    /// An item's recent rate gets weight, even if no other item drifts, once it is this many standard errors from its
    /// usual rate.
    /// </summary>
    private const double OwnChange = 2.5;

    /// <summary>
    /// Turns the variance of the gap between recent and usual rates into the variance of the drift. The usual rate
    /// partly follows a drift, so the gap shows only about half of it.
    /// </summary>
    private const double DriftPerDifference = 2;

    /// <summary>
    /// Added to each item's noise when items are weighted to estimate the drift, so that no very steady item dominates
    /// the estimate.
    /// </summary>
    private const double LeastNoise = 0.05;

    /// <summary>
    /// An item has stopped selling if it has had no demand for more than this many days, and more than this many bursts
    /// of demand were expected in that time.
    /// </summary>
    private const double SilentDays = 28, SilentBursts = 10;

    // Slowly fading sums over days. The first pair has the squared relative change in total demand, and the part
    // expected from noise. The second has the items' squared changes beyond the total's and beyond noise, and their
    // weights.
    private (double Squares, double Noise) _common;
    private (double Squares, double Weight) _own;

    public Outlook[] Outlooks { get; } = new Outlook[items];

    /// <summary>From 0 on steady demand to 1, where the recent rates have half the weight or more.</summary>
    public double Unsteadiness { get; private set; }

    /// <summary>Call it once for each day of trade.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(ItemRecord[] records)
    {
        (double change, double scv) = OfAll(records);
        double drift = DriftOfItems(records, change);
        double commonWeight = Memory.Credibility(_common.Squares, _common.Noise);
        double factor = 1 + (change - 1) * commonWeight;

        (double total, double weighted) = (0, 0);
        for (int item = 0; item < records.Length; item++)
        {
            ref readonly ItemRecord record = ref records[item];
            if (record.IsKnown)
            {
                (double usual, double noise) = (record.Usual.Rate * factor, record.Noise);
                double weight = Math.Max(drift > 0 ? drift / (drift + noise) : 0, OwnWeight(record, usual));
                Outlooks[item] = OutlookOf(record, usual + weight * (record.Recent.Rate - usual), scv);
                (total, weighted) = (total + Outlooks[item].Rate, weighted + Outlooks[item].Rate * weight);
            }
        }

        Unsteadiness = Math.Min(2 * Math.Max(commonWeight, total > 0 ? weighted / total : 0), 1);
    }

    /// <summary>
    /// The weight of the recent rate, judged by this item alone. Bursts make a rate look too high far more often than
    /// too low, so the noise is taken at the higher of the two rates.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double OwnWeight(in ItemRecord record, double usual)
    {
        double ratio = record.Recent.Rate / usual;
        return Memory.Credibility(
            (ratio - 1) * (ratio - 1), OwnChange * OwnChange * record.Noise * Math.Max(ratio, 1));
    }

    /// <summary>A higher rate brings both more orders and larger ones, so the dispersion rises as its root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Outlook OutlookOf(in ItemRecord record, double rate, double commonScv)
    {
        double usual = record.Usual.Rate;
        double dispersion = record.Evidence * record.Dispersion + (1 - record.Evidence) * commonScv * record.MeanSize;
        bool hasStopped = record.Silence > SilentDays && record.Silence * usual > SilentBursts * record.Dispersion;
        return new Outlook(hasStopped ? 0 : rate, usual, dispersion * Math.Sqrt(rate / usual), record.MeanSize);
    }

    /// <summary>
    /// The ratio of recent to usual rate for all items together, and a typical item's dispersion divided by its mean
    /// order size.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Change, double Scv) OfAll(ItemRecord[] records)
    {
        // Leave out new items: their estimated rates rise as they are learnt, which says nothing of the other items.
        double longest = 0;
        foreach (ref readonly ItemRecord record in records.AsSpan())
        {
            longest = double.MaxNative(longest, record.Usual.Days);
        }

        double established = Math.Min(2 * SilentDays, longest / 2);
        (double recent, double usual, double noise, double roots, double evidence) = (0, 0, 0, 0, 0);
        foreach (ref readonly ItemRecord record in records.AsSpan())
        {
            if (record.IsKnown && record.Usual.Days >= established)
            {
                (recent, usual) = (recent + record.Recent.Rate, usual + record.Usual.Rate);
                noise += record.Dispersion * record.Usual.Rate * record.Recent.Noise;

                // A mean of roots, so that the lumpiest items do not set it.
                roots += record.Evidence * Math.Sqrt(record.Dispersion / record.MeanSize);
                evidence += record.Evidence;
            }
        }

        double change = recent / usual;
        _common = (
            _common.Squares * Memory.Long + (change - 1) * (change - 1),
            _common.Noise * Memory.Long + noise / (usual * usual));
        return (change, evidence > 0 ? roots * roots / (evidence * evidence) : 0);
    }

    /// <summary>The variance of the items' relative changes, beyond the total's change and beyond noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double DriftOfItems(ItemRecord[] records, double change)
    {
        _own = (_own.Squares * Memory.Long, _own.Weight * Memory.Long);
        foreach (ref readonly ItemRecord record in records.AsSpan())
        {
            if (record.IsKnown)
            {
                double noise = record.Noise;
                double own = record.Recent.Rate / (record.Usual.Rate * change) - 1;
                double expected = noise * Math.Max(1 - record.Usual.Noise / record.Recent.Noise, 0);
                double weight = 1 / ((noise + LeastNoise) * (noise + LeastNoise));
                _own = (_own.Squares + weight * (own * own - expected), _own.Weight + weight);
            }
        }

        return DriftPerDifference * Math.Max(_own.Squares / _own.Weight, 0);
    }
}
