using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Following;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Policies;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Simulation;

internal static class Pass
{
    /// <summary>Progress is reported after this many demands: about a millisecond.</summary>
    private const int ReportEvery = 1 << 18;

    /// <summary>Enough demands that moving to another core and filling its caches costs little.</summary>
    private const int Slice = 1 << 21;

    /// <summary>The loop for a scenario's policy and a ledger, at time 0. The trial gives any lead times.</summary>
    /// <remarks>Levels that follow demand get a follower, unless one is given.</remarks>
    public static Pass<TLedger> Begin<TLedger>(
        ResolvedScenario scenario,
        TLedger ledger,
        Road road,
        Period measured,
        Trial trial,
        Follower? follower = null,
        PositionLedger? positions = null)
        where TLedger : struct, ILedger
    {
        road.Start(scenario, trial);
        follower ??= scenario.Follows
            ? new Follower(scenario, Briefing.None) { Measured = (measured.Start, measured.End) }
            : null;
        RuleMaker rule = follower?.AsRule() ?? scenario.Rule;
        return rule.MakeFor(new LoopMaker<TLedger>(scenario, ledger, road, measured, follower, positions), scenario);
    }

    /// <summary>Likewise a sweep through these runs, for a rule with a <see cref="Trigger"/>.</summary>
    public static Pass<TLedger> BeginSweep<TLedger>(
        ResolvedScenario scenario,
        TLedger ledger,
        Road road,
        Period measured,
        Trial trial,
        DemandRuns runs,
        PositionLedger? positions = null)
        where TLedger : struct, IRunLedger
    {
        road.Start(scenario, trial);
        var maker = new SweepMaker<TLedger>(scenario, ledger, road, measured, runs, positions);
        return scenario.Rule.MakeFor(maker, scenario);
    }

    /// <summary>Likewise a loop that books lazily, for a scenario that has a <see cref="LazyRule"/>.</summary>
    public static Pass<CohortLedger> BeginLazily(
        ResolvedScenario scenario, StockLedger stock, Road road, Period measured, Trial trial)
    {
        road.Start(scenario, trial);
        var ledger = new CohortLedger(scenario, stock);
        var maker = new LoopMaker<CohortLedger>(scenario, ledger, road, measured, watcher: null, positions: null);
        return LazyRule(scenario)!.MakeFor(maker, scenario);
    }

    /// <summary>
    /// The rule whose trucks carry <see cref="CohortLines"/>, if it suits the scenario and is faster.
    /// </summary>
    public static RuleMaker? LazyRule(ResolvedScenario scenario) =>
        scenario is { FillsEveryTruck: true, IsDrivenByDemand: true, HasOneLeadTime: true }
            && scenario.Settings.LineCostPer == LineCostPer.Truck
            && GroupedWaterFilling.IsFaster(scenario)
            ? scenario.Policy.RuleForCohorts
            : null;

    /// <summary>Takes the passes through a whole history, in turns on each block.</summary>
    public static void Feed(IReadOnlyList<IPass> passes, IDemandSource source, Workers workers)
    {
        while (FeedSlice(passes, source, workers))
        {
        }
    }

    /// <summary>Takes them through the next slice of it, and returns whether there may be more.</summary>
    public static bool FeedSlice(IReadOnlyList<IPass> passes, IDemandSource source, Workers workers)
    {
        (long done, long reported) = (0, 0);
        while (done < Slice && source.TryTake(out DemandBlock block))
        {
            for (int i = 0; i < passes.Count; i++)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                passes[i].Consume(block);
                done += block.Count;
                if (done - reported >= ReportEvery)
                {
                    workers.Report(done - reported);
                    reported = done;
                }
            }
        }

        workers.Report(done - reported);
        return done >= Slice;
    }

    private sealed class LoopMaker<TLedger>(
        ResolvedScenario scenario,
        TLedger ledger,
        Road road,
        Period measured,
        IStockWatcher? watcher,
        PositionLedger? positions)
        : IRuleUser<Pass<TLedger>>
        where TLedger : struct, ILedger
    {
        public Pass<TLedger> Use<TRule>(TRule rule, Clock? clock)
            where TRule : struct, IOrderingRule
        {
            var loop = new Loop<TRule, TLedger>(scenario, rule, clock, ledger, road, measured, positions)
            {
                Watcher = watcher,
            };
            return loop.Started(scenario.Items.Count);
        }
    }

    private sealed class SweepMaker<TLedger>(
        ResolvedScenario scenario,
        TLedger ledger,
        Road road,
        Period measured,
        DemandRuns runs,
        PositionLedger? positions)
        : IRuleUser<Pass<TLedger>>
        where TLedger : struct, IRunLedger
    {
        public Pass<TLedger> Use<TRule>(TRule rule, Clock? clock)
            where TRule : struct, IOrderingRule =>
            new Sweep<TRule, TLedger>(scenario, rule, ledger, road, measured, runs, positions);
    }
}
