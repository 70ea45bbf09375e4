using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Replay;

/// <summary>
/// Starts a replay where the warm-up of a simulation ends. The policy runs on the demand that the items describe, and
/// takes its own state, the stock and the trucks on the road into the history, of which it has seen nothing.
/// </summary>
internal static class SteadyStart
{
    private static readonly RunOptions OneRun = new() { Replications = 1 };

    /// <summary>As <see cref="Pass.Begin"/>, but with the run-up behind it at time 0.</summary>
    /// <exception cref="ScenarioException">The run-up would be too long.</exception>
    public static Pass<ReplayLedger> Begin(
        ReplayRun run, ReplayLedger ledger, Period measured, CancellationToken cancellation)
    {
        (ResolvedScenario system, Trial trial) = (run.System, run.Trial);
        Feasibility.Check(system, OneRun);
        var pass = Pass.Begin(system, run.RunUpLedger(), run.Road, Period.Never, trial);
        var queue = new EventQueue();
        queue.Start(new DemandModel(system.Items), trial, Length(system, trial));
        double now = 0;
        while (queue.TryTake(out DemandBlock block))
        {
            cancellation.ThrowIfCancellationRequested();
            pass.Consume(block);
            now = block.EndsEpoch ? 0 : block.End;
        }

        // The rounding error of adding up many periods can have put the last review just after the end.
        pass.Consume(new DemandBlock([], now + 1e-6 * (system.ReviewCycle ?? 0), endsEpoch: false));
        pass.StartAnew(now, ledger.After(pass.Ledger), measured);
        return pass;
    }

    /// <summary>
    /// It is a whole number of review periods, so that where only time brings reviews, they fall at the same times of
    /// the history under either start.
    /// </summary>
    private static double Length(ResolvedScenario system, Trial trial)
    {
        double length = WarmUp.For(system, OneRun).End(trial);
        return system.ReviewCycle is { } period ? Math.Ceiling(length / period) * period : length;
    }
}
