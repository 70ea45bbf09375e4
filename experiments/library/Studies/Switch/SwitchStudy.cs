using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>A truck of a back-test, on its day from the first that is measured.</summary>
internal sealed record SentTruck(double Time, TruckLine[] Lines);

/// <summary>One lane through a back-test. Only a run that is shown keeps its result and its trucks.</summary>
internal sealed record LaneRun(Score Score, BacktestResult? Result, IReadOnlyList<SentTruck> Trucks);

/// <summary>A policy at one target, or today's rule at one value of its own, on every lane.</summary>
/// <param name="Name">Of the policy or the rule.</param>
/// <param name="Value">The target or that value; null where the levels aim at least cost.</param>
/// <param name="IsShown">Whether the user asked for it. The others only fill in a curve.</param>
internal sealed record Contender(string Name, double? Value, bool IsShown)
{
    public bool IsTodays { get; init; }

    public IReadOnlyList<LaneRun> Lanes { get; init; } = [];

    public Score Total => Score.Sum(Lanes.Select(lane => lane.Score));
}

/// <summary>A back-test of a business: its policies at one or more targets, beside the rule it has today.</summary>
/// <param name="Business">Its lanes.</param>
/// <param name="Days">Those that were measured.</param>
/// <param name="Today">The rule, if the user names one.</param>
/// <param name="Runs">For each policy in turn, those that are shown first; and then today's rule's.</param>
internal sealed record SwitchStudy(Business Business, MeasuredDays Days, UsualRule? Today, Contender[] Runs)
{
    /// <summary>Targets from too low to too high, between which a policy's stock at any fill rate is read.</summary>
    private static readonly double[] Ladder =
        [0.3, 0.5, 0.7, 0.8, 0.86, 0.9, 0.93, 0.95, 0.97, 0.98, 0.99, 0.997, 0.9995];

    /// <summary>Whether stock is counted in money.</summary>
    public bool HasPrices => HaveCosts(Business);

    public IEnumerable<Contender> Shown => Runs.Where(run => run.IsShown);

    /// <param name="business">Its target is the first of the targets.</param>
    /// <param name="targets">Any further ones to show.</param>
    /// <param name="today">Its rule.</param>
    /// <param name="points">That rule's table, if it has one.</param>
    /// <param name="from">The first day to measure, if the user gives it.</param>
    /// <param name="context">Is told of the progress.</param>
    /// <exception cref="InputException">The first fault, at the option or line that it comes from.</exception>
    public static SwitchStudy Run(
        Business business,
        IReadOnlyList<double> targets,
        UsualRule? today,
        ReorderPointsTable? points,
        DateOnly? from,
        RunContext context)
    {
        var days = MeasuredDays.Of(business.Lanes, from);
        if (today is not null && business.Lanes.Any(lane => Setting.Capacity.Get(lane.Scenarios[0]) is null))
        {
            throw new InputException(new Location("--against"), "today's rule tops trucks up, so it needs a capacity");
        }

        double?[] shown = [.. targets.Cast<double?>().Prepend(business.Target).Distinct()];
        IEnumerable<double?> ladder = today is null || business.Target is null ? [] : Ladder.Cast<double?>();
        IEnumerable<double> values = today?.Ladder.Prepend(today.Value ?? today.Ladder[0]).Distinct() ?? [];
        Contender[] runs =
        [
            .. from policy in business.Lanes[0].Request.Policies
               from target in shown.Union(ladder)
               select new Contender(policy.Name, target, shown.Contains(target)),
            .. values.Select(value => new Contender(today!.Name, value, value == today.Value) { IsTodays = true }),
        ];

        int[] periodEnds = business.History.PeriodEnds;
        Scenario ScenarioOf(FollowSetup lane, Contender run) => run.IsTodays
            ? TopUpBuyer.ScenarioOf(lane.Scenarios[0], run.Name, Rule(lane, today!, run, points), periodEnds)
            : At(lane.Scenarios.First(each => each.Policy.Name == run.Name), business.Target, run);
        LaneRun[][] lanes = business.ForEachLane("backtest", context, lane =>
            context.Workers.Map(runs.Length, run => Walk(lane, ScenarioOf(lane, runs[run]), runs[run].IsShown)));
        runs = [.. runs.Select((run, i) => run with { Lanes = [.. lanes.Select(lane => lane[i])] })];
        return new(business, days, today, runs);

        LaneRun Walk(FollowSetup lane, Scenario scenario, bool isShown)
        {
            List<SentTruck> trucks = [];
            ReplayOptions options =
                lane.Options(onTruck: isShown ? (_, time, lines) => trucks.Add(new(time, [.. lines])) : null);
            BacktestResult result = Simulator.Backtest(
                [scenario], lane.Demands(), days.Before, lane.History.Window.Days, options, context.Cancellation)[0];
            return new LaneRun(Score.Of(result, HaveCosts(business)), isShown ? result : null, trucks);
        }
    }

    private static bool HaveCosts(Business business) =>
        business.Lanes.Any(lane => lane.Scenarios[0].Items.Any(item => item.UnitCost is not null));

    /// <summary>An item's own target moves with the rest's: the misses that it allows change by one factor.</summary>
    private static Scenario At(Scenario scenario, double? first, Contender run)
    {
        double? Moved(double? own) => own == first ? run.Value
            : own is null ? null
            : Math.Clamp((1 - (1 - own) * (1 - run.Value) / (1 - first)).GetValueOrDefault(), 0.01, 0.99999);
        return run.Value == first ? scenario : scenario with
        {
            Items = [.. scenario.Items.Select(item => item with { TargetFillRate = Moved(item.TargetFillRate) })],
        };
    }

    /// <summary>A reorder point covers the lead time, and the mean time until the next order can be placed.</summary>
    private static TopUpBuyer.ReorderPoint Rule(
        FollowSetup lane, UsualRule rule, Contender run, ReorderPointsTable? table)
    {
        (Scenario scenario, double value) = (lane.Scenarios[0], run.Value.GetValueOrDefault());
        double review = scenario.OrderDays == Weekdays.None
            ? scenario.ReviewPeriod ?? 0
            : 7.0 / int.PopCount((int)scenario.OrderDays);
        double Cover(int item) => scenario.LeadTimeOf(scenario.Items[item]) + review;
        if (table is null)
        {
            return rule.Kind == UsualRule.RuleKind.WeeksOfCover
                ? (item, mean, _) => mean * (Cover(item) + 7 * value)
                : (item, mean, spread) => Math.Max(mean * Cover(item) + value * spread * Math.Sqrt(Cover(item)), 0);
        }

        HashSet<int> sold = [.. lane.Demands().Select(demand => demand.ItemIndex)];
        double[] points =
            [.. scenario.Items.Select((item, i) => sold.Contains(i) ? table.Of(item.Name, lane.Warehouse) : 0)];
        return (item, _, _) => value * points[item];
    }
}
