using System.Runtime.CompilerServices;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Policies;

/// <summary>One item's position, and its part of the summed risk.</summary>
/// <param name="scale">θ, in units of the item. It is 0 for an item with no demand, which has no risk.</param>
/// <param name="weight">The share of a truck that a unit takes.</param>
internal struct Exposure(double scale, double weight)
{
    /// <summary>Far past what makes a truck due, and far from overflow.</summary>
    private const double LargestExponent = 200;

    private readonly double _perScale = scale > 0 ? 1 / scale : 0;
    private readonly double _weightedScale = scale * weight;

    public readonly double Scale => scale;

    /// <summary>θ, in trucks: how far <see cref="Excess"/> can fall below 0.</summary>
    public readonly double WeightedScale => _weightedScale;

    public double Surplus { get; private set; }

    /// <summary>θ (exp(−x/θ) − 1), in trucks.</summary>
    public double Excess { get; private set; }

    /// <summary>Changes the position, and returns the change in <see cref="Excess"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Move(double quantity)
    {
        double before = Excess;
        Surplus += quantity;
        double exponent = double.MaxNative(double.MinNative(-Surplus * _perScale, LargestExponent), -LargestExponent);
        Excess = _weightedScale * (ScalarMath.Exp(exponent) - 1);
        return Excess - before;
    }
}
