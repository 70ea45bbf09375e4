using FullTruckload.Tests.PlainReference;

namespace FullTruckload.Tests.Policies;

/// <summary>Packs that are large beside an item's demand, and more of them than a truck holds.</summary>
public sealed class PackTests
{
    [Fact]
    public void Under_allocation_no_item_starts_at_its_level()
    {
        Scenario scenario = ManyItems(Policy.Allocation);

        History history = History.Replay(scenario, 99, [.. scenario.Items.Select((_, i) => new PlainDemand(i, i, 1))]);

        Assert.Empty(history.Trucks);
    }

    [Fact]
    public void Under_qs_a_trickle_does_not_keep_a_pack_of_a_whole_truck_waiting()
    {
        Item[] items = [Models.UnitPoisson("loose", 1), Models.UnitPoisson("huge", 1) with { PackSize = 100 }];

        History history = History.Replay(Cases.Scenario(Policy.Qs, 100, 1, items), 3, new(1, 0, 1), new(2, 1, 300));

        Assert.Equal([0, 100, 0, 100, 0, 100], history.Trucks.SelectMany(truck => truck.Loads));
    }

    [Fact]
    public void An_order_of_millions_of_packs_ends_in_no_empty_truck()
    {
        const double Pack = 1e-5;
        Scenario scenario = Cases.Scenario(Policy.MinMax, 1, 1, Models.UnitPoisson("A", 1) with { PackSize = Pack });
        var random = new Random(5);
        for (int round = 0; round < 100; round++)
        {
            var demand = new PlainDemand(1, 0, 300 * random.NextDouble());

            History history = History.Replay(scenario with { MustOrderCover = 0 }, 2, demand);

            Assert.InRange(history.Trucks.Sum(truck => truck.Loads[0]) - demand.Size, -1e-9, Pack);
        }
    }

    [Fact]
    public void A_pack_that_dwarfs_its_demands_is_refused()
    {
        Item item = Models.UnitPoisson("A", 1, level: 0) with { UnitLoad = 1e-12, PackSize = 1e12 };
        Scenario scenario = Cases.Scenario(Policy.Qs, 10, 1, item, Models.UnitPoisson("B", 1, level: 0));

        Assert.Equal("pack_size", Assert.Throws<ScenarioException>(() => Simulator.Run(scenario)).Key);
    }

    /// <summary>Very short replications measure little but the state that the warm-up leaves.</summary>
    [Theory]
    [MemberData(nameof(Models.AllPolicies), MemberType = typeof(Models))]
    public void The_warm_up_outlasts_a_pack(string policy)
    {
        Item slow = Models.UnitPoisson("slow", 1, level: 200) with { PackSize = 300 };
        Item fast = Models.UnitPoisson("fast", 1, level: 0) with { SizeMean = 200, SizeScv = 1, PackSize = 10 };
        Scenario scenario = Models.WithSettings(Cases.Scenario(Models.PolicyNamed(policy), 1000, 1, slow, fast));

        SimulationResult brief = Simulator.Run(scenario, new RunOptions { Demands = 20, Replications = 400 });
        SimulationResult settled = Simulator.Run(scenario, new RunOptions { Demands = 3e4, WarmUp = 1e4, Seed = 2 });

        Within.Error(settled.Items[0].MeanStock, brief.Items[0].MeanStock);
    }

    [Theory]
    [MemberData(nameof(Models.AllPolicies), MemberType = typeof(Models))]
    public void No_item_is_starved_and_whole_sizes_and_packs_give_whole_levels(string policy)
    {
        Scenario scenario = ManyItems(Models.PolicyNamed(policy));

        SimulationResult result = Simulator.Run(scenario, new RunOptions { Demands = 3e4 });

        Assert.All(result.Items, item => Assert.True(double.IsInteger(item.Level), $"The level is {item.Level}."));
        Assert.All(result.Items, item => Assert.InRange(item.MeanStock.Value, 1, scenario.Capacity));
        Assert.InRange(result.OverallFillRate.Value.Value, 0.945, 0.99);
    }

    private static Scenario ManyItems(Policy policy) => Models.WithSettings(Cases.Scenario(
        policy,
        capacity: 100,
        leadTime: 1,
        from i in Enumerable.Range(1, 30)
        select Models.UnitPoisson($"{i}", 5.0 / i) with { PackSize = 12 + 6 * (i % 5), TargetFillRate = 0.95 }));
}
