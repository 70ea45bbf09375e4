using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>
/// How far above their levels a policy keeps the items' positions, as far as that can be relied on. A level can be
/// that much lower than the position that its item needs. It is negative where positions are kept below the levels.
/// </summary>
/// <remarks>
/// Shortages fall about exponentially with the position. So the headroom is the constant surplus that would have given
/// the same mean of exp(−surplus / scale) as the varying one did. The days with least surplus count for most.
/// </remarks>
internal sealed class Headroom(int items, RuleConstants constants)
{
    private readonly double _kept = Fading.Kept(1, constants.HalfLives.Middle);

    // Each item starts as if one day had been seen at its level.
    private readonly Risk[] _risks = [.. Enumerable.Repeat(new Risk { Days = 1 }, items)];

    /// <summary>Notes an item's position less its level at the end of a day.</summary>
    public void Note(int item, double surplus)
    {
        ref Risk own = ref _risks[item];
        if (own.Scale > 0)
        {
            // No single day counts as more than an unusual one. With next to no lead time the scale is tiny, and a
            // tenth of the swing between two trucks stands in for that.
            double most = Math.Min(Math.Max(own.Swing / 10 / own.Scale, constants.Unusual), 700);
            double beyond = Math.Clamp(-surplus / own.Scale - own.LogMean, -700, most);
            double before = own.Days * _kept;
            own.Days = before + 1;
            own.LogMean += ScalarMath.Log((before + ScalarMath.Exp(beyond)) / own.Days);
        }
    }

    /// <summary>An item's headroom, given the scale of its demand now, and its units between two trucks.</summary>
    public double At(int item, double scale, double swing)
    {
        ref Risk own = ref _risks[item];
        (own.Scale, own.Swing) = (scale, swing);
        return -scale * own.LogMean;
    }

    private struct Risk
    {
        public double Scale, Swing, LogMean, Days;
    }
}
