using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FullTruckload.Sim.Sampling;

/// <summary>Draws from the <see cref="MixedErlang"/> with mean 1 and a given scv.</summary>
internal sealed class MixedErlangSampler : Sampler
{
    private readonly Kind _kind;
    private readonly MixedErlang _distribution;
    private readonly int _firstBelow;
    private readonly Phase _first;
    private readonly Phase _second;
    private readonly SmallErlang _small;
    private MixedErlangSampler? _lengthBiased;

    private MixedErlangSampler(Kind kind, MixedErlang distribution)
    {
        (_kind, _distribution) = (kind, distribution);
        _firstBelow = (int)Math.Min(int.MinValue + distribution.First.Weight * (1L << 32), int.MaxValue);
        _first = Phase.Of(distribution.First, kind);
        _second = Phase.Of(distribution.Second, kind);
        (ErlangPhase shorter, ErlangPhase longer) = (distribution.First, distribution.Second);
        _small = kind == Kind.SmallErlang
            ? new SmallErlang((int)shorter.Shape, (float)longer.Weight, (float)(1 / shorter.Rate))
            : default;
    }

    private enum Kind
    {
        Constant,
        Exponential,
        TwoExponentials,
        SmallErlang,
        TwoErlangs,
    }

    public static MixedErlangSampler For(double scv)
    {
        var distribution = MixedErlang.Fit(1, scv);
        Kind kind = distribution.Scv switch
        {
            0 => Kind.Constant,
            1 => Kind.Exponential,
            > 1 => Kind.TwoExponentials,
            _ => distribution.First.Shape < SmallErlang.MostPhases ? Kind.SmallErlang : Kind.TwoErlangs,
        };
        return new MixedErlangSampler(kind, distribution);
    }

    /// <summary>
    /// Draws the length of the gap that a random instant falls in. Long gaps are hit more often, which weights each
    /// phase by its mean and adds one to its shape.
    /// </summary>
    public MixedErlangSampler LengthBiased()
    {
        static ErlangPhase Bias(ErlangPhase phase) => new(phase.Weight * phase.Mean, phase.Shape + 1, phase.Rate);

        return _lengthBiased ??= _kind == Kind.Constant
            ? this
            : new MixedErlangSampler(
                Kind.TwoErlangs,
                _distribution with { First = Bias(_distribution.First), Second = Bias(_distribution.Second) });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Fill(RandomStream stream, long first, Span<Vector512<float>> vectors)
    {
        switch (_kind)
        {
            case Kind.Constant:
                vectors.Fill(Vector512<float>.One);
                break;
            case Kind.Exponential:
                Variates.Exponential(stream, first, vectors);
                break;
            case Kind.TwoExponentials:
                FillTwoExponentials(stream, first, vectors);
                break;
            case Kind.SmallErlang:
                Variates.Erlang(stream, first, _small, vectors);
                break;
            default:
                for (int i = 0; i < vectors.Length; i += Variates.MostVectors)
                {
                    FillTwoErlangs(
                        stream,
                        first + i * Batch,
                        vectors[i..Math.Min(i + Variates.MostVectors, vectors.Length)]);
                }

                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillTwoExponentials(RandomStream stream, long first, Span<Vector512<float>> draws)
    {
        Variates.Exponential(stream.Branch(1), first, draws);
        VectorStream choices = stream.Vectors(first);
        foreach (ref Vector512<float> draw in draws)
        {
            draw *= Pick(IsFirstPhase(choices.Next()), _first.Scale, _second.Scale);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void FillTwoErlangs(RandomStream stream, long first, Span<Vector512<float>> draws)
    {
        Unsafe.SkipInit(out Run<GammaShape> shapes);
        Unsafe.SkipInit(out Run<Vector512<float>> scales);
        VectorStream choices = stream.Vectors(first);
        for (int i = 0; i < draws.Length; i++)
        {
            Vector512<int> isFirst = IsFirstPhase(choices.Next());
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
    private Vector512<int> IsFirstPhase(Vector512<int> words) =>
        Vector512.LessThan(words, Vector512.Create(_firstBelow));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Pick(Vector512<int> isFirst, float first, float second) =>
        Vector512.ConditionalSelect(isFirst.AsSingle(), Vector512.Create(first), Vector512.Create(second));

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
