using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Planning;

/// <summary>Reports the demands simulated as a share of those expected, whenever that has risen.</summary>
internal sealed class ProgressMeter(IProgress<double> progress, IEnumerable<Scenario[]> groups, RunOptions options)
{
    /// <summary>The share is an estimate, and only the end of the work reports 1.</summary>
    private const double MostBeforeTheEnd = 0.999;

    private readonly double _expected = groups.Sum(group => Expected(group, options));
    private readonly Lock _gate = new();
    private double _share;

    public void Count(long demands) => Report(Math.Min(demands / _expected, MostBeforeTheEnd));

    public void Report(double share)
    {
        lock (_gate)
        {
            if (share > _share)
            {
                progress.Report(_share = share);
            }
        }
    }

    /// <summary>Scenarios that send the same trucks share their passes.</summary>
    private static double Expected(Scenario[] group, RunOptions options)
    {
        double length = WorkEstimate.Length(group, options);
        return group.GroupBy(scenario => ResolvedScenario.ForTrucks(scenario, group[0].Items)).Sum(system =>
            (length + WorkEstimate.WarmUpDemands(system.Key.Settings, options))
            * (options.Replications + WorkEstimate.CalibrationRuns * system.Max(WorkEstimate.CalibratingPasses)));
    }
}
