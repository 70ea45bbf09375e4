using System.Numerics;
using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Sampling;

/// <summary>
/// Standard variates, a vector at a time. Lane j holds draw number <c>first + j</c>, which depends on the stream and
/// that number alone. Each method says how many branches of its stream it reads.
/// </summary>
internal static class Variates
{
    private const float WordScale = 1f / (1L << 31);

    /// <summary>Words below this have too few significant bits to resolve the tail, and get 31 more.</summary>
    private const int CoarseWord = 1 << 16;

    /// <summary>Exponential with mean 1: never 0, and reaching 43. Two branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Exponential(RandomStream stream, long first)
    {
        Vector<int> word = stream.Words(first) >>> 1;
        Vector<float> position = Vector.ConvertToSingle(word);
        if (Vector.LessThanAny(word, new Vector<int>(CoarseWord)))
        {
            Vector<float> fraction = Vector.ConvertToSingle((stream.Branch(1).Words(first) >>> 1) | Vector<int>.One);
            position = Vector.ConditionalSelect(
                Vector.LessThan(word, new Vector<int>(CoarseWord)), position + fraction * WordScale, position);
        }

        const float BelowOne = 1 - 1f / (1 << 24);
        return -VectorMath.Log(Vector.MinNative(position * WordScale, new Vector<float>(BelowOne)));
    }

    /// <summary>Standard normal, by the method of Box and Muller (1958). Three branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Normal(RandomStream stream, long first)
    {
        Vector<float> angle = Vector.ConvertToSingle(stream.Branch(2).Words(first)) * (MathF.PI / 2 * WordScale);
        return Vector.SquareRoot(Exponential(stream, first) * 2f) * VectorMath.Sin(angle);
    }

    /// <summary>
    /// Gamma with scale 1 and shape d + ⅓, divided by d: the rejection method of Marsaglia and Tsang (2000), whose cost
    /// does not grow with the shape. Five branches an attempt, and at least 95 % of attempts succeed.
    /// </summary>
    /// <param name="stream">The stream.</param>
    /// <param name="first">The number of the first draw.</param>
    /// <param name="d">The shape less ⅓.</param>
    /// <param name="c">1 / √(9d).</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> ScaledGamma(RandomStream stream, long first, Vector<float> d, Vector<float> c)
    {
        Vector<float> root = Vector<float>.Zero;
        Vector<int> accepted = Vector<int>.Zero;
        do
        {
            Vector<float> w = c * Normal(stream, first);
            Vector<float> threshold = d * 3f * VectorMath.LogRemainder(w);
            root = Vector.ConditionalSelect(accepted, root, Vector<float>.One + w);
            accepted |= Vector.GreaterThan(w, -Vector<float>.One)
                & Vector.GreaterThan(Exponential(stream.Branch(3), first), threshold);
            stream = stream.Branch(5);
        }
        while (accepted != Vector<int>.AllBitsSet);

        return root * root * root;
    }
}
