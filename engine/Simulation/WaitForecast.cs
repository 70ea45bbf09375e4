using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Simulation;

/// <summary>Finds how far off the next truck is, by running demand forward through the policy's rule.</summary>
internal static class WaitForecast
{
    private const int NearestItems = 3;
    private const int FewestFutures = 20, MostFutures = 1000;

    // Work is counted in demands: that of all futures, that at which one is given up, and that of starting an item.
    private const double MostWork = 2e7, MostWorkInAFuture = 2e6, WorkPerItem = 50;

    /// <summary>Demands that are drawn at once, unless there are many items. Most futures end within a few.</summary>
    private const int WindowDemands = 256;

    /// <summary>Null if no demand makes a truck due.</summary>
    /// <param name="dock">One at which no truck is due.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static TruckWait? At(Dock dock, CancellationToken cancellation)
    {
        if (dock.TimeUntil(later => later.IsTruckDue) is not (_, double time))
        {
            return null;
        }

        time = dock.System.ReviewInterval is { } step ? Math.Ceiling(time / step - Limits.Tie) * step : time;
        bool canSimulate = time < Horizon(dock.System) && FewestFutures * WorkPerItem * dock.Surplus.Length <= MostWork;
        return new TruckWait
        {
            AtMeanDemand = time,
            Simulated = canSimulate ? Simulate(dock, cancellation) : null,
            Nearest = dock.System.Policy.WatchesOnlyTheTotal ? [] : [.. Nearest(dock)],
        };
    }

    private static IEnumerable<(int, double)> Nearest(Dock dock) =>
        from item in dock.ItemsWithDemand().OrderBy(dock.TimeToLevel).Take(NearestItems)
        let units = dock.UnitsUntilDue(item)
        where units is not null
        orderby units / dock.System.Items[item].DemandRate
        select (item, units.Value);

    /// <summary>The time at which a future is given up. A review may visit every item.</summary>
    private static double Horizon(ResolvedScenario system) =>
        MostWorkInAFuture / (system.ArrivalRate + (system.Items.Count / system.ReviewInterval ?? 0));

    private static (double, double, double)? Simulate(Dock dock, CancellationToken cancellation)
    {
        // Positions do not show the time of year, so every item keeps its mean rate.
        Item[] items = [.. dock.System.Items.Select(item => item with { SeasonAmplitude = null, RateTrend = null })];
        var model = new DemandModel(items, Math.Max(WindowDemands, items.Length));
        (double horizon, long seed) = (Horizon(dock.System), new RunOptions().Seed);

        var queue = new EventQueue();
        List<double> waits = [];
        for (double work = 0; waits.Count < MostFutures && (waits.Count < FewestFutures || work < MostWork);)
        {
            cancellation.ThrowIfCancellationRequested();
            queue.Start(model, Trial.Pilot(seed, waits.Count), horizon);
            waits.Add(DryRun.Until(dock.System, dock.NewRule(), queue, stopsAtDueTruck: () => true));
            work += WorkPerItem * items.Length + MostWorkInAFuture * Math.Min(waits[^1] / horizon, 1);
        }

        waits.Sort();
        double Tenths(int tenths) => waits[waits.Count * tenths / 10];
        return double.IsFinite(Tenths(9)) ? (Tenths(1), Tenths(5), Tenths(9)) : null;
    }
}
