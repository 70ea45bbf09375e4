using BenchmarkDotNet.Attributes;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Bench.Kernels;

/// <summary>
/// One draw: from Erlang-1000, Erlang-2, a mixture of Erlangs, the exponential and a mixture of exponentials.
/// </summary>
[MemoryDiagnoser]
public class VariateBenchmarks
{
    private const int Count = 128;

    private readonly float[] _draws = new float[Count];
    private readonly RandomStream _stream = RandomStream.For(seed: 1, replication: 0, "item", "gaps");
    private MixedErlangSampler _sampler = MixedErlangSampler.For(1);
    private long _next;

    [Params(0.001, 0.5, 0.4, 1.0, 1.6)]
    public double Scv { get; set; }

    [GlobalSetup]
    public void Setup() => _sampler = MixedErlangSampler.For(Scv);

    [Benchmark(OperationsPerInvoke = Count)]
    public void Draw() => _sampler.Fill(_stream, _next += Count, _draws);
}
