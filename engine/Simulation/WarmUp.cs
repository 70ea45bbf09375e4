using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// When measuring starts. It is the same for all policies that fill trucks, so they are compared on the same demands.
/// </summary>
/// <remarks>
/// Demand is stationary from time 0. What must be forgotten is the empty road, which takes one lead time; the starting
/// positions, which takes some cycles and, under allocation, some demands for each item; and the phase of the cycle.
/// A large truck keeps its phase for thousands of cycles, so the phase is made uniform instead of waited out.
/// </remarks>
internal readonly record struct WarmUp(double Length, double Spread)
{
    /// <summary>Each relaxation time leaves about 1/e of the start's effect.</summary>
    private const double Relaxations = 10;

    /// <summary>
    /// Items that together see less than one demand in this many cycles are too rare to steer the trucks.
    /// </summary>
    private const double RareCycles = 100;

    /// <summary>Days: two half-lives of the long memory of following levels.</summary>
    private const double LearningTime = 448;

    private static readonly ulong PhaseKey = RandomStream.Hash("", "phase");

    public static WarmUp For(ResolvedScenario scenario, RunOptions options) =>
        options.WarmUp is { } given ? new WarmUp(given, 0) : For(scenario, OrderCycle.Of(scenario));

    private static WarmUp For(ResolvedScenario scenario, OrderCycle orders)
    {
        // A random lead time has a tail, which the trucks behind it wait for.
        double tail = Relaxations * (scenario.LeadTimeScv + Math.Sqrt(scenario.LeadTimeScv));
        (double road, double cycle) = (scenario.LongestLeadTime * (1 + tail), orders.Length);
        double length = road + Relaxations * (cycle + SlowestRelaxation(scenario.Items, cycle));

        // Items that order on their own have cycles of their own, and only many of them even out all phases.
        double spread = orders.IsOfFullTrucks ? cycle : Relaxations * cycle;

        // Order days repeat by the week, and a run must be as likely to start on one weekday as on another.
        if (scenario is { Calendar: not null, ReviewCycle: { } week })
        {
            spread = week * Math.Ceiling(spread / week);
        }

        // An item whose pack outlasts many trucks also has a long cycle of its own, which must be waited out and spread
        // over. It is rounded down to whole truck cycles, so that the start is still uniform within a truck's cycle.
        double packs = cycle * Math.Floor(LongestPackLife(scenario, cycle) / cycle);
        (length, spread) = (length + packs, spread + packs);

        // A season is entered at any point. Fixed levels then wait as long as following ones, so that both meet the
        // same demand; but not under a trend, where waiting would change the demand that they are found for.
        bool isSeasonal = scenario.Drifts && scenario.Items.All(item => item.RateTrend is null or 0);
        double learning = scenario.Follows || isSeasonal ? LearningTime * (scenario.Settings.DayLength ?? 1) : 0;
        double season = scenario.Follows || scenario.Drifts ? scenario.Items.Max(Drift.Season) ?? 0 : 0;
        return new WarmUp(length + learning, spread + season);
    }

    public double End(Trial trial) => Length + Spread * trial.Stream(PhaseKey).Uniform(0);

    /// <summary>The time that a pack lasts, but no longer than rare items are waited for.</summary>
    private static double LongestPackLife(ResolvedScenario scenario, double cycle) => Math.Min(
        scenario.Items.Max(item => item.HasDemand ? item.LeastLine / item.DemandRate ?? 0 : 0),
        Relaxations * RareCycles * Math.Max(cycle, scenario.HasCapacity ? scenario.MeanCycle : 0));

    /// <summary>
    /// An item relaxes in about the time that the mean of its demand takes to outgrow the standard deviation. The rare
    /// items are not waited for: between their demands they hold only a sliver of one demand above their level.
    /// </summary>
    private static double SlowestRelaxation(IReadOnlyList<Item> items, double cycle)
    {
        static double Relaxation(Item item) =>
            item.HasDemand ? item.InterarrivalMean * Math.Max(1, item.Variability) : 0;

        double rareGap = RareCycles * cycle;
        double slowest = items.Max(Relaxation);
        if (slowest <= rareGap)
        {
            return slowest;
        }

        double rareRate = 0;
        foreach (Item item in items.OrderByDescending(Relaxation))
        {
            rareRate += item.ArrivalRate;
            if (rareRate * rareGap > 1)
            {
                return Math.Max(Relaxation(item), rareGap);
            }
        }

        return slowest;
    }
}
