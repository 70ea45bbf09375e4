using FullTruckload.Sim.Model;
using FullTruckload.Sim.Policies;
using Xunit.Abstractions;

namespace FullTruckload.Tests.Following;

/// <summary>Following levels under each kind of policy on steady demand, beside calibrated ones.</summary>
[Trait("Tier", "Slow")]
public sealed class PolicyTests(ITestOutputHelper output)
{
    private static readonly Scenario Qs = Cases.Scenario(
        Policy.Qs,
        1200,
        3,
        Enumerable.Range(0, 10).Select(
            i => Cases.Item($"{i}", 0.2 + 0.1 * i, 1, 10 + 2 * i, 1) with { TargetFillRate = 0.95 }));

    private static readonly Dictionary<string, Scenario> Scenarios = new()
    {
        ["periodic"] = Qs with { Policy = Policy.Periodic, ReviewPeriod = 7 },
        ["periodic, with packs"] =
            With(Qs with { Policy = Policy.Periodic, ReviewPeriod = 2.5 }, (x, _) => x with { PackSize = 48 }),
        ["periodic, by quantity"] = Qs with { Policy = Policy.Periodic, ReviewQuantity = 900 },
        ["periodic, losing sales"] = Qs with { Policy = Policy.Periodic, ReviewPeriod = 7, Unmet = UnmetDemand.Lost },
        ["min-max"] = Qs with { Policy = Policy.MinMax, MustOrderCover = 8 },
        ["min-max, at reviews"] = Qs with { Policy = Policy.MinMax, MustOrderCover = 8, ReviewPeriod = 3 },
        ["can-order"] = Qs with { Policy = Policy.CanOrder, MustOrderCover = 10, CanOrderCover = 3 },
        ["qs, at reviews"] = Qs with { ReviewPeriod = 7 },
        ["qs, with part loads"] = Qs with { ReviewPeriod = 2, MinUtilisation = 0.6 },
        ["qs, with lead times by item"] = With(Qs, (item, i) => item with { LeadTime = 1 + 2 * i }),
        ["risk, with lead times by item"] =
            With(Qs with { Policy = Policy.Risk }, (x, i) => x with { LeadTime = 1 + 2 * i }),
        ["allocation, at reviews"] = Qs with { Policy = Policy.Allocation, ReviewPeriod = 7 },
        ["cost-index"] = Qs with { Policy = Policy.CostIndex },
        ["a plug-in"] =
            Qs with { Policy = Policy.Create("own", own => new ShortfallQsRule(ResolvedScenario.Of(own)), []) },
    };

