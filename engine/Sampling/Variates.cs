using System.Numerics;
using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Sampling;

/// <summary>
/// Standard variates, a run of vectors at a time. The run starts at draw number <c>first</c>, and each draw depends on
/// the stream and its number alone. Each method says how many branches of its stream it reads.
/// </summary>
/// <remarks>
/// Each step goes through the whole run before the next begins. A step is short enough for the processor to overlap
/// many vectors; a whole variate at once is one long chain of dependent operations, and takes twice as long.
/// </remarks>
internal static class Variates
{
    /// <summary>The longest run of gamma variates, in vectors.</summary>
    public const int MostVectors = 16;

    private const float WordScale = 1f / (1L << 31);

    /// <summary>Words below this have too few significant bits to resolve the tail, and get 31 more.</summary>
    private const int CoarseWord = 1 << 16;

    /// <summary>Exponential with mean 1: never 0, and reaching 43. Two branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exponential(RandomStream stream, long first, Span<Vector<float>> draws)
    {
        const float BelowOne = 1 - 1f / (1 << 24);
        VectorStream words = stream.Vectors(first);
        for (int i = 0; i < draws.Length; i++)
        {
            Vector<int> word = words.Next() >>> 1;
            Vector<float> position = Vector.ConvertToSingle(word);
            if (Vector.LessThanAny(word, new Vector<int>(CoarseWord)))
            {
                Vector<int> more = stream.Branch(1).Vectors(first + i * Vector<int>.Count).Next();
                Vector<float> refined = position + Vector.ConvertToSingle((more >>> 1) | Vector<int>.One) * WordScale;
                position =
                    Vector.ConditionalSelect(Vector.LessThan(word, new Vector<int>(CoarseWord)), refined, position);
            }

            draws[i] = Vector.MinNative(position * WordScale, new Vector<float>(BelowOne));
        }

        foreach (ref Vector<float> draw in draws)
        {
            draw = -VectorMath.Log(draw);
        }
    }

    /// <summary>Standard normal, by the method of Box and Muller (1958). Three branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Normal(RandomStream stream, long first, Span<Vector<float>> draws)
    {
        Exponential(stream, first, draws);
        VectorStream words = stream.Branch(2).Vectors(first);
        foreach (ref Vector<float> draw in draws)
        {
            Vector<float> angle = Vector.ConvertToSingle(words.Next()) * (MathF.PI / 2 * WordScale);
            draw = Vector.SquareRoot(draw * 2f) * VectorMath.Sin(angle);
        }
    }

    /// <summary>
    /// Gamma with scale 1 and shape d + ⅓, divided by d: the rejection method of Marsaglia and Tsang (2000), whose cost
    /// does not grow with the shape. Five branches an attempt, and at least 95 % of attempts succeed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static void ScaledGamma(
        RandomStream stream, long first, ReadOnlySpan<GammaShape> shapes, Span<Vector<float>> draws)
    {
        Unsafe.SkipInit(out Run<Vector<float>> buffer);
        Span<Vector<float>> allowances = buffer[..draws.Length];
        Normal(stream, first, draws);
        Exponential(stream.Branch(3), first, allowances);
        uint failures = 0;
        for (int i = 0; i < draws.Length; i++)
        {
            draws[i] = Attempt(shapes[i], draws[i], allowances[i]);
            failures |= (Vector.EqualsAny(draws[i], Vector<float>.Zero) ? 1u : 0u) << i;
        }

        for (; failures != 0; failures &= failures - 1)
        {
            int i = BitOperations.TrailingZeroCount(failures);
            Retry(stream, first + i * Vector<float>.Count, shapes[i], ref draws[i]);
        }
    }

    /// <summary>The draw where the attempt succeeds, which is above 0, and 0 elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Attempt(in GammaShape shape, Vector<float> normal, Vector<float> exponential)
    {
        Vector<float> w = shape.C * normal;
        Vector<float> root = Vector<float>.One + w;
        Vector<int> succeeds = Vector.GreaterThan(w, -Vector<float>.One)
            & Vector.GreaterThan(exponential, shape.D * 3f * VectorMath.LogRemainder(w));
        return Vector.AsVectorSingle(succeeds) & (root * root * root);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Retry(RandomStream stream, long first, in GammaShape shape, ref Vector<float> draws)
    {
        (Vector<float> normal, Vector<float> exponential) = (default, default);
        do
        {
            stream = stream.Branch(5);
            Exponential(stream.Branch(3), first, new Span<Vector<float>>(ref exponential));
            Normal(stream, first, new Span<Vector<float>>(ref normal));
            draws = Vector.ConditionalSelect(
                Vector.Equals(draws, Vector<float>.Zero), Attempt(shape, normal, exponential), draws);
        }
        while (Vector.EqualsAny(draws, Vector<float>.Zero));
    }
}

/// <summary>For each lane, d = shape − ⅓ and c = 1 / √(9d).</summary>
internal readonly record struct GammaShape(Vector<float> D, Vector<float> C);

/// <summary>Room on the stack for a run.</summary>
[InlineArray(Variates.MostVectors)]
internal struct Run<T>
{
    private T _first;
}
