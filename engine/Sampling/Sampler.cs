using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FullTruckload.Sim.Sampling;

/// <summary>
/// Draws from the <see cref="MixedErlang"/> with mean 1 and a given scv, in single precision. Users of the draws scale
/// them in double precision, so no mean is out of range and a constant is exact.
/// </summary>
internal sealed class Sampler
{
    private readonly Kind _kind;
    private readonly MixedErlang _distribution;
    private readonly int _firstBelow;
    private readonly Phase _first;
    private readonly Phase _second;
    private Sampler? _lengthBiased;

    private Sampler(Kind kind, MixedErlang distribution)
    {
        (_kind, _distribution) = (kind, distribution);
        _firstBelow = (int)Math.Min(int.MinValue + distribution.First.Weight * (1L << 32), int.MaxValue);
        _first = Phase.Of(distribution.First, kind);
        _second = Phase.Of(distribution.Second, kind);
    }

    private enum Kind
    {
        Constant,
        Exponential,
        TwoExponentials,
        TwoErlangs,
    }

    /// <summary>Draws are made in multiples of this, which every vector width divides.</summary>
    public static int Batch => Math.Max(16, Vector<float>.Count);

    public static Sampler For(double scv)
    {
        var distribution = MixedErlang.Fit(1, scv);
        Kind kind = distribution.Scv switch
        {
            0 => Kind.Constant,
            1 => Kind.Exponential,
            > 1 => Kind.TwoExponentials,
            _ => Kind.TwoErlangs,
        };
        return new Sampler(kind, distribution);
    }

    /// <summary>
    /// Draws the length of the gap that a random instant falls in. Long gaps are hit more often, which weights each
    /// phase by its mean and adds one to its shape.
    /// </summary>
    public Sampler LengthBiased()
    {
        static ErlangPhase Bias(ErlangPhase phase) => new(phase.Weight * phase.Mean, phase.Shape + 1, phase.Rate);

        return _lengthBiased ??= _kind == Kind.Constant
            ? this
            : new Sampler(
                Kind.TwoErlangs,
                _distribution with { First = Bias(_distribution.First), Second = Bias(_distribution.Second) });
    }

    /// <summary>
    /// Writes the draws numbered from <paramref name="first"/>. Both it and the length are whole batches.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(RandomStream stream, long first, Span<float> draws)
    {
        Debug.Assert(first % Batch == 0 && draws.Length % Batch == 0);
        Span<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(draws);
        switch (_kind)
        {
            case Kind.Constant:
                vectors.Fill(Vector<float>.One);
                break;
            case Kind.Exponential:
                Variates.Exponential(stream, first, vectors);
                break;
            case Kind.TwoExponentials:
                FillTwoExponentials(stream, first, vectors);
                break;
            default:
                for (int i = 0; i < vectors.Length; i += Variates.MostVectors)
                {
                    FillTwoErlangs(
                        stream,
                        first + i * Vector<float>.Count,
                        vectors[i..Math.Min(i + Variates.MostVectors, vectors.Length)]);
                }

                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillTwoExponentials(RandomStream stream, long first, Span<Vector<float>> draws)
    {
        Variates.Exponential(stream.Branch(1), first, draws);
        VectorStream choices = stream.Vectors(first);
        foreach (ref Vector<float> draw in draws)
        {
            draw *= Pick(IsFirstPhase(choices.Next()), _first.Scale, _second.Scale);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void FillTwoErlangs(RandomStream stream, long first, Span<Vector<float>> draws)
    {
        Unsafe.SkipInit(out Run<GammaShape> shapes);
        Unsafe.SkipInit(out Run<Vector<float>> scales);
        VectorStream choices = stream.Vectors(first);
        for (int i = 0; i < draws.Length; i++)
        {
            Vector<int> isFirst = IsFirstPhase(choices.Next());
            shapes[i] = new GammaShape(Pick(isFirst, _first.D, _second.D), Pick(isFirst, _first.C, _second.C));
            scales[i] = Pick(isFirst, _first.Scale, _second.Scale);
        }

        Variates.ScaledGamma(stream.Branch(1), first, shapes, draws);
        for (int i = 0; i < draws.Length; i++)
        {
            draws[i] *= scales[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<int> IsFirstPhase(Vector<int> words) => Vector.LessThan(words, new Vector<int>(_firstBelow));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Pick(Vector<int> isFirst, float first, float second) =>
        Vector.ConditionalSelect(isFirst, new Vector<float>(first), new Vector<float>(second));

    /// <summary>A phase's factor on the standard variate, and its constants for <see cref="GammaShape"/>.</summary>
    private readonly record struct Phase(float Scale, float D, float C)
    {
        public static Phase Of(ErlangPhase phase, Kind kind)
        {
            double d = phase.Shape - 1.0 / 3;
            return kind switch
            {
                Kind.TwoExponentials => new((float)phase.Mean, 0, 0),
                Kind.TwoErlangs => new((float)(d / phase.Rate), (float)d, (float)(1 / Math.Sqrt(9 * d))),
                _ => default,
            };
        }
    }
}