    public static TheoryData<string> Names => [.. Scenarios.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void They_meet_each_items_target_with_little_more_stock(string name)
    {
        Scenario scenario = Scenarios[name];

        SimulationResult following = Simulator.Run(
            scenario with { LevelMethod = LevelMethod.Following }, new() { Demands = 25_000, Replications = 4 });
        SimulationResult calibrated = Simulator.Run(scenario, new() { Demands = 5e4, Replications = 4 });

        double ratio = following.TotalStock.Value / calibrated.TotalStock.Value;
        output.WriteLine($"{name}: {following.OverallFillRate}, ratio {ratio:F3}");
        Within.Error(0.95, following.OverallFillRate, slack: 0.003);
        Assert.All(following.Items, item => Within.Error(0.95, item.FillRate, slack: 0.015));
        Assert.InRange(ratio, 0.95, 1.12);
    }

    [Theory]
    [InlineData("qs", 0, 2)]
    [InlineData("qs", 0.5, 0)]
    [InlineData("risk", 0.2, 1)]
    [InlineData("periodic", 0, 0.5)]
    [InlineData("periodic, losing sales", 0, 1)]
    [InlineData("min-max", 1, 0)]
    public void For_least_cost_they_cost_little_more_than_the_cheapest_fixed_levels(
        string name, double backorder, double shortage)
    {
        Scenario scenario = With(
            Scenarios.GetValueOrDefault(name) ?? Qs with { Policy = Models.PolicyNamed(name) },
            (item, i) => item with
            {
                TargetFillRate = null,
                HoldingCost = 0.01 * (1 + i % 4),
                BackorderCost = backorder > 0 ? backorder : null,
                ShortageCost = shortage,
            }) with
        { Objective = Objective.Cost };

        var results = Simulator.RunAll(
            [scenario, scenario with { LevelMethod = LevelMethod.Following }],
                new() { Demands = 5e4, Replications = 4 });

        double ratio = results[1].Costs.Total.Value / results[0].Costs.Total.Value;
        output.WriteLine($"{name}: {results[1].OverallFillRate} for {results[0].OverallFillRate}, ratio {ratio:F3}");
        Assert.InRange(ratio, 0.97, 1.08);
    }

    [Theory]
    [InlineData("allocation", 3, 7.0)]
    [InlineData("risk", 3, 7.0)]
    [InlineData("cost-index", 0, null)]
    public void They_have_settled_after_three_months(string policy, double leadTime, double? review)
    {
        Scenario scenario = Histories.Scenario(Models.PolicyNamed(policy), 5, capacity: 2000, leadTime) with
        {
            ReviewPeriod = review,
            LevelMethod = LevelMethod.Following,
        };
        RecordedDemand[] lines = Histories.Generate(1, 5, 180, (_, _) => 5);

        // The stock swings through a truck, and through a review's demand of 1,750.
        SimulationResult result = Simulator.Backtest([scenario], lines, 90, 180)[0].Replay.Achieved;
        Assert.InRange(result.OverallFillRate.Value.Value, 0.9, 0.995);
        Assert.InRange(result.TotalStock.Value, 800, 2300);
    }

    [Fact]
    public void For_least_cost_a_target_is_a_floor()
    {
        Scenario scenario = With(
            Qs with { Objective = Objective.Cost, LevelMethod = LevelMethod.Following },
            (item, i) => item with { TargetFillRate = i < 5 ? 0.98 : null, HoldingCost = 0.05, ShortageCost = 0.5 });

        var items = Simulator.Run(scenario, new() { Demands = 5e4, Replications = 4 }).Items;
        Within.Distance(0.98, items.Take(5).Average(item => item.FillRate.Value.Value), 0.006);
        Assert.InRange(items.Skip(5).Average(item => item.FillRate.Value.Value), 0.5, 0.93);
    }

    [Theory]
    [InlineData("qs")]
    [InlineData("allocation")]
    [InlineData("min-max")]
    public void Where_sales_are_lost_an_empty_warehouse_orders(string policy)
    {
        Scenario scenario =
            Histories.Scenario(Models.PolicyNamed(policy), 5, capacity: 10_000, leadTime: 3, target: 0.6) with
            {
                Unmet = UnmetDemand.Lost,
                MustOrderCover = policy == "min-max" ? 60 : null,
            };

        Scenario today = Histories.Follow(scenario, Histories.Generate(1, 5, 365, (_, _) => 3), 365).Scenario;
        Assert.NotEmpty(Simulator.DueTrucks(today, new double[5]));
    }

    [Fact]
    public void What_will_be_lost_before_an_order_arrives_is_not_ordered()
    {
        Scenario scenario = Histories.Scenario(Policy.Periodic, 2, capacity: 1e6, leadTime: 14) with
        {
            ReviewPeriod = 7,
            Unmet = UnmetDemand.Lost,
        };
        Scenario today = Histories.Follow(scenario, Histories.Generate(1, 2, 200, (_, _) => 3), 200).Scenario;

        double[] order = [.. Simulator.DueTrucks(today, [0, 500]).Single().Select(line => line.Quantity)];
        Assert.Equal(today.Items[0].Level.Value - 14 * today.Items[0].DemandRate, order[0], 1e-9);
        Assert.Equal(today.Items[1].Level.Value - 500, order[1], 1e-9);
    }

    private static Scenario With(Scenario scenario, Func<Item, int, Item> change) =>
        scenario with { Items = [.. scenario.Items.Select(change)] };
}
