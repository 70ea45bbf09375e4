using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Following;

/// <summary>
/// An item's demand from the ordering of a unit until that unit is needed: a lead time and half a cycle.
/// </summary>
/// <param name="Units">Its expected units.</param>
/// <param name="Bias">How many more than that it has tended to be.</param>
/// <param name="Dispersion">Its variance over its mean.</param>
internal readonly record struct Exposure(double Units, double Bias, double Dispersion)
{
    /// <summary>
    /// The inventory position that gives a fill rate of Φ(<paramref name="quantile"/>), where Φ is the standard normal
    /// distribution function.
    /// </summary>
    /// <remarks>
    /// A unit is served if the position covers all the demand before it. That is the exposure, and the earlier part of
    /// the unit's own order: a uniform share of an exponential size whose mean is the dispersion. The sum is taken as
    /// gamma, whose quantile is that of Wilson and Hilferty (1931).
    /// </remarks>
    /// <param name="quantile">Of the standard normal distribution.</param>
    /// <param name="timeScv">The scv of the time that the exposure lasts.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Position(double quantile, double timeScv)
    {
        double units = double.MaxNative(Units + Bias, 0);
        double mean = units + Dispersion / 2;
        double variance = units * Dispersion + units * units * timeScv + Dispersion * Dispersion * (5.0 / 12);
        double spread = Math.Sqrt(variance) / (3 * mean);
        double root = double.MaxNative(1 - spread * spread + quantile * spread, 0);
        return units > 0 ? mean * root * root * root : 0;
    }

    /// <summary>The rise in position from quantile 1 to 2: about one standard deviation, in the upper tail.</summary>
    public double Scale(double timeScv) => Position(2, timeScv) - Position(1, timeScv);
}
