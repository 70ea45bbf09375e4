namespace FullTruckload.Tests.Approximation;

public class QsApproximationTests
{
    [Fact]
    public void An_item_with_no_demand_gets_level_0_and_changes_nothing()
    {
        QsLevels without = Solve(1000, 2, Cases.FourItems);

        QsLevels with = Solve(1000, 2, [Cases.Item("idle", 0.01, 3, 0, 1), .. Cases.FourItems]);

        Assert.Equal([0, .. without.OrderUpToLevels], with.OrderUpToLevels);
        Assert.Equal(without.ReorderLevel, with.ReorderLevel);
    }

    [Fact]
    public void Levels_have_eight_significant_digits() => Assert.All(
        Solve(1000, 2, Cases.FourItems).OrderUpToLevels,
        level => Assert.Equal(double.Parse($"{level:G8}", null), level));

    // The item's stock runs down steadily, so the level covers the lead time and the target's share of a truck.
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 2)]
    [InlineData(1e-9, 2)]
    [InlineData(1, 2)]
    public void A_steady_flow_needs_the_level_of_the_deterministic_model(double scv, double leadTime)
    {
        QsLevels levels = Solve(1000, leadTime, Copies(1, 1e-6, scv, 1e-4, scv, 0.9));

        Close.To(100 * leadTime + 900, levels.OrderUpToLevels[0], 1e-6);
    }

    // Alone in its cycle, an exponential demand is served to β by −ln(1 − β) means: 3.0. The two-moment fit asks 3.6:
    // three quarters of its mean lie in an exponential phase of 4/3 means.
    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    [InlineData(0.1)]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(100)]
    public void A_very_slow_item_is_stocked_for_one_demand_however_regular_it_is(double interarrivalScv)
    {
        Item slow = Cases.Item("slow", 1e7, interarrivalScv, 10, 1) with { TargetFillRate = 0.95 };

        double level = Solve(1000, 2, [slow, .. Cases.FourItems]).OrderUpToLevels[0];

        Close.To(10 * 4.0 / 3 * Math.Log(0.75 / 0.05), level, 0.01);
    }

    [Fact]
    public void A_hundred_thousand_like_items_get_one_level_and_no_warning()
    {
        QsLevels levels = Solve(5e6, 2, Copies(100_000, 0.6, 0.4, 35, 1.6, 0.95));

        Assert.InRange(Assert.Single(levels.OrderUpToLevels.Distinct()), 2 * 35 / 0.6 + 50, 1000);
        Assert.Empty(levels.Warnings);
    }

    [Theory]
    [InlineData(90, true)]
    [InlineData(91, false)]
    public void A_truck_no_larger_than_Cond_draws_a_warning(double capacity, bool warns) => Assert.Equal(
        warns,
        Solve(capacity, 2, Copies(8, 1, 1, 30, 2, 0.9)).Warnings.Any(text => text.Contains("a capacity above 90")));

    [Fact]
    public void An_item_that_dominates_demand_draws_a_warning() =>
        Assert.Contains("item 'A' has 52 % of all demand", Assert.Single(Solve(1000, 2, Cases.FourItems).Warnings));

    [Theory]
    [InlineData(100, 2, 100, "capacity", "negative variance")]
    [InlineData(2, 2, 0, "capacity", "a demand for 30")]
    [InlineData(100, 1e7, 1, "lead_time", "too long")]
    public void Where_the_formulas_break_down_the_refusal_points_to_calibration(
        double capacity, double leadTime, double sizeScv, string key, string cause)
    {
        Scenario scenario = Cases.Scenario(Policy.Qs, capacity, leadTime, Copies(2, 1, 1, 30, sizeScv, 0.95));

        ScenarioException refusal = Assert.Throws<ScenarioException>(() => QsApproximation.Solve(scenario));

        Assert.Equal(key, refusal.Key);
        Assert.Contains(cause, refusal.Message);
        Assert.Contains("level_method calibrated", refusal.Message);
        Assert.Equal(refusal.Message, Assert.Throws<ScenarioException>(() => QsApproximation.Check(scenario)).Message);
    }

    [Fact]
    public void A_level_does_not_stand_in_for_a_target() => Assert.Equal(
        "target_fill_rate",
        Assert.Throws<ScenarioException>(() => Solve(100, 2, [Cases.Item("A", 1, 1, 1, 1) with { Level = 5 }])).Key);

    private static QsLevels Solve(double capacity, double leadTime, IEnumerable<Item> items) =>
        QsApproximation.Solve(Cases.Scenario(Policy.Qs, capacity, leadTime, items));

    private static IEnumerable<Item> Copies(
        int count, double gapMean, double gapScv, double sizeMean, double sizeScv, double target) => Enumerable
        .Range(0, count)
        .Select(i => Cases.Item($"{i}", gapMean, gapScv, sizeMean, sizeScv) with { TargetFillRate = target });
}
