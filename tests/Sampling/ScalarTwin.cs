using FullTruckload.Sim.Sampling;

namespace FullTruckload.Tests.Sampling;

/// <summary>The sampling kernels one number at a time, which no vector width or instruction set can affect.</summary>
internal static class ScalarTwin
{
    private const float WordScale = 1f / (1L << 31);

    public static int Word(RandomStream stream, long index) => (int)(stream.Bits(index / 2) >> (int)(index % 2 * 32));

    public static float Log(float x)
    {
        int exponent = MathF.ILogB(x);
        exponent += MathF.ScaleB(x, -exponent - 1) >= 0.70710678f ? 1 : 0;
        float m = MathF.ScaleB(x, -exponent);
        float s = (m - 1) / (m + 1);
        float s2 = s * s;
        return exponent * 0.69314718f + s * (2 + s2 * (2f / 3 + s2 * (2f / 5 + s2 * (2f / 7))));
    }

    public static float Exp(float x)
    {
        float n = MathF.Round(x * 1.44269504f);
        float r = x - n * 0.693359375f + n * 2.12194440e-4f;
        float tail = 1f / 24 + r * (1f / 120 + r * (1f / 720 + r * (1f / 5040)));
        return MathF.ScaleB(1 + (r + r * r * (1f / 2 + r * (1f / 6 + r * tail))), (int)n);
    }

    public static float Sin(float x)
    {
        float x2 = x * x;
        float tail = 1f / 5040 - x2 * (1f / 362880 - x2 * (1f / 39916800));
        return x - x * x2 * (1f / 6 - x2 * (1f / 120 - x2 * tail));
    }

    public static float LogRemainder(float w)
    {
        float w2 = w * w;
        return w2 < 1f / 64
            ? w2 * w2 * (1f / 4 - w * (1f / 5) + w2 * (1f / 6 - w * (1f / 7) + w2 * (1f / 8)))
            : w - w2 * (1f / 2 - w * (1f / 3)) - Log(1 + w);
    }

    public static float Exponential(RandomStream stream, long index)
    {
        int word = Word(stream, index) >>> 1;
        float position = word < 1 << 16 ? word + ((Word(stream.Branch(1), index) >>> 1) | 1) * WordScale : word;
        return -Log(MathF.Min(position * WordScale, MathF.BitDecrement(1)));
    }

    public static float Erlang(RandomStream stream, long index, SmallErlang erlang)
    {
        float Factor(int number, float scale) => MathF.Min((Word(stream.Branch(number), index) >>> 1 | 1) * scale, 1);

        float product = MathF.BitDecrement(1);
        for (int factor = 0; factor < erlang.Shape; factor++)
        {
            product *= Factor(factor, WordScale);
        }

        product *= erlang.OneMore > 0 ? Factor(erlang.Shape, WordScale / erlang.OneMore) : 1;
        return Log(product) * -erlang.PhaseMean;
    }

    public static float Normal(RandomStream stream, long index) =>
        MathF.Sqrt(2 * Exponential(stream, index)) * Sin(Word(stream.Branch(2), index) * (MathF.PI / 2 * WordScale));

    public static float Gamma(RandomStream stream, long index, double scv)
    {
        double d = 1 / scv + (scv > 1 ? 1 : 0) - 1.0 / 3;
        float draw = ScaledGamma(stream.Branch(2), index, (float)d, (float)(1 / Math.Sqrt(9 * d))) * (float)(d * scv);
        return scv > 1
            ? draw * Exp(MathF.Max(Exponential(stream, index) * -(float)scv, GammaSampler.LeastExponent))
            : draw;
    }

    public static float Lognormal(RandomStream stream, long index, double variance) =>
        Exp(Normal(stream, index) * (float)Math.Sqrt(variance) - (float)(variance / 2));

    public static float FromTable(RandomStream stream, long index, IReadOnlyList<AliasSampler.Column> columns)
    {
        AliasSampler.Column column = columns[(int)((uint)Word(stream, index) * (long)columns.Count >> 32)];
        return Word(stream.Branch(1), index) < column.OwnBelow ? column.Own : column.Alias;
    }

    public static float ScaledGamma(RandomStream stream, long index, float d, float c)
    {
        for (; ; stream = stream.Branch(5))
        {
            float w = c * Normal(stream, index);
            if (w > -1 && Exponential(stream.Branch(3), index) > d * 3 * LogRemainder(w))
            {
                return (1 + w) * (1 + w) * (1 + w);
            }
        }
    }
}
