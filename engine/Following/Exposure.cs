using System.Runtime.CompilerServices;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>
/// For four items, all the demand that comes before a unit, from the time at which that unit must be ordered. The unit
/// is served if the level covers it. It is taken as gamma.
/// </summary>
internal readonly record struct Exposure(Quad Mean, Quad Variance)
{
    /// <summary>The demand in a stretch of time, and the earlier part of the unit's own order.</summary>
    /// <remarks>That part is a uniform share of an exponential size whose mean is the dispersion.</remarks>
    /// <param name="units">Expected in that time.</param>
    /// <param name="dispersion">Their variance over their mean.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Exposure Of(Quad units, Quad dispersion) =>
        new(units + dispersion * 0.5, dispersion * (units + dispersion * (5.0 / 12)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Exposure Plus(Quad mean, Quad variance) => new(Mean + mean, Variance + variance);

    /// <summary>With more units, spread uniformly from 0 to a width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Exposure PlusUniform(Quad width) => Plus(width * 0.5, width * width * (1.0 / 12));

    /// <summary>
    /// The level that gives a fill rate of Φ(<paramref name="safetyFactor"/>), where Φ is the standard normal
    /// distribution function. It is the quantile of Wilson and Hilferty (1931).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad Level(Quad safetyFactor)
    {
        Quad spread = Variance.Root() / (3 * Mean + Quads.Tiny);
        Quad root = (spread * (safetyFactor - spread) + 1).AtLeast(0);
        return Mean * root * root * root;
    }

    /// <summary>The rise in the level for each unit of the safety factor.</summary>
    public Quad Slope(Quad safetyFactor)
    {
        Quad spread = Variance.Root() / (3 * Mean + Quads.Tiny);
        Quad root = (spread * (safetyFactor - spread) + 1).AtLeast(0);
        return Variance.Root() * root * root;
    }
}
