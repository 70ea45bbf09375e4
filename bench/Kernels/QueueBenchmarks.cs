using BenchmarkDotNet.Attributes;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Bench.Kernels;

/// <summary>Making one demand and putting it in order of time, its two variates included.</summary>
[MemoryDiagnoser]
public class QueueBenchmarks
{
    private const int Demands = 4_000_000;

    private readonly EventQueue _queue = new();
    private DemandModel _model = null!;
    private double _horizon;

    [Params(32, 1024, 16_384)]
    public int Items { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        Scenario scenario = BenchmarkModel.Of(Policy.Qs, count: Items);
        (_model, _horizon) = (new DemandModel(scenario.Items), Demands / scenario.ArrivalRate());
    }

    [Benchmark(OperationsPerInvoke = Demands)]
    public long Generate()
    {
        long count = 0;
        _queue.Start(_model, Trial.Measuring(seed: 1, replication: 0), _horizon);
        while (_queue.TryTake(out DemandBlock block))
        {
            count += block.Demands.Length;
        }

        return count;
    }
}
