using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Following;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Simulation;

/// <summary>Refuses a valid scenario that would run for ever or exhaust memory.</summary>
internal static class Feasibility
{
    /// <exception cref="ScenarioException">It is past one of the <see cref="Limits"/>.</exception>
    public static void Check(ResolvedScenario scenario, RunOptions options)
    {
        if (scenario.Settings.LevelMethod == LevelMethod.Calibrated)
        {
            CheckCurves(scenario.Settings);
        }

        CheckItems(scenario);
        scenario.Policy.CountStates?.Invoke(scenario);
        if (options.Estimator == Estimator.Expected && Estimators.Obstacle(scenario, options) is { } obstacle)
        {
            throw new ScenarioException($"shortages must be counted, since {obstacle}", Setting.Estimator.Name);
        }

        (double cycle, double arrivalRate) = (scenario.MeanCycle, scenario.ArrivalRate);
        string leadTimeKey = scenario.Items.Any(item => item.LeadTime == scenario.LongestLeadTime)
            ? Setting.ItemLeadTime.Name
            : Setting.LeadTime.Name;
        string reviewKey = (scenario.Calendar is not null ? Setting.OrderDays
            : scenario.ReviewInterval == scenario.ReviewPeriod ? Setting.ReviewPeriod : Setting.ReviewQuantity).Name;
        Require(
            (double)options.Replications * scenario.Items.Count, Limits.ItemReplications, "replications",
            rows => $"replications × items come to {rows}");
        Require(
            scenario.LongestLeadTime * (1 + scenario.LeadTimeScv) * WorkEstimate.LineRate(scenario),
            Limits.LinesOnTheRoad,
            leadTimeKey,
            lines => $"the trucks on the road would hold {lines} lines");
        Require(
            scenario.Items.Sum(item => scenario.MustOrderUnits(item) * scenario.ShareOfTruck(item) ?? 0),
            Limits.TrucksPerDemand,
            scenario.Items.Any(item => item.MustOrderUnits is not null) ? "must_order_units" : "must_order_cover",
            trucks => $"one order could fill {trucks} trucks");
        Require(
            scenario.ReviewInterval / cycle ?? 0, Limits.TrucksPerDemand, reviewKey,
            trucks => $"one order would fill {trucks} trucks");
        Require(
            1 / ((scenario.Calendar is null ? scenario.ReviewPeriod : scenario.ReviewInterval) * arrivalRate) ?? 0,
            Limits.ReviewsPerDemand,
            scenario.Calendar is null ? Setting.ReviewPeriod.Name : reviewKey,
            reviews => $"there would be {reviews} reviews for each demand");

        double warmUp = WarmUp.For(scenario, options).Length * arrivalRate;
        bool isMostlyLeadTime = scenario.LongestLeadTime * arrivalRate > warmUp / 2;
        Require(
            warmUp,
            Limits.WarmUpDemands,
            options.WarmUp is not null ? "warm_up"
                : isMostlyLeadTime ? leadTimeKey
                : scenario.HasCapacity ? "capacity"
                : scenario.HasReviews ? reviewKey
                : "must_order_cover",
            demands => $"the warm-up would take {demands} demands");
        Require(
            scenario.HasCapacity ? scenario.DemandsPerCycle : 0,
            Limits.DemandsPerTruck,
            "capacity",
            demands => $"one truck would hold {demands} demands");
        if (scenario.Follows)
        {
            double day = scenario.Settings.DayLength ?? 1;
            CheckFollowing(scenario);
            Require(
                1 / (arrivalRate * day), Limits.ReviewsPerDemand, "interarrival_mean",
                days => $"following levels would be reviewed on {days} days for each demand");
            Require(
                ((RuleConstants.FirstUpdate + (scenario.Settings.UpdatePeriod ?? 1)) * day + scenario.LongestLeadTime)
                    / cycle,
                Limits.TrucksPerUpdate / 10, "capacity", trucks => $"the first levels would call for {trucks} trucks");
        }

        if (scenario.Drifts)
        {
            CheckDrift(scenario, options);
        }
    }

    /// <summary>What holds for following levels on any demand.</summary>
    public static void CheckFollowing(ResolvedScenario scenario) => Require(
        scenario.LongestLeadTime / (scenario.Settings.DayLength ?? 1), Limits.FollowedDays, "lead_time",
        days => $"the lead time is {days} days");

    public static void CheckCurves(Scenario scenario)
    {
        if (scenario.Items.Count > Limits.CalibratedItems)
        {
            throw new ScenarioException(
                $"{scenario.Items.Count} items are more than the limit of {Limits.CalibratedItems} for calibration, "
                    + "which holds a curve of each in memory; give levels, or use the approximation",
                "items");
        }
    }

