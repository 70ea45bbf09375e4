using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Stepping;

/// <summary>All that stepped runs have in common: their scenario, its prices, and the times of their steps.</summary>
internal sealed class Episode
{
    /// <summary>Review periods in a lead time. An observation has a figure for each of them and each item.</summary>
    private const int MostRoadPeriods = 100_000;

    /// <summary>An item draws a window ahead. Fewer draws cost more each, and more take memory in every run.</summary>
    private const int WindowDemandsPerItem = 16;

    /// <summary>The most by which one addition rounds, as a share of its sum.</summary>
    private const double Rounding = 2.3e-16;

    /// <exception cref="ScenarioException">It cannot be stepped.</exception>
    public Episode(Scenario scenario, int runs, int periods, int warmUpPeriods, long seed)
    {
        if (scenario is not { ReviewPeriod: { } period, ReviewQuantity: null, OrderDays: Weekdays.None })
        {
            throw new ScenarioException(
                "stepping needs a review_period, and no review_quantity or order_days", Setting.ReviewPeriod.Name);
        }

        Scenario = WithoutPolicy(scenario);
        Validation.Check(Scenario);
        System = ResolvedScenario.ForTrucks(Scenario);
        (Period, Periods, WarmUpPeriods, Levels) = (period, periods, warmUpPeriods, Scenario.FixedLevels());
        Slack = 2 * Limits.Tie * Math.Max(period, System.LongestLeadTime);

        // A line that is on the road at a review left at least one period before.
        double ahead = Math.Ceiling((System.LongestLeadTime - Slack) / period) - 1;
        RoadPeriods = System.LongestLeadTime / period <= MostRoadPeriods
            ? (int)Math.Max(ahead, 1)
            : throw new ScenarioException(
                $"a lead time is more than the limit of {MostRoadPeriods} review periods", Setting.ReviewPeriod.Name);

        double window = Math.Max(
            Math.Min(2 * period * System.ArrivalRate, DemandModel.WindowDemandsInCache),
            WindowDemandsPerItem * Levels.Length);
        Demand = new DemandModel(System.Items, System.Drifts ? null : (int)window);
        Options = OptionsFor(runs, seed);
        Prices = [.. Scenario.Items.Select(item => new ItemPrices(
            item.HoldingCost ?? 0, item.BackorderCost ?? 0, item.ShortageCost ?? 0, Scenario.LineCostOf(item)))];
        PricesEachLine = Scenario.LineCostPer == LineCostPer.Truck && Prices.Any(each => each.Line != Prices[0].Line);
    }

    /// <summary>The scenario at its starting levels, under the policy whose loading it uses.</summary>
    public Scenario Scenario { get; }

    public ResolvedScenario System { get; }

    public DemandModel Demand { get; }

    public RunOptions Options { get; }

    public double[] Levels { get; }

    public ItemPrices[] Prices { get; }

    /// <summary>Whether lines are paid for on each truck, and at prices that differ.</summary>
    public bool PricesEachLine { get; }

    public double Period { get; }

    public int Periods { get; }

    public int WarmUpPeriods { get; }

    public long Steps => (long)WarmUpPeriods + Periods;

    public int RoadPeriods { get; }

    /// <summary>A run pauses this long before a review, which is before all that ties with it.</summary>
    public double Slack { get; }

    private static Scenario WithoutPolicy(Scenario scenario)
    {
        Scenario given = scenario.AtGivenLevels() with { Policy = Policy.Periodic, PolicyValues = default };
        T Cleared<T>(IReadOnlyList<Setting<T>> settings, T owner) => settings
            .Where(setting => !given.Policy.Uses(setting))
            .Aggregate(owner, (so, setting) => setting.Set(so, null));
        Item Bare(Item item) => Cleared(Setting.OfItem, item with { Level = item.Level ?? 0, PolicyValues = default });
        return Cleared(Setting.OfScenario, given) with { Items = [.. scenario.Items.Select(Bare)] };
    }

    /// <summary>
    /// The window starts and ends just before a review, so that it holds the first order and not the one after the
    /// last. Reviews are timed by adding up periods, and the margin allows for the rounding of those sums.
    /// </summary>
    private RunOptions OptionsFor(int runs, long seed)
    {
        double drift = Rounding * Steps * Math.Min(Steps * Period, Demand.EpochLength + Period);
        double margin = Math.Min(Slack + drift, Period / 2);
        double start = Math.Max(WarmUpPeriods * Period - margin, 0);
        double demands = (Steps * Period - margin - start) * Demand.ArrivalRate;
        return new RunOptions
        {
            Replications = runs,
            Demands = demands,
            WarmUp = start,
            Seed = seed,
            Estimator = Estimator.Counted,
        };
    }
}

/// <summary>An item's costs, each 0 unless given.</summary>
internal readonly record struct ItemPrices(double Holding, double Backorder, double Shortage, double Line);
