using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Sampling;

/// <summary>Draws from the gamma distribution with mean 1 and a given scv.</summary>
/// <remarks>
/// Rejection needs a shape of at least 1. A smaller shape k is drawn as k + 1, times a uniform number to the power
/// 1 / k (Marsaglia and Tsang, 2000).
/// </remarks>
internal sealed class GammaSampler(double scv) : Sampler
{
    /// <summary>Draws stay above 0: a factor smaller than e to this power is raised to it.</summary>
    public const float LeastExponent = -60;

    /// <summary>The shape that is drawn, less ⅓.</summary>
    private readonly double _d = 1 / scv + (scv > 1 ? 1 : 0) - 1.0 / 3;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    protected override void Fill(RandomStream stream, long first, Span<Vector512<float>> vectors)
    {
        Unsafe.SkipInit(out Run<GammaShape> shapes);
        Unsafe.SkipInit(out Run<Vector512<float>> buffer);
        ((Span<GammaShape>)shapes).Fill(
            new GammaShape(Vector512.Create((float)_d), Vector512.Create((float)(1 / Math.Sqrt(9 * _d)))));
        (float scale, float power) = ((float)(_d * scv), (float)scv);
        for (int start = 0; start < vectors.Length; start += Variates.MostVectors)
        {
            long number = first + start * Batch;
            Span<Vector512<float>> draws = vectors[start..Math.Min(start + Variates.MostVectors, vectors.Length)];
            Variates.ScaledGamma(stream.Branch(2), number, shapes, draws);
            foreach (ref Vector512<float> draw in draws)
            {
                draw *= scale;
            }

            if (scv > 1)
            {
                Span<Vector512<float>> exponentials = buffer[..draws.Length];
                Variates.Exponential(stream, number, exponentials);
                for (int i = 0; i < draws.Length; i++)
                {
                    draws[i] *= VectorMath.Exp(
                        Vector512.MaxNative(exponentials[i] * -power, Vector512.Create(LeastExponent)));
                }
            }
        }
    }
}
