using FullTruckload.Sim.Hosting;

namespace FullTruckload.Tests.Model;

/// <summary>Settings that meet each other: what has no meaning is refused, and the rest works.</summary>
[Trait("Tier", "Slow")]
public sealed class CombinationTests
{
    private static readonly Item Tea = Cases.Item("tea", 1, 1, 4, 0.5) with { TargetFillRate = 0.9, HoldingCost = 10 };
    private static readonly Scenario Qs = Cases.Scenario(Policy.Qs, 100, 2, Tea, Tea with { Name = "rice" });
    private static readonly Scenario NoTruck =
        new() { Items = Qs.Items, Policy = Policy.Periodic, LeadTime = 2, ReviewPeriod = 1 };
    private static readonly Scenario Following = Qs with { LevelMethod = LevelMethod.Following };
    private static readonly Scenario CanOrder =
        Qs with { Policy = Policy.CanOrder, MustOrderCover = 3, CanOrderCover = 1 };
    private static readonly Item Daily = Tea with { InterarrivalScv = 0, DemandStart = DemandStart.Zero };

    private static readonly Dictionary<string, Scenario> Meaningless = new()
    {
        ["policy qs needs capacity"] = NoTruck with { Policy = Policy.Qs },
        ["policy qs needs lead_time"] = new() { Items = Qs.Items, Policy = Policy.Qs, Capacity = 100 },
        ["item 'tea' has no item_lead_time"] =
            new() { Items = [Tea with { Name = "rice", LeadTime = 1 }, Tea], Policy = Policy.Qs, Capacity = 100 },
        ["second_capacity needs a capacity"] = NoTruck with { SecondCapacity = 5 },
        ["min_utilisation needs a capacity"] = NoTruck with { MinUtilisation = 0.5 },
        ["min_utilisation applies at reviews"] = CanOrder with { MinUtilisation = 0.5 },
        ["allocation has no use for min_utilisation"] =
            Qs with { Policy = Policy.Allocation, ReviewPeriod = 1, MinUtilisation = 0.5 },
        ["periodic needs review_period"] = NoTruck with { ReviewPeriod = null },
        ["day_length is only for level_method following"] = Qs with { DayLength = 24 },
        ["knows nothing of reviews"] = Qs with { LevelMethod = LevelMethod.Approximation, ReviewPeriod = 1 },
        ["knows nothing of demand_start"] = With(Qs with { LevelMethod = LevelMethod.Approximation }, Daily),
        ["qs has no use for must_order_units"] = With(Qs, Tea with { MustOrderUnits = 5 }),
        ["item 'rice' has no item_must_order_cover or must_order_units"] =
            With(Qs with { Policy = Policy.MinMax }, Tea with { MustOrderUnits = 5 }),
        ["must_order_cover or must_order_units, not both"] =
            With(CanOrder, Tea with { MustOrderUnits = 5, MustOrderCover = 2 }),
        ["S − c is 4 units, and must not be more than S − s, 3"] = With(CanOrder, Tea with { MustOrderUnits = 3 }),
        ["at least 1 / size_mean = 0.25"] =
            With(Qs, Tea with { SizeDistribution = SizeDistribution.NegativeBinomial, SizeScv = 0.2 }),
        ["too large to be counted"] =
            With(Qs, Tea with { SizeDistribution = SizeDistribution.NegativeBinomial, SizeMean = 1e7 }),
        ["size_mean is 4, but its size_table has 2"] = With(Qs, Tea with { SizeTable = new([1, 3], [1, 1]) }),
        ["size_scv is 0.5, but its size_table has 0"] = With(Qs, Tea with { SizeTable = new([4], [1]) }),
        ["size_table or size_distribution"] =
            With(Qs, Tea with { SizeTable = new([4], [1]), SizeDistribution = SizeDistribution.Gamma }),
        ["steps of 0.3 and of 1 would drift apart"] = With(NoTruck with { ReviewPeriod = 0.3 }, Daily),
        ["item 'tea': one whole unit is larger than the truck"] =
            With(Qs with { Policy = Policy.Allocation, WholeLoads = true }, Tea with { UnitLoad = 150 }),
    };