    /// <summary>Far enough below the levels, a truck is lost in rounding, and the list of trucks has no end.</summary>
    public static void CheckPositions(Scenario scenario, IReadOnlyList<double> positions)
    {
        double TrucksBelow(Item item, double position) =>
            Math.Max(0, item.Level.GetValueOrDefault() - position) * scenario.ShareOfTruck(item);
        double[] trucks = [.. scenario.Items.Zip(positions, TrucksBelow)];
        if (trucks.Sum() > Limits.TrucksPerDemand)
        {
            string worst = scenario.Items[Array.IndexOf(trucks, trucks.Max())].Name;
            throw new ScenarioException(
                $"the items are {Wording.Number(trucks.Sum())} trucks below their levels, more than the limit of "
                + $"{Wording.Number(Limits.TrucksPerDemand)}; check item '{worst}' and the units",
                "inventory_position",
                worst);
        }
    }

    private static void CheckDrift(ResolvedScenario scenario, RunOptions options)
    {
        (WarmUp warmUp, double arrivalRate) = (WarmUp.For(scenario, options), scenario.ArrivalRate);
        Item fastest = scenario.Items.MinBy(Drift.Step)!;
        Require(
            1 / (Drift.Step(fastest) * arrivalRate), Limits.ReviewsPerDemand,
            Drift.Season(fastest) * Math.Abs(fastest.RateTrend ?? 0) < 1 ? "season_length" : "rate_trend",
            steps => $"the rate would change {steps} times for each demand");
        Require(
            warmUp.Spread * arrivalRate, Limits.WarmUpDemands, "season_length",
            demands => $"the warm-up could take {demands} demands");

        if (scenario.Items.FirstOrDefault(item => item.HasDemand && item.RateTrend * warmUp.Length <= -1) is { } ended)
        {
            throw new ScenarioException(
                $"the trend ends the demand for item '{ended.Name}' within the warm-up of "
                    + $"{Wording.Number(warmUp.Length)}; "
                + "give a milder rate_trend or a shorter warm_up",
                Setting.RateTrend.Name);
        }

        double end = warmUp.Length + warmUp.Spread + (options.FixedDemands ?? 0) / arrivalRate;
        Require(
            1 + end * scenario.Items.Max(item => item.RateTrend ?? 0), Limits.Growth, "rate_trend",
            factor => $"a rate would grow {factor}-fold by the end of the run");
    }

    private static void CheckItems(ResolvedScenario scenario)
    {
        (double cycle, double largestShare) = (scenario.MeanCycle, scenario.Items.Max(scenario.ShareOfTruck));
        foreach (Item item in scenario.Items)
        {
            double trucks = item.Sizes.WeightedMean * scenario.ShareOfTruck(item);
            if (trucks > Limits.TrucksPerDemand)
            {
                string key = item.UnitLoad / scenario.Capacity < scenario.ShareOfTruck(item)
                    ? "second_capacity"
                    : "capacity";
                Require(
                    trucks,
                    Limits.TrucksPerDemand,
                    key,
                    count => $"one demand for item '{item.Name}' would fill {count} trucks");
            }

            // Beside a larger pack, a demand is lost in rounding.
            if (item.HasDemand && item.LeastLine / item.SizeMean is > Limits.DemandsPerTruck and double demands)
            {
                bool isPack = item.LeastLine == item.PackSize;
                Require(
                    demands, Limits.DemandsPerTruck, isPack ? "pack_size" : "min_order_quantity",
                    count => $"one {(isPack ? "pack" : "line")} of item '{item.Name}' would hold {count} demands");
            }

            // A smaller share of a truck is within the tolerance for ties, and could never lift the item off its level.
            if (!scenario.Policy.WatchesOnlyTheTotal && item.HasDemand
                && item.DemandRate * cycle * largestShare < Limits.ShareOfDemand)
            {
                throw new ScenarioException(
                    $"item '{item.Name}' has less than the limit of {Wording.Number(Limits.ShareOfDemand)} "
                        + "of all demand",
                    "interarrival_mean",
                    item.Name);
            }
        }
    }

    private static void Require(double value, double limit, string key, Func<string, string> cause)
    {
        if (value > limit)
        {
            throw new ScenarioException(
                $"{cause(Wording.Number(value))}, more than the limit of {Wording.Number(limit)}; check {key} "
                    + "and its unit",
                key);
        }
    }
}
