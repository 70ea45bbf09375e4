using FullTruckload.Sim.Expectations;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Tuning;

namespace FullTruckload.Sim.Simulation;

/// <summary>Chooses between expected and counted shortages, from a scenario and its run options alone.</summary>
internal static class Estimators
{
    /// <summary>A shorter replication, or one with fewer demands for each item, would not repay the tables.</summary>
    private const double FewestDemands = 5000, FewestDemandsPerItem = 200;

    /// <summary>Whether shortages are to be expected ones, where they can be.</summary>
    public static bool AreWanted(Scenario scenario, RunOptions options) => options switch
    {
        { Estimator: not Estimator.Auto } => options.Estimator == Estimator.Expected,
        { FixedDemands: { } demands } => scenario.LevelMethod == LevelMethod.Calibrated
            && demands >= Math.Max(FewestDemands, FewestDemandsPerItem * scenario.Items.Count),
        _ => true,
    };

    /// <param name="scenario">Its policy's settings may be open.</param>
    /// <param name="options">Those of its runs.</param>
    public static bool Expects(Scenario scenario, RunOptions options) =>
        AreWanted(scenario, options) && Obstacle(ResolvedScenario.Of(OpenSettings.Guess(scenario)), options) is null;

    /// <summary>Why shortages must be counted, or null.</summary>
    public static string? Obstacle(ResolvedScenario scenario, RunOptions options) => scenario switch
    {
        { LosesSales: true } => "sales are lost",
        { LeadTimeScv: > 0 } => "lead times are random",
        { Drifts: true } => "demand has a season or a trend",
        { Follows: true } => "levels follow demand",
        { Items.Count: > Limits.ExpectedItems } => $"there are more than {Wording.Number(Limits.ExpectedItems)} items",
        _ when options.WarmUp < scenario.LongestLeadTime => "warm_up is shorter than a lead time",
        _ => ObstacleOfAnItem(scenario, OrderCycle.Of(scenario).Length),
    };

    /// <summary>
    /// For each item, about the most demands that are due while one low position lasts. That is an order cycle, and
    /// half a gap more unless every truck restocks the item in full.
    /// </summary>
    public static double[] Exposures(Scenario scenario)
    {
        // Within a burst, demands come at most this many times as fast as on average.
        const double FastestBurst = 4;

        var resolved = ResolvedScenario.Of(OpenSettings.Guess(scenario));
        bool restocks = scenario.Policy.LoadsOnlyDemandedItems && !scenario.Policy.Uses(Setting.MustOrderCover);
        double cycle = OrderCycle.Of(resolved).Length;
        double Of(Item item) => Math.Min(item.BurstLines, FastestBurst)
            * (cycle * item.ArrivalRate + (restocks && item.LeastLine is null ? 0 : 0.5));
        return [.. resolved.Items.Select(Of)];
    }

    private static string? ObstacleOfAnItem(ResolvedScenario scenario, double cycle)
    {
        foreach (Item item in scenario.Items.Where(item => item.HasDemand))
        {
            double leadTime = scenario.LeadTimeOf(item);
            double demands = leadTime / item.InterarrivalMean;
            string? fault =
                demands > Limits.ExpectedLeadTimeDemands
                    ? $"has more than {Wording.Number(Limits.ExpectedLeadTimeDemands)} demands in a lead time"
                : PositionHistogram.BinsFor(item, leadTime, cycle).EvenBins > PositionHistogram.MostEvenBins
                    ? "has far more demand between its orders than in a lead time"
                : !CountsByAge.CanTabulate(item.InterarrivalScv, demands, item.IsPeriodic)
                    ? "has such regular gaps that its demands all but coincide with deliveries"
                : null;
            if (fault is not null)
            {
                return $"item '{item.Name}' {fault}";
            }
        }

        return null;
    }
}
