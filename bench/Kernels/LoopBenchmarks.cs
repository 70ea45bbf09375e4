using BenchmarkDotNet.Attributes;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Bench.Kernels;

/// <summary>Serving one recorded demand: the policy with its trucks alone, and then with each ledger.</summary>
[MemoryDiagnoser]
public class LoopBenchmarks
{
    /// <summary>Too many for the branch predictor to learn, and few enough for the last-level cache.</summary>
    private const int Demands = 400_000;

    private readonly Road _road = new();
    private Scenario _scenario = BenchmarkModel.Qs;
    private DemandEvent[] _demands = [];
    private double _length;

    [Params("qs", "allocation")]
    public string PolicyName { get; set; } = "qs";

    [GlobalSetup]
    public void Setup()
    {
        _scenario = BenchmarkModel.Of(Policy.BuiltIn.Single(policy => policy.Name == PolicyName));
        _length = Demands / ResolvedScenario.Of(_scenario).ArrivalRate;
        var queue = new EventQueue();
        queue.Start(new DemandModel(_scenario.Items), Trial.Measuring(seed: 1, replication: 0), _length);
        var demands = new List<DemandEvent>();
        while (queue.TryTake(out DemandBlock block))
        {
            demands.AddRange(block.Demands);
        }

        _demands = [.. demands];
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Demands)]
    public long PolicyAlone() => Serve(default(NoLedger));

    [Benchmark(OperationsPerInvoke = Demands)]
    public long WithStockLedger() =>
        Serve(new StockLedger(ResolvedScenario.Of(_scenario), [[.. _scenario.Items.Select(item => item.Level ?? 0)]]));

    [Benchmark(OperationsPerInvoke = Demands)]
    public long WithCurveLedger() => Serve(new CurveLedger(ResolvedScenario.Of(_scenario), _length));

    private long Serve<TLedger>(TLedger ledger)
        where TLedger : struct, ILedger
    {
        Pass<TLedger> pass =
            Pass.Begin(ResolvedScenario.Of(_scenario), ledger, _road, new Period(0, _length), trial: default);
        pass.Consume(new DemandBlock(_demands, _length, endsEpoch: false));
        return pass.Trucks.Count;
    }

    private readonly struct NoLedger : ILedger
    {
        public double Sell(int item, double time, double size) => size;

        public void Start(int item, double shortfall) { }

        public bool TryDemand(int item, double time, double size) => true;

        public void Expect(int item) { }

        public void MakeRoom(int item) { }

        public bool TryDeliver(TruckLine line, double time) => true;

        public void Open(double time) { }

        public void Close(double time) { }

        public void RestartClock(double time) { }
    }
}
