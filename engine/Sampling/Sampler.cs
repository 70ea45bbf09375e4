using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Sampling;

/// <summary>
/// Draws from a <see cref="MixedErlang"/>. Draws are made in single precision with mean 1 and scaled in double, so no
/// mean is out of range and a constant is exact.
/// </summary>
internal readonly struct Sampler
{
    private readonly Kind _kind;
    private readonly double _mean;
    private readonly int _firstBelow;
    private readonly Phase _first;
    private readonly Phase _second;

    private Sampler(Kind kind, double mean, ErlangPhase first, ErlangPhase second)
    {
        _kind = kind;
        _mean = mean;
        _firstBelow = (int)Math.Min(int.MinValue + first.Weight * (1L << 32), int.MaxValue);
        _first = Phase.Of(first, mean, kind);
        _second = Phase.Of(second, mean, kind);
    }

    private enum Kind
    {
        Constant,
        Exponential,
        TwoExponentials,
        TwoErlangs,
    }

    /// <summary>Draws are made in multiples of this, which every vector width divides.</summary>
    public static int Batch { get; } = Math.Max(16, Vector<float>.Count);

    public static Sampler For(MixedErlang distribution)
    {
        Kind kind = distribution.Scv switch
        {
            0 => Kind.Constant,
            1 => Kind.Exponential,
            > 1 => Kind.TwoExponentials,
            _ => Kind.TwoErlangs,
        };
        return new Sampler(kind, distribution.Mean, distribution.First, distribution.Second);
    }

    /// <summary>
    /// The length of the gap that a random instant falls in. Long gaps are hit more often, which weights each phase by
    /// its mean and adds one to its shape.
    /// </summary>
    public static Sampler ForLengthBiased(MixedErlang distribution)
    {
        ErlangPhase Bias(ErlangPhase phase) => new(phase.Weight * phase.Mean / distribution.Mean, phase.Shape + 1, phase.Rate);

        return distribution.IsConstant
            ? For(distribution)
            : new Sampler(Kind.TwoErlangs, distribution.Mean, Bias(distribution.First), Bias(distribution.Second));
    }

    /// <summary>Writes the draws numbered from <paramref name="first"/>. Both it and the length are whole batches.</summary>
    public void Fill(RandomStream stream, long first, Span<double> draws)
    {
        Debug.Assert(first % Batch == 0 && draws.Length % Batch == 0);
        switch (_kind)
        {
            case Kind.Constant:
                draws.Fill(_mean);
                break;
            case Kind.Exponential:
                FillExponential(stream, first, draws);
                break;
            case Kind.TwoExponentials:
                FillTwoExponentials(stream, first, draws);
                break;
            default:
                FillTwoErlangs(stream, first, draws);
                break;
        }
    }

    private void FillExponential(RandomStream stream, long first, Span<double> draws)
    {
        for (int i = 0; i < draws.Length; i += Vector<float>.Count)
        {
            Store(Variates.Exponential(stream, first + i), draws[i..]);
        }
    }

    private void FillTwoExponentials(RandomStream stream, long first, Span<double> draws)
    {
        for (int i = 0; i < draws.Length; i += Vector<float>.Count)
        {
            Vector<float> scale = Pick(IsFirstPhase(stream, first + i), _first.Scale, _second.Scale);
            Store(scale * Variates.Exponential(stream.Branch(1), first + i), draws[i..]);
        }
    }

    private void FillTwoErlangs(RandomStream stream, long first, Span<double> draws)
    {
        for (int i = 0; i < draws.Length; i += Vector<float>.Count)
        {
            Vector<int> isFirst = IsFirstPhase(stream, first + i);
            Vector<float> gamma = Variates.ScaledGamma(
                stream.Branch(1), first + i, Pick(isFirst, _first.D, _second.D), Pick(isFirst, _first.C, _second.C));
            Store(Pick(isFirst, _first.Scale, _second.Scale) * gamma, draws[i..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<int> IsFirstPhase(RandomStream stream, long first) =>
        Vector.LessThan(stream.Words(first), new Vector<int>(_firstBelow));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Pick(Vector<int> isFirst, float first, float second) =>
        Vector.ConditionalSelect(isFirst, new Vector<float>(first), new Vector<float>(second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(Vector<float> unitDraws, Span<double> draws)
    {
        (Vector.WidenUpper(unitDraws) * _mean).CopyTo(draws[Vector<double>.Count..]);
        (Vector.WidenLower(unitDraws) * _mean).CopyTo(draws);
    }

    /// <summary>A phase's factor on the standard variate, and its constants for <see cref="Variates.ScaledGamma"/>.</summary>
    private readonly record struct Phase(float Scale, float D, float C)
    {
        public static Phase Of(ErlangPhase phase, double mean, Kind kind)
        {
            double d = phase.Shape - 1.0 / 3;
            return kind switch
            {
                Kind.TwoExponentials => new((float)(phase.Mean / mean), 0, 0),
                Kind.TwoErlangs => new((float)(d / phase.Rate / mean), (float)d, (float)(1 / Math.Sqrt(9 * d))),
                _ => default,
            };
        }
    }
}
