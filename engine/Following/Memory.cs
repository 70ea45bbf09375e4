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

    /// <summary>A half-life of 7 days.</summary>
    public const double Short = 0.9057236642639067;

    /// <summary>A half-life of 224 days.</summary>
    public const double Long = 0.9969103756869201;

    /// <summary>
    /// The share of a squared deviation that noise does not explain: the weight that the deviation deserves.
    /// </summary>
    public static double Credibility(double squaredDeviation, double noise) =>
        squaredDeviation > noise ? 1 - noise / squaredDeviation : 0;

    public static double WithHalfLife(double days) => ScalarMath.Exp(-0.6931471805599453 / days);
}
