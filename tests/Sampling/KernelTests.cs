using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Tests.Sampling;

public class KernelTests
{
    private const ulong Gamma = 0x9E3779B97F4A7C15;

    private static readonly RandomStream Stream = RandomStream.For(1, 0, "item", "test");

    [Fact]
    public void The_generator_gives_the_published_outputs_of_SplitMix64()
    {
        ulong[] published =
            [6457827717110365317, 3203168211198807973, 9817491932198370423, 4593380528125082431, 16408922859458223821];

        Assert.Equal(published, Enumerable.Range(0, 5).Select(index => new RandomStream(1234567).Bits(index)));
        Assert.Equal(0xE220A8397B1DCDAF, new RandomStream(0).Bits(0));
    }

    [Fact]
    public void Words_match_their_twin() =>
        MatchTwin(first => Stream.Vectors(first).Next(), i => ScalarTwin.Word(Stream, i));

    [Fact]
    public void Exponentials_match_their_twin() =>
        MatchTwin(
            first => LastOfRun(first, (start, run) => Variates.Exponential(Stream, start, run)),
            i => ScalarTwin.Exponential(Stream, i));

    [Fact]
    public void Normals_match_their_twin() =>
        MatchTwin(
            first => LastOfRun(first, (start, run) => Variates.Normal(Stream, start, run)),
            i => ScalarTwin.Normal(Stream, i));

    [Theory]
    [InlineData(1, 0.7f)]
    [InlineData(2, 0)]
    [InlineData(SmallErlang.MostPhases - 1, 0.01f)]
    public void Erlangs_match_their_twin(int shape, float oneMore)
    {
        var erlang = new SmallErlang(shape, oneMore, PhaseMean: 0.3f);

        MatchTwin(
            first => LastOfRun(first, (start, run) => Variates.Erlang(Stream, start, erlang, run)),
            i => ScalarTwin.Erlang(Stream, i, erlang));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(1000)]
    public void Gammas_match_their_twin(double shape)
    {
        (float d, float c) = ((float)(shape - 1.0 / 3), (float)(1 / Math.Sqrt(9 * shape - 3)));
        GammaShape[] shapes =
            [.. Enumerable.Repeat(new GammaShape(Vector512.Create(d), Vector512.Create(c)), Variates.MostVectors)];

        MatchTwin(
            first => LastOfRun(first, (start, run) => Variates.ScaledGamma(Stream, start, shapes, run)),
            i => ScalarTwin.ScaledGamma(Stream, i, d, c));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    [InlineData(0.4)]
    [InlineData(1)]
    [InlineData(5)]
    public void A_draw_does_not_depend_on_how_many_are_made_at_once(double scv)
    {
        var sampler = MixedErlangSampler.For(scv);
        var (atOnce, inParts) = (new float[55 * Sampler.Batch], new float[55 * Sampler.Batch]);

        sampler.Fill(Stream, 0, atOnce);
        for (int batches = 1, first = 0; batches <= 10; first += batches++ * Sampler.Batch)
        {
            sampler.Fill(Stream, first, inParts.AsSpan(first, batches * Sampler.Batch));
        }

        Assert.Equal(atOnce, inParts);
    }

    [Fact]
    public void Log_is_as_accurate_as_it_claims()
    {
        IEnumerable<float> points = Floats(1.2e-38f, float.MaxValue, step: 1009).Concat(Floats(0.5f, 2, step: 13));

        Assert.InRange(WorstError(points, VectorMath.Log, ScalarTwin.Log, Math.Log), 0, 3e-7);
    }

    [Fact]
    public void Sin_is_as_accurate_as_it_claims()
    {
        IEnumerable<float> points = Floats(1e-10f, 1, step: 1009).Concat(Floats(1, MathF.PI / 2, step: 13));
        points = points.Concat(points.Select(x => -x));

        Assert.InRange(WorstError(points, VectorMath.Sin, ScalarTwin.Sin, Math.Sin), 0, 3e-7);
    }

    [Fact]
    public void The_remainder_of_the_log_keeps_three_digits_however_small()
    {
        static double Exact(double w) => Math.Abs(w) < 0.01
            ? Enumerable.Range(4, 8).Sum(power => Math.Pow(-w, power) / power)
            : w - w * w / 2 + w * w * w / 3 - Math.Log(1 + w);

        IEnumerable<float> points = Floats(1e-8f, 5, step: 1009).Concat(Floats(1e-8f, 0.999f, 1009).Select(x => -x));

        Assert.InRange(WorstError(points, VectorMath.LogRemainder, ScalarTwin.LogRemainder, Exact), 0, 2e-3);
    }

    /// <summary>SplitMix64 maps state 0 to output 0, so the first two words of this stream are 0.</summary>
    [Fact]
    public void The_smallest_word_is_refined_to_a_finite_draw_far_in_the_tail()
    {
        var stream = new RandomStream(unchecked(0 - Gamma));
        Vector512<float> draws = LastOfRun(0, (start, run) => Variates.Exponential(stream, start, run));

        Assert.Equal(0ul, stream.Bits(0));
        for (int lane = 0; lane < 2; lane++)
        {
            double fraction = (uint)ScalarTwin.Word(stream.Branch(1), lane) / Math.Pow(2, 32);
            Assert.Equal(-Math.Log(fraction / Math.Pow(2, 31)), draws[lane], 1e-5);
        }
    }

    /// <summary>
    /// The vector at a position, drawn as the last of a run whose length goes through all that there are.
    /// </summary>
    private static Vector512<float> LastOfRun(long first, Action<long, Vector512<float>[]> draw)
    {
        var run = new Vector512<float>[Math.Min(first / Vector512<float>.Count, first / 6 % Variates.MostVectors) + 1];
        draw(first - (run.Length - 1) * Vector512<float>.Count, run);
        return run[^1];
    }

    /// <summary>Draws start at every even offset within a vector, and at positions past 2³² and 2⁴⁰.</summary>
    private static void MatchTwin<T>(Func<long, Vector512<T>> kernel, Func<long, T> twin)
        where T : IEquatable<T>
    {
        foreach (long start in new[] { 0, (1L << 32) - 1000, 1L << 43 })
        {
            for (long first = start; first < start + 100_000; first += 6)
            {
                Vector512<T> draws = kernel(first);
                for (int lane = 0; lane < Vector512<T>.Count; lane++)
                {
                    if (!draws[lane].Equals(twin(first + lane)))
                    {
                        Assert.Fail($"Draw {first + lane} is {draws[lane]}, and its twin {twin(first + lane)}.");
                    }
                }
            }
        }
    }

    private static IEnumerable<float> Floats(float from, float to, int step)
    {
        for (long bits = BitConverter.SingleToInt32Bits(from); bits <= BitConverter.SingleToInt32Bits(to); bits += step)
        {
            yield return BitConverter.Int32BitsToSingle((int)bits);
        }
    }

    /// <summary>The largest relative error, or infinity if the kernel ever differs from its twin.</summary>
    private static double WorstError(
        IEnumerable<float> points,
        Func<Vector512<float>, Vector512<float>> kernel,
        Func<float, float> twin,
        Func<double, double> exact) => points.Max(x =>
        {
            (float value, double truth) = (kernel(Vector512.Create(x))[0], exact(x));
            double error = Math.Abs(value - truth) / Math.Max(Math.Abs(truth), 1e-300);
            return value == twin(x) ? error : double.PositiveInfinity;
        });
}
