using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Simulation;

/// <summary>Finds how far off the next truck is, by running demand forward through the policy's rule.</summary>
internal static class WaitForecast
{
    private const int NearestItems = 3;
    private const int FewestFutures = 20, MostFutures = 1000;

    // Work is counted in demands: that of all futures, that at which one is given up, and that of starting an item.
    private const double MostWork = 2e7, MostWorkInAFuture = 2e6, WorkPerItem = 50;

    /// <summary>
    /// Where levels follow demand, it is real demand, whose pace over the coming days strays from the forecast. A tenth
    /// of futures are this many times as slow, and a tenth as fast. <c>bench next-truck</c> tries it on real histories.
    /// </summary>
    private const double Stray = 1.57;

    /// <summary>Such levels also move, which alone adds a truck to the shortfalls in about so many days.</summary>
    private const double DaysOfDrift = 120;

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

        // Positions do not show the weekday, so each day may be an order day.
        ResolvedScenario system = dock.System.Calendar is { } calendar
            ? dock.System with { Calendar = calendar with { Weekdays = Weekdays.All } }
            : dock.System;
        double atReview = (system.Calendar?.DayLength ?? system.ReviewInterval) is { } step
            ? Math.Ceiling(time / step - Limits.Tie) * step
            : time;
        bool canSimulate = atReview < Horizon(system) && FewestFutures * WorkPerItem * dock.Surplus.Length <= MostWork;
        return new TruckWait
        {
            AtMeanDemand = atReview,
            Simulated = canSimulate ? Simulate(dock, system, Slownesses(system, time), cancellation) : null,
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

    /// <summary>Equally likely factors by which the gaps between demands may be longer than expected.</summary>
    private static double[] Slownesses(ResolvedScenario system, double wait)
    {
        double Quantile(double share)
        {
            // Its logarithm is logistic, whose upper decile is at odds of 9.
            double deciles = ScalarMath.Log(share / (1 - share)) / ScalarMath.Log(9);
            double factor = ScalarMath.Exp(deciles * ScalarMath.Log(Stray));
            return factor / (1 + factor * wait / (DaysOfDrift * (system.Settings.DayLength ?? 1)));
        }

        IEnumerable<double> shares = Enumerable.Range(0, FewestFutures).Select(i => (i + 0.5) / FewestFutures);
        return system.Follows ? [.. shares.Select(Quantile)] : [1];
    }

    private static (double, double, double)? Simulate(
        Dock dock, ResolvedScenario system, double[] slownesses, CancellationToken cancellation)
    {
        // Positions do not show the time of year, so every item keeps its mean rate.
        Item At(Item item, double slowness) =>
            item with { InterarrivalMean = item.InterarrivalMean * slowness, SeasonAmplitude = null, RateTrend = null };
        int count = system.Items.Count;
        DemandModel[] models = Array.ConvertAll(
            slownesses,
            each => new DemandModel([.. system.Items.Select(item => At(item, each))], Math.Max(WindowDemands, count)));
        (double horizon, long seed) = (Horizon(system), new RunOptions().Seed);

        var queue = new EventQueue();
        List<double> waits = [];
        bool NeedsMore(double work) =>
            waits.Count < FewestFutures || waits.Count % models.Length > 0 || work < MostWork;
        for (double work = 0; waits.Count < MostFutures && NeedsMore(work);)
        {
            cancellation.ThrowIfCancellationRequested();
            queue.Start(models[waits.Count % models.Length], Trial.Pilot(seed, waits.Count), horizon);
            waits.Add(DryRun.Until(system, dock.NewRule(), queue, stopsAtDueTruck: () => true));
            work += WorkPerItem * count + MostWorkInAFuture * Math.Min(waits[^1] / horizon, 1);
        }

        waits.Sort();
        double Tenths(int tenths) => waits[waits.Count * tenths / 10];
        return double.IsFinite(Tenths(9)) ? (Tenths(1), Tenths(5), Tenths(9)) : null;
    }
}
