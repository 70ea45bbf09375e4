using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>
/// How far above their levels a policy keeps the items' positions, as far as that can be relied on. A level can be
/// that much lower than the position that its item needs.
/// </summary>
/// <remarks>
/// Shortages fall about exponentially with the position. So the headroom is the constant surplus that would have given
/// the same mean of exp(−surplus / scale) as the varying one did. The days with least surplus count for most.
/// </remarks>
internal sealed class Headroom(int items)
{
    private static readonly double Kept = Memory.WithHalfLife(56);

    /// <summary>A day's surplus is limited to this many scales below the level, and this many above it.</summary>
    private const double MostBelow = 3, MostAbove = 30;

    private readonly FadingMean[] _risks = new FadingMean[items];
    private readonly double[] _scales = new double[items];

    /// <summary>Notes an item's position less its level at the end of a day.</summary>
    public void Note(int item, double surplus)
    {
        if (_scales[item] > 0)
        {
            _risks[item].Add(Kept, ScalarMath.Exp(Math.Clamp(-surplus / _scales[item], -MostAbove, MostBelow)), 1);
        }
    }

    /// <summary>An item's headroom, given the scale of its demand now.</summary>
    public double At(int item, double scale)
    {
        _scales[item] = scale;
        return -scale * ScalarMath.Log((_risks[item].Units + 1) / (_risks[item].Days + 1));
    }
}
