using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Simulation;

/// <summary>Chooses between the sweep and the loop, from the scenario alone.</summary>
internal static class SweepChoice
{
    /// <summary>A sweep holds about 2 kB for each item.</summary>
    private const int MostItems = 20_000;

    /// <summary>A pilot run lasts for this many stops, if they are just far enough apart.</summary>
    private const int PilotStops = 32;

    /// <summary>
    /// Whether a sweep can run a scenario, and is the faster way. Each stop, for a truck or a review, costs it visits
    /// to every item, and a demand little.
    /// </summary>
    public static bool IsWorthIt(ResolvedScenario scenario)
    {
        double leastGap = (20 + 1.25 * scenario.Items.Count) / scenario.ArrivalRate;
        if ((scenario.ReviewInterval ?? scenario.MeanCycle) < leastGap || !CanRun(scenario))
        {
            return false;
        }

        try
        {
            StartedRule started = scenario.Rule.Make(scenario);
            return started is { Clock: null, Rule.Trigger.Kind: not TriggerKind.AnyDemand }
                && (HasKnownStops(scenario) || StopsSeldom(scenario, started, leastGap));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // A rule that fails here also fails in the run itself, which says when and why.
            return false;
        }
    }

    private static bool CanRun(ResolvedScenario scenario) =>
        scenario is { LosesSales: false, Follows: false, HasOneLeadTime: true }
        && scenario is { Settings.ReviewQuantity: null, Items.Count: <= MostItems }
        && !scenario.Items.Any(item => item.Sizes.HasZero || item.IsPeriodic);

    /// <summary>The built-in rules send trucks only at reviews if there are any, and some only full ones.</summary>
    private static bool HasKnownStops(ResolvedScenario scenario) =>
        scenario.Policy.HasKnownLoads && (scenario.HasReviews || scenario.FillsTrucks);

    /// <summary>Counts the trucks of a pilot run. It has one seed, so the answer follows from the scenario.</summary>
    private static bool StopsSeldom(ResolvedScenario scenario, StartedRule started, double leastGap)
    {
        var queue = new EventQueue();
        queue.Start(new DemandModel(scenario.Items), Trial.Pilot(seed: 0, run: 0), PilotStops * leastGap);
        var bay = new TruckLine[scenario.Items.Count];
        int trucks = 0;
        bool AreTooMany()
        {
            started.Rule.Load(bay);
            return ++trucks > PilotStops;
        }

        return double.IsInfinity(DryRun.Until(scenario, started, queue, AreTooMany));
    }
}
