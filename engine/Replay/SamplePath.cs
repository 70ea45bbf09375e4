using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Replay;

/// <summary>Runs one replication of a result again, on the same draws, and gives its events.</summary>
internal static class SamplePath
{
    /// <remarks>It holds only the events of one block of demands at a time.</remarks>
    public static IEnumerable<TraceEvent> Of(
        SimulationResult result, RunOptions options, int replication, CancellationToken cancellation)
    {
        var system = ResolvedScenario.ForTrucks(result.Scenario);
        var trial = Trial.Measuring(options.Seed, replication);
        var measured = new Period(WarmUp.For(system, options).End(trial), result.Replications[replication].Length);

        List<TraceEvent> events = [];
        var tracer = new Tracer(system, events.Add);
        var ledger = new ReplayLedger(system, result.Plan.Levels) { Tracer = tracer };
        Pass<ReplayLedger> pass = Pass.Begin(system, ledger, new Road(), measured, trial);
        pass.OnTruck = tracer.Order;

        var queue = new EventQueue();
        queue.Start(new DemandModel(system.Items), trial, measured.End);
        for (; queue.TryTake(out DemandBlock block); events.Clear())
        {
            cancellation.ThrowIfCancellationRequested();
            pass.Consume(block);
            foreach (TraceEvent each in events)
            {
                yield return each;
            }
        }
    }
}
