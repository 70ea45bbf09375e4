using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>
/// Exponential smoothing factors: the share of a running sum that is kept from one trading day to the next.
/// </summary>
internal static class Memory
{
    /// <summary>
    /// The weight of a prior estimate, such as the all-items average, when it is blended with an item's own. It is in
    /// days of data.
    /// </summary>
    public const double PriorDays = 5;

    public static readonly double Short = WithHalfLife(7);

    public static readonly double Long = WithHalfLife(224);

    /// <summary>
    /// The share of a squared deviation that noise does not explain: the weight that the deviation deserves.
    /// </summary>
    public static double Credibility(double squaredDeviation, double noise) =>
        squaredDeviation > noise ? 1 - noise / squaredDeviation : 0;

    public static double WithHalfLife(double days) => ScalarMath.Exp(-0.6931471805599453 / days);
}
