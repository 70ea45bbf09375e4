using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Sampling;

/// <summary>Draws from the lognormal distribution with mean 1 and a given scv: exp(σZ − σ²/2).</summary>
internal sealed class LognormalSampler(double scv) : Sampler
{
    /// <summary>σ² = ln(1 + scv). For a tiny scv the series is more exact than the logarithm.</summary>
    private readonly double _variance = scv < 1e-5 ? scv - scv * scv / 2 : ScalarMath.Log(1 + scv);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Fill(RandomStream stream, long first, Span<Vector512<float>> vectors)
    {
        (float sigma, var shift) = ((float)Math.Sqrt(_variance), Vector512.Create((float)(_variance / 2)));
        Variates.Normal(stream, first, vectors);
        foreach (ref Vector512<float> draw in vectors)
        {
            draw = VectorMath.Exp(draw * sigma - shift);
        }
    }
}
