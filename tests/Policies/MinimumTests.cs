using MathNet.Numerics.Distributions;

namespace FullTruckload.Tests.Policies;

/// <summary>Minimum order quantities.</summary>
public sealed class MinimumTests
{
    [Theory]
    [MemberData(nameof(Models.AllPolicies), MemberType = typeof(Models))]
    public void No_line_breaks_a_pack_a_minimum_or_a_limit_and_all_demand_is_ordered(string policy)
    {
        var random = new Random(policy.Length);
        var options = new RunOptions { Replications = 1, WarmUp = 0, Demands = 1500 };
        for (int trial = 0; trial < 25; trial++)
        {
            Scenario scenario = RandomScenario(random, Models.PolicyNamed(policy));
            TraceEvent[] events = [.. Simulator.Trace(Simulator.Run(scenario, options), options)];

            foreach (var truck in events.Where(each => each.Kind == TraceEventKind.Order).GroupBy(each => each.Truck))
            {
                Assert.All(truck, line =>
                {
                    Item item = scenario.Items[line.ItemIndex];
                    Assert.True(line.Quantity >= (item.MinOrderQuantity ?? 0) - 1e-6, $"{trial}: {line}");
                    Assert.Equal(0, Math.IEEERemainder(line.Quantity, item.PackSize ?? line.Quantity), 1e-6);
                });
                Assert.InRange(truck.Sum(line => line.Quantity * scenario.Items[line.ItemIndex].UnitLoad), 0, 100.0001);
                Assert.InRange(truck.Sum(line => line.Quantity), 0, 1e-4 + (scenario.SecondCapacity ?? 1e9));
            }

            Assert.All(events, each => Assert.InRange(each.InventoryPosition, -450, 900));
        }
    }

    /// <summary>Such an item orders by (r, Q), and so its position is uniform (Hadley and Whitin 1963).</summary>
    [Fact]
    public void Under_min_max_a_minimum_gives_the_fill_rate_of_a_fixed_order_quantity()
    {
        Item item = Models.UnitPoisson("A", 2, level: 5) with { MustOrderUnits = 1, MinOrderQuantity = 8 };
        var scenario = new Scenario { Items = [item], Policy = Policy.MinMax, LeadTime = 3 };

        Within.Error(
            Enumerable.Range(5, 8).Average(position => Poisson.CDF(6, position - 1)),
            Simulator.Run(scenario, new RunOptions { Demands = 1e5 }).OverallFillRate);
    }

    [Fact]
    public void A_truck_takes_the_items_that_want_most_of_their_minimums()
    {
        Item Owing(string name, double minimum) =>
            Models.UnitPoisson(name, 1, level: 0) with { PackSize = 5, MinOrderQuantity = minimum };
        Scenario scenario = Cases.Scenario(Policy.Qs, 100, 1, Owing("A", 0), Owing("B", 38), Owing("C", 40));

        Assert.Equal([new(0, 60), new(1, 40)], Simulator.DueTrucks(scenario, [-60, -30, -10]).Single());
    }

    /// <summary>Under allocation, a line that lasts for months leaves too few cycles to learn from.</summary>
    [Theory]
    [InlineData("qs")]
    [InlineData("allocation")]
    [InlineData("periodic")]
    [Trait("Tier", "Slow")]
    public void Calibrated_and_following_levels_meet_their_targets(string policy)
    {
        Scenario scenario = Models.WithSettings(Cases.Scenario(
            Models.PolicyNamed(policy),
            1000,
            3,
            from i in Enumerable.Range(1, 20)
            select Cases.Item($"{i}", 0.2 * i, 1, 6, 1) with
            {
                PackSize = 6,
                MinOrderQuantity = 30 * (i % 5),
                TargetFillRate = 0.95,
            }));

        var results = Simulator.RunAll(
            [scenario, scenario with { LevelMethod = LevelMethod.Following }],
            new RunOptions { Demands = 4e4, Replications = 4 });

        Within.Error(0.95, results[0].OverallFillRate, slack: 0.001);
        Within.Error(0.95, results[1].OverallFillRate, slack: 0.004);
        Assert.All(
            results[1].Items, item => Within.Error(0.95, item.FillRate, slack: policy == "allocation" ? 0.1 : 0.03));
        Assert.InRange(results[1].TotalStock.Value / results[0].TotalStock.Value, 0.97, 1.15);
    }

    [Fact]
    public void A_minimum_that_no_truck_holds_is_refused()
    {
        Item item = Models.UnitPoisson("A", 1, level: 0) with { PackSize = 6, MinOrderQuantity = 98 };

        var error = Assert.Throws<ScenarioException>(() => Simulator.Check(Cases.Scenario(Policy.Qs, 100, 1, item)));
        Assert.Equal(("min_order_quantity", "A"), (error.Key, error.ItemName));
    }

    private static Scenario RandomScenario(Random random, Policy policy)
    {
        T OneOf<T>(params T[] values) => values[random.Next(values.Length)];
        Item NewItem(int i) => Cases.Item($"{i}", OneOf(0.3, 1, 4), 1, OneOf(2, 7), OneOf(0, 1)) with
        {
            Level = 20,
            UnitLoad = OneOf(0.5, 1),
            PackSize = OneOf<double?>(null, 1, 6),
            MinOrderQuantity = OneOf<double?>(null, 4, 25, 60),
        };
        Scenario scenario = Models.WithSettings(
            Cases.Scenario(policy, 100, 2, Enumerable.Range(0, random.Next(1, 7)).Select(NewItem)));
        return scenario with
        {
            SecondCapacity = OneOf<double?>(null, 120),
            OrderDays = scenario.ReviewPeriod is null ? OneOf(Weekdays.None, Weekdays.All) : Weekdays.None,
        };
    }
}
