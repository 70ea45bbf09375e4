namespace FullTruckload.Sim.Following;

/// <summary>
/// A feedback term that is added to every item's safety factor (its normal quantile). It rises when more units are
/// short than the fill-rate targets allow and falls when fewer are, so that the targets are met in the long run.
/// </summary>
internal sealed class Correction
{
    /// <summary>
    /// Added to the safety factor from the start, in proportion to how unsteady demand is, because unsteady demand is
    /// burstier than its estimated variance says.
    /// </summary>
    private const double ForUnsteadyDemand = 0.7;

    private const double Gain = 0.55;

    /// <summary>
    /// The smallest share of the gain that is used, on steady demand. There is less to correct then, and a correction
    /// that moves slowly needs less stock.
    /// </summary>
    private const double CalmestShare = 0.25;

    /// <summary>
    /// The largest rise of the correction in one day, and its bounds. They let it recover from one extreme day.
    /// </summary>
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
        // At high targets the shortages respond less to a change in the safety factor, so the gain is larger.
        double gain = Gain / (delay * Math.Sqrt(allowedShare)) * Math.Max(unsteadiness, CalmestShare);
        _learnt = Math.Clamp(_learnt + Math.Min(gain * excess, MostInADay), Least, Most);
    }
}
