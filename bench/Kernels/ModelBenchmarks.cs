using BenchmarkDotNet.Attributes;
using FullTruckload.Bench.Baseline;

namespace FullTruckload.Bench.Kernels;

/// <summary>Whole runs on one thread. Times and allocations are for one demand.</summary>
[MemoryDiagnoser]
public class ModelBenchmarks
{
    private const int Demands = 5_000_000;

    private Scenario _scenario = BenchmarkModel.Qs;

    [Params("qs", "allocation")]
    public string PolicyName { get; set; } = "qs";

    [Params(0.4, 1.0, 1.6)]
    public double Scv { get; set; }

    [GlobalSetup]
    public void Setup() =>
        _scenario = BenchmarkModel.Of(Policy.BuiltIn.Single(policy => policy.Name == PolicyName), Scv);

    [Benchmark(Baseline = true, OperationsPerInvoke = Demands)]
    public double Plain() => new PlainBaseline(_scenario, seed: 1).Run(Demands).FillRate;

    [Benchmark(OperationsPerInvoke = Demands)]
    public SimulationResult Engine() =>
        Simulator.Run(_scenario, new RunOptions { Replications = 1, Demands = Demands }, threads: 1);
}
