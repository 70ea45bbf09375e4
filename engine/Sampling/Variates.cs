using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Sampling;

/// <summary>
/// Standard variates, a run of vectors at a time. The run starts at draw number <c>first</c>, and each draw depends on
/// the stream and its number alone. Each method says how many branches of its stream it reads.
/// </summary>
/// <remarks>
/// Each step goes through the whole run before the next begins. A step is short enough for the processor to overlap
/// many vectors; a whole variate at once is one long chain of dependent operations, and takes twice as long.
/// The vectors have 512 bits everywhere. Where the processor's are narrower, the runtime splits each operation.
/// </remarks>
internal static class Variates
{
    /// <summary>The longest run of gamma variates, in vectors.</summary>
    public const int MostVectors = 8;

    private const float WordScale = 1f / (1L << 31);
    private const float BelowOne = 1 - 1f / (1 << 24);

    /// <summary>Words below this have too few significant bits to resolve the tail, and get 31 more.</summary>
    private const int CoarseWord = 1 << 16;

    /// <summary>Exponential with mean 1: never 0, and reaching 43. Two branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exponential(RandomStream stream, long first, Span<Vector512<float>> draws)
    {
        VectorStream words = stream.Vectors(first);
        var least = Vector512.Create(int.MaxValue);
        foreach (ref Vector512<float> draw in draws)
        {
            Vector512<int> word = words.Next() >>> 1;
            least = Vector512.Min(least, word);
            draw = Vector512.ConvertToSingle(word);
        }

        if (Vector512.LessThanAny(least, Vector512.Create(CoarseWord)))
        {
            Refine(stream.Branch(1), first, draws);
        }

        foreach (ref Vector512<float> draw in draws)
        {
            draw = -VectorMath.Log(Vector512.MinNative(draw * WordScale, Vector512.Create(BelowOne)));
        }
    }

    /// <summary>
    /// Erlang, from the logarithm of a product of uniform numbers, one for each phase. One branch for each too.
    /// </summary>
    /// <remarks>
    /// One number u serves both to choose the shape and as the last factor. Below the probability p, u / p is uniform,
    /// and otherwise the factor is 1.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Erlang(RandomStream stream, long first, SmallErlang erlang, Span<Vector512<float>> draws)
    {
        draws.Fill(Vector512.Create(BelowOne));
        for (int factor = 0; factor < erlang.Shape + (erlang.OneMore > 0 ? 1 : 0); factor++)
        {
            var scale = Vector512.Create(factor < erlang.Shape ? WordScale : WordScale / erlang.OneMore);
            VectorStream words = stream.Branch(factor).Vectors(first);
            foreach (ref Vector512<float> draw in draws)
            {
                Vector512<float> word = Vector512.ConvertToSingle(words.Next() >>> 1 | Vector512<int>.One);
                draw *= Vector512.MinNative(word * scale, Vector512<float>.One);
            }
        }

        var mean = Vector512.Create(-erlang.PhaseMean);
        foreach (ref Vector512<float> draw in draws)
        {
            draw = VectorMath.Log(draw) * mean;
        }
    }

    /// <summary>Standard normal, by the method of Box and Muller (1958). Three branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Normal(RandomStream stream, long first, Span<Vector512<float>> draws)
    {
        Exponential(stream, first, draws);
        VectorStream words = stream.Branch(2).Vectors(first);
        foreach (ref Vector512<float> draw in draws)
        {
            Vector512<float> angle = Vector512.ConvertToSingle(words.Next()) * (MathF.PI / 2 * WordScale);
            draw = Vector512.Sqrt(draw * 2f) * VectorMath.Sin(angle);
        }
    }

    /// <summary>
    /// Gamma with scale 1 and shape d + ⅓, divided by d: the rejection method of Marsaglia and Tsang (2000), whose cost
    /// does not grow with the shape. Five branches an attempt, and at least 95 % of attempts succeed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static void ScaledGamma(
        RandomStream stream, long first, ReadOnlySpan<GammaShape> shapes, Span<Vector512<float>> draws)
    {
        Unsafe.SkipInit(out Run<Vector512<float>> buffer);
        Span<Vector512<float>> allowances = buffer[..draws.Length];
        Normal(stream, first, draws);
        Exponential(stream.Branch(3), first, allowances);
        uint failures = 0;
        for (int i = 0; i < draws.Length; i++)
        {
            draws[i] = Attempt(shapes[i], draws[i], allowances[i]);
            failures |= (Vector512.EqualsAny(draws[i], Vector512<float>.Zero) ? 1u : 0u) << i;
        }

        for (; failures != 0; failures &= failures - 1)
        {
            int i = BitOperations.TrailingZeroCount(failures);
            Retry(stream, first + i * Vector512<float>.Count, shapes[i], ref draws[i]);
        }
    }

    /// <summary>Gives each coarse word a fraction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Refine(RandomStream stream, long first, Span<Vector512<float>> words)
    {
        VectorStream more = stream.Vectors(first);
        foreach (ref Vector512<float> word in words)
        {
            Vector512<float> fraction = Vector512.ConvertToSingle((more.Next() >>> 1) | Vector512<int>.One) * WordScale;
            word += Vector512.LessThan<float>(word, Vector512.Create((float)CoarseWord)) & fraction;
        }
    }

    /// <summary>The draw where the attempt succeeds, which is above 0, and 0 elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Attempt(in GammaShape shape, Vector512<float> normal, Vector512<float> exponential)
    {
        Vector512<float> w = shape.C * normal;
        Vector512<float> root = Vector512<float>.One + w;
        Vector512<float> succeeds = Vector512.GreaterThan(w, -Vector512<float>.One)
            & Vector512.GreaterThan(exponential, shape.D * 3f * VectorMath.LogRemainder(w));
        return succeeds & (root * root * root);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Retry(RandomStream stream, long first, in GammaShape shape, ref Vector512<float> draws)
    {
        (Vector512<float> normal, Vector512<float> exponential) = (default, default);
        do
        {
            stream = stream.Branch(5);
            Exponential(stream.Branch(3), first, new Span<Vector512<float>>(ref exponential));
            Normal(stream, first, new Span<Vector512<float>>(ref normal));
            draws = Vector512.ConditionalSelect(
                Vector512.Equals(draws, Vector512<float>.Zero), Attempt(shape, normal, exponential), draws);
        }
        while (Vector512.EqualsAny(draws, Vector512<float>.Zero));
    }
}

/// <summary>
/// A sum of <paramref name="Shape"/> exponentials, and with probability <paramref name="OneMore"/> another.
/// </summary>
internal readonly record struct SmallErlang(int Shape, float OneMore, float PhaseMean)
{
    /// <summary>With more phases, rejection is faster.</summary>
    public const int MostPhases = 8;
}

/// <summary>For each lane, d = shape − ⅓ and c = 1 / √(9d).</summary>
internal readonly record struct GammaShape(Vector512<float> D, Vector512<float> C);

/// <summary>Room on the stack for a run.</summary>
[InlineArray(Variates.MostVectors)]
internal struct Run<T>
{
    private T _first;
}
