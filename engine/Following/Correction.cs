namespace FullTruckload.Sim.Following;

/// <summary>
/// What is added to every item's normal quantile. It rises with each unit missed beyond those that the targets allow,
/// and falls with each one spared, so over time the misses come to what is allowed.
/// </summary>
internal sealed class Correction
{
    /// <summary>
    /// Unsteady demand is burstier than any estimate of it, and needs about this much from the start.
    /// </summary>
    private const double ForUnsteadyDemand = 0.7;

    private const double Gain = 0.55;

    /// <summary>On steady demand there is less to correct, and a calm correction holds less stock.</summary>
    private const double CalmestShare = 0.25;

    /// <summary>One day adds at most this, and it stays within the bounds, so that it recovers from any day.</summary>
    private const double MostInADay = 1, Least = -4, Most = 6;

    private double _learnt;

    /// <param name="unsteadiness">See <see cref="RateEstimator.Unsteadiness"/>.</param>
    public double Value(double unsteadiness) => _learnt + ForUnsteadyDemand * unsteadiness;

    /// <summary>Notes a day.</summary>
    /// <param name="excess">The units missed beyond those allowed, in average days of demand.</param>
    /// <param name="allowedShare">The share of an average day's units that the targets allow to be missed.</param>
    /// <param name="delay">The days until a change in the levels shows in the misses.</param>
    /// <param name="unsteadiness">See <see cref="RateEstimator.Unsteadiness"/>.</param>
    public void Learn(double excess, double allowedShare, double delay, double unsteadiness)
    {
        // The fewer misses are allowed, the less a change of the quantile moves them.
        double gain = Gain / (delay * Math.Sqrt(allowedShare)) * Math.Max(unsteadiness, CalmestShare);
        _learnt = Math.Clamp(_learnt + Math.Min(gain * excess, MostInADay), Least, Most);
    }
}