    public static TheoryData<string> Causes => [.. Meaningless.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void One_with_no_meaning_is_refused_with_the_reason(string cause) =>
        Assert.Contains(cause, Assert.Throws<ScenarioException>(() => Simulator.Check(Meaningless[cause])).Message);

    [Fact]
    public void A_lead_time_that_every_item_overrides_is_named()
    {
        Scenario scenario = Qs with { Items = [Tea with { LeadTime = 1 }] };

        Assert.Contains(
            "lead_time has no effect, since every item has its own",
            Simulator.Run(scenario, new RunOptions { Demands = 1000 }).Warnings);
    }

    /// <summary>
    /// Trucks are so cheap here that the best load is less than a unit, of which a whole load must hold one.
    /// </summary>
    [Theory]
    [InlineData("allocation", 1)]
    [InlineData("allocation", 7)]
    [InlineData("risk", 7)]
    public void Whole_loads_are_chosen_with_a_truck_that_holds_a_unit(string policy, double unitLoad)
    {
        Item[] items = [Tea with { SizeMean = 1, SizeScv = 0 },
            Tea with { Name = "b", SizeMean = 2, SizeScv = 0, UnitLoad = unitLoad }];
        Scenario open = Cases.Scenario(Models.PolicyNamed(policy), 100, 1, items) with { TruckCost = 1, Choose = true };

        SimulationResult result = Simulator.Run(open, new RunOptions { Demands = 5000 });

        Simulator.Check(result.AtLevels());
        Assert.InRange(result.OverallFillRate.Value.Value, 0.88, 1);
    }

    [Theory]
    [MemberData(nameof(Models.AllPolicies), MemberType = typeof(Models))]
    public void Settings_are_chosen_beside_any_that_are_given(string policy)
    {
        var random = new Random(policy.Length + 30);
        for (int trial = 0; trial < 5; trial++)
        {
            Scenario given = WideModels.Random(random, Models.PolicyNamed(policy));
            Scenario open = given with
            {
                Items =
                    [.. given.Items.Select(item => item with { Level = null, TargetFillRate = 0.9, HoldingCost = 1 })],
                Choose = true,
                TruckCost = 20,
                Unmet = UnmetDemand.Backordered,
                MustOrderCover = null,
                CanOrderCover = null,
                ReviewPeriod = given.Policy == Policy.Periodic ? null : given.ReviewPeriod,
            };

            SimulationResult result = Simulator.Run(open, new RunOptions { Demands = 1500 });

            Simulator.Check(result.AtLevels());
            Assert.Equal(open.ReviewQuantity, result.Scenario.ReviewQuantity);
            Assert.InRange(result.OverallFillRate.Value.Value, 0.87, 1);
        }
    }

    /// <summary>The sampler's draws are the same, and only scaled, so the two runs differ by rounding alone.</summary>
    [Theory]
    [InlineData("qs", 24)]
    [InlineData("risk", 24)]
    [InlineData("allocation", 1.0 / 7)]
    public void Following_levels_are_the_same_in_any_unit_of_time(string policy, double dayLength)
    {
        Scenario inDays = Following with { Policy = Models.PolicyNamed(policy), UpdatePeriod = 2 };
        Scenario scaled = inDays with
        {
            Items = [.. inDays.Items.Select(item => item with { InterarrivalMean = dayLength })],
            LeadTime = 2 * dayLength,
            DayLength = dayLength,
        };
        var options = new RunOptions { Demands = 3000, Replications = 2 };

        (SimulationResult one, SimulationResult other) =
            (Simulator.Run(inDays, options), Simulator.Run(scaled, options));

        Assert.Equal(one.TotalStock.Value, other.TotalStock.Value, 1e-4);
        Assert.Equal(one.Items[0].Level, other.Items[0].Level, 1e-4);
    }

    [Fact]
    public void Fixed_levels_do_not_wait_for_a_trend_to_change_the_demand()
    {
        Scenario falling = With(Qs, Tea with { RateTrend = -0.003 });
        var options = new RunOptions { Demands = 200 };

        Simulator.Check(falling, options);

        Assert.Equal(WorkEstimate.WarmUpTime(Qs, options), WorkEstimate.WarmUpTime(falling, options));
        Assert.Throws<ScenarioException>(
            () => Simulator.Check(falling with { LevelMethod = LevelMethod.Following }, options));
    }

    /// <summary>
    /// A period's demand comes after its review and its delivery, also where no double holds the period.
    /// </summary>
    [Theory]
    [InlineData(1)]
    [InlineData(0.1)]
    public void Constant_demand_from_time_zero_keeps_in_step_with_the_reviews(double period)
    {
        Item item = Daily with { InterarrivalMean = period, SizeScv = 0, Level = 17 };
        Scenario scenario = NoTruck with { Items = [item], ReviewPeriod = period, LeadTime = 3 * period };

        SimulationResult result = Simulator.Run(scenario, new RunOptions { Demands = 3e6, Replications = 1 });

        Assert.Equal(1, result.OverallFillRate.Value.Value);
        Assert.Equal(17 - 4 * 4, result.TotalStock.Value, 1e-6);
    }

    private static Scenario With(Scenario scenario, Item first) => scenario with { Items = [first, Qs.Items[1]] };
}
