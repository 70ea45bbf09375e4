using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>How fast the past is forgotten: the share of a sum that each day of trade leaves.</summary>
internal static class Memory
{
    /// <summary>So many days' worth of the common value stand beside an item's own days of evidence.</summary>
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
