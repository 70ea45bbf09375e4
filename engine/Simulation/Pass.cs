using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Simulation;

/// <summary>The time over which a run is measured, from its start up to but not including its end.</summary>
internal readonly record struct Period(double Start, double Length)
{
    public double End => Start + Length;
}

/// <summary>One policy and one ledger on their way through a demand history.</summary>
internal abstract class Pass<TLedger>
    where TLedger : struct, ILedger
{
    /// <summary>Is told of each truck as it leaves, with the time since the start of the run.</summary>
    public Action<double, ReadOnlySpan<TruckLine>>? OnTruck { get; set; }

    public abstract TLedger Ledger { get; }

    /// <summary>The trucks that left in the measured period.</summary>
    public abstract TruckTotals Trucks { get; }

    /// <summary>Runs to the end of the block. Blocks after the measured period are ignored.</summary>
    public abstract void Consume(DemandBlock block);

    /// <summary>
    /// Makes <paramref name="time"/>, which a pass still warming up has just reached, the start of a new run. The rule
    /// and the road carry on. Under periodic review it must be the time of a review.
    /// </summary>
    /// <param name="time">The end of the last block.</param>
    /// <param name="ledger">The new run's ledger, with its items started.</param>
    /// <param name="measured">In the new run's time.</param>
    public abstract void StartAnew(double time, TLedger ledger, Period measured);
}

internal static class Pass
{
    /// <summary>Progress is reported after this many demands: about a millisecond.</summary>
    private const int ReportEvery = 1 << 18;

    /// <summary>The loop for a scenario's policy and a ledger, at time 0. The trial gives any lead times.</summary>
    public static Pass<TLedger> Begin<TLedger>(
        Scenario scenario, TLedger ledger, Road road, Period measured, Trial trial)
        where TLedger : struct, ILedger
    {
        road.Start(scenario, trial);
        RuleMaker rule =
            scenario.Policy.RuleForPlainLoads is { } fast && scenario.HasPlainLoads() ? fast : scenario.Policy.Rule;
        return rule.MakeFor(new LoopMaker<TLedger>(scenario, ledger, road, measured), scenario);
    }

    /// <summary>Takes the passes through a whole history, in turns on each block.</summary>
    public static void Feed<TLedger>(Pass<TLedger>[] passes, IDemandSource source, Workers workers)
        where TLedger : struct, ILedger
    {
        long unreported = 0;
        while (source.TryTake(out DemandBlock block))
        {
            foreach (Pass<TLedger> pass in passes)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                pass.Consume(block);
                unreported += block.Demands.Length;
                if (unreported >= ReportEvery)
                {
                    workers.Report(unreported);
                    unreported = 0;
                }
            }
        }

        workers.Report(unreported);
    }

    private sealed class LoopMaker<TLedger>(Scenario scenario, TLedger ledger, Road road, Period measured)
        : IRuleUser<Pass<TLedger>>
        where TLedger : struct, ILedger
    {
        public Pass<TLedger> Use<TRule>(TRule rule)
            where TRule : struct, IOrderingRule => new Loop<TRule, TLedger>(scenario, rule, ledger, road, measured);
    }
}
