using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Simulation;

/// <summary>Runs a rule on demand, with its reviews and alarms, but with no stock and no road.</summary>
internal static class DryRun
{
    /// <summary>Returns the time at which it was stopped, which is infinite if the demand ended first.</summary>
    /// <param name="scenario">The scenario that the rule was made for.</param>
    /// <param name="started">The rule.</param>
    /// <param name="demand">A history that has been started.</param>
    /// <param name="stopsAtDueTruck">
    /// Is asked while a truck is due. If it lets the run go on, it loads that truck.
    /// </param>
    public static double Until(
        ResolvedScenario scenario, StartedRule started, IDemandSource demand, Func<bool> stopsAtDueTruck)
    {
        IOrderingRule rule = started.Rule;
        var timers = new Timers(scenario, started.Clock);
        bool Stops()
        {
            bool stops = false;
            while (!stops && rule.IsTruckDue)
            {
                stops = stopsAtDueTruck();
            }

            return stops;
        }

        for (double epoch = 0; demand.TryTake(out DemandBlock block);)
        {
            foreach ((double now, double size, int item) in block.Demands)
            {
                while (timers.Next <= now)
                {
                    double time = timers.Fire(ref rule);
                    if (Stops())
                    {
                        return epoch + time;
                    }
                }

                timers.NoteDemand(now, size);
                if (rule.Record(item, size) && Stops())
                {
                    return epoch + now;
                }
            }

            if (block.EndsEpoch)
            {
                timers.RestartClock(block.End);
                epoch += block.End;
            }
        }

        return double.PositiveInfinity;
    }
}
