using FullTruckload.Sim.Approximation;
using FullTruckload.Sim.Measures;

namespace FullTruckload.Sim.Objectives;

/// <summary>The levels that items' own targets call for.</summary>
internal static class Floors
{
    /// <summary>Null if the item has no target.</summary>
    public static double? Of(Item item, LevelCurve curve) => item is { HasDemand: true, TargetFillRate: { } target }
        ? curve.Lines > 0 ? curve.LevelFor(target) : ForLoneDemands(item, target)
        : null;

    /// <summary>With no curve to go by, the slopes are those of an exponential tail of about a demand's size.</summary>
    public static TargetPoint PointFor(Item item, LevelCurve curve, double target) => curve.Lines > 0
        ? curve.PointAt(target)
        : new(target, ForLoneDemands(item, target), target * item.BurstSize, target * item.BurstSize);

    /// <summary>
    /// An item too slow to be seen is fully restocked between demands, so its level need only cover one.
    /// </summary>
    private static double ForLoneDemands(Item item, double target)
    {
        MixedErlang size = item.Sizes.TwoMomentFit;
        if (size.IsConstant)
        {
            return double.IsInteger(size.Mean) ? Math.Ceiling(target * size.Mean) : target * size.Mean;
        }

        // Steps of 0.1 % are finer than the estimate deserves, and hide the platform's last bits.
        double level = target * size.Mean;
        while (size.ExpectedExcess(level) > (1 - target) * size.Mean)
        {
            level *= 1.001;
        }

        return level;
    }
}
