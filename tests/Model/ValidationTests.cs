namespace FullTruckload.Tests.Model;

public class ValidationTests
{
    private static readonly Item Good = Cases.Item("a", 1, 1, 10, 1) with { Level = 50 };
    private static readonly Scenario Valid = Cases.Scenario(Policy.Qs, 100, 2, Good);

    [Theory]
    [InlineData("interarrival_mean", 0, "be above 0, not 0")]
    [InlineData("interarrival_mean", 1e-13, "be at least 1e-12, not 1E-13")]
    [InlineData("interarrival_mean", double.NaN, "be a finite number, not NaN")]
    [InlineData("interarrival_scv", -1, "be 0 or more, not -1")]
    [InlineData("size_mean", -1, "be 0 or more, not -1")]
    [InlineData("size_mean", 2e15, "be at most 1e15, not 2000000000000000")]
    [InlineData("size_scv", 10_001, "be at most 10000, not 10001")]
    [InlineData("target_fill_rate", 1, "be above 0 and below 1, not 1")]
    [InlineData("target_fill_rate", 0, "be above 0 and below 1, not 0")]
    [InlineData("level", double.NegativeInfinity, "be a finite number, not -Infinity")]
    public void An_items_bad_number_is_refused_by_name(string key, double value, string rule)
    {
        Item item = key switch
        {
            "interarrival_mean" => Good with { InterarrivalMean = value },
            "interarrival_scv" => Good with { InterarrivalScv = value },
            "size_mean" => Good with { SizeMean = value },
            "size_scv" => Good with { SizeScv = value },
            "target_fill_rate" => Good with { TargetFillRate = value },
            _ => Good with { Level = value },
        };

        Refused(With(Good with { Name = "first" }, item), key, $"item 'a': {key} must {rule}", item: "a");
    }

    [Fact]
    public void A_bad_setting_is_refused_by_name()
    {
        Refused(Valid with { Capacity = 0 }, "capacity", "capacity must be above 0, not 0");
        Refused(Valid with { LeadTime = -2 }, "lead_time", "lead_time must be 0 or more, not -2");
        Refused(Valid, "replications", "replications must be at least 1, not 0", new() { Replications = 0 });
        Refused(Valid, "demands", "demands must be at least 1, not 0.5", new() { Demands = 0.5 });
        Refused(Valid, "precision", "precision must be above 0 and below 1, not 0", new() { Precision = 0 });
        Refused(Valid, "max_demands", "max_demands must be at least 1, not 0", new() { MaxDemands = 0 });
        Refused(Valid, "warm_up", "warm_up must be 0 or more, not -1", new() { WarmUp = -1 });
        Refused(Valid, "seed", "seed must be 0 or more, not -1", new() { Seed = -1 });
    }

    [Fact]
    public void A_bad_list_of_items_is_refused()
    {
        Refused(With(), "items", "there is no item with demand");
        Refused(With(Good with { SizeMean = 0 }), "items", "there is no item with demand");
        Refused(With(Good, Good), "item", "item 'a' appears twice", item: "a");
        Refused(With(Good with { Name = " " }), "item", "an item has no name");
        Refused(
            With([.. Enumerable.Repeat(Good, 1_000_001)]), "items", "1000001 items are more than the limit of 1000000");
    }

    [Fact]
    public void A_level_method_without_what_it_needs_is_refused()
    {
        Refused(With(Good, Good with { Name = "b", Level = null }), "level", "item 'b' has no level", item: "b");
        Refused(With(Good with { Level = null }), "target_fill_rate", "item 'a' has no target_fill_rate", item: "a");
        Refused(
            Valid with { Policy = Policy.Allocation, LevelMethod = LevelMethod.Approximation },
            "level_method",
            "the approximation gives levels for qs only, not for allocation; use level_method calibrated");
    }

    [Fact]
    public void A_scenario_that_could_not_finish_is_refused()
    {
        Refused(
            Valid with { Capacity = 0.001 },
            "capacity",
            "one demand for item 'a' would fill 20000 trucks, more than the limit of 10000; "
                + "check capacity and its unit");
        Refused(
            Valid with { LeadTime = 1e9 },
            "lead_time",
            "the trucks on the road would hold 1e8 lines, more than the limit of 2e7; check lead_time and its unit");
        Refused(
            Valid with { Capacity = 1e12 },
            "capacity",
            "the warm-up would take 1e12 demands, more than the limit of 1e10; check capacity and its unit");
        Refused(
            Valid,
            "warm_up",
            "the warm-up would take 1e11 demands, more than the limit of 1e10; check warm_up and its unit",
            new() { WarmUp = 1e11 });
        Refused(
            With(Good, Good with { Name = "b", InterarrivalMean = 1e9 }) with { Policy = Policy.Allocation },
            "interarrival_mean",
            "item 'b' has less than the limit of 1e-8 of all demand",
            item: "b");
    }

    [Fact]
    public void A_warm_up_that_is_long_for_the_lead_times_sake_blames_the_lead_time() => Refused(
        Valid with { Capacity = 1e6, LeadTime = 1e11 },
        "lead_time",
        "the warm-up would take 1e11 demands, more than the limit of 1e10; check lead_time and its unit");

    [Fact]
    public void A_truck_beside_which_a_demand_is_lost_is_refused_even_with_no_warm_up() => Refused(
        Valid with { Capacity = 1e15 },
        "capacity",
        "one truck would hold 1e14 demands, more than the limit of 1e9; check capacity and its unit",
        new() { WarmUp = 0 });

    [Fact]
    public void One_bad_scenario_stops_all_before_any_is_simulated()
    {
        var untouched = Policy.Create<Sim.Policies.QsRule>("untouched", _ => throw new InvalidOperationException());

        Assert.Throws<ScenarioException>(
            () => Simulator.RunAll([Valid with { Policy = untouched }, Valid with { Capacity = -1 }]));
    }

    private static Scenario With(params Item[] items) => Valid with { Items = items };

    private static void Refused(
        Scenario scenario, string key, string message, RunOptions options = null, string item = null)
    {
        var error = Assert.Throws<ScenarioException>(() => Simulator.Run(scenario, options));
        Assert.Equal((key, item, message), (error.Key, error.ItemName, error.Message));
    }
}
