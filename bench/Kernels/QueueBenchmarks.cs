using BenchmarkDotNet.Attributes;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Bench.Kernels;

/// <summary>Making one demand, its two variates included: in order of time, or in the runs of a sweep.</summary>
[MemoryDiagnoser]
public class QueueBenchmarks
{
    private const int Demands = 4_000_000;

    private readonly EventQueue _queue = new();
    private readonly DemandRuns _runs = new();
    private DemandModel _model = null!;
    private double _horizon;

    [Params(32, 1024, 16_384)]
    public int Items { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        Scenario scenario = BenchmarkModel.Of(Policy.Qs, count: Items);
        (_model, _horizon) = (new DemandModel(scenario.Items), Demands / ResolvedScenario.Of(scenario).ArrivalRate);
    }

    [Benchmark(OperationsPerInvoke = Demands)]
    public long InOrder() => Generate(_queue);

    [Benchmark(OperationsPerInvoke = Demands)]
    public long InRuns() => Generate(_runs);

    private long Generate(IGeneratedDemand source)
    {
        long count = 0;
        source.Start(_model, Trial.Measuring(seed: 1, replication: 0), _horizon);
        while (source.TryTake(out DemandBlock block))
        {
            count += block.Count;
        }

        return count;
    }
}
