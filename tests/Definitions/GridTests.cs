using FullTruckload.Sim.Experiments.Definitions;
using static FullTruckload.Tests.Definitions.Written;

namespace FullTruckload.Tests.Definitions;

public class GridTests
{
    [Fact]
    public void The_target_study_has_a_point_for_each_combination()
    {
        Definition definition = Exactly("""
            title = "Impact of the target fill rate"
            policy = "qs"
            level_method = "approximation"
            capacity = 5000
            lead_time = 2
            target_fill_rate = [0.75, 0.85, 0.9, 0.95, 0.99]
            interarrival_scv = [0.4, 1.0, 1.6]
            size_scv = [0.4, 1.0, 1.6]
            demands = 1e6
            seed = 1

            [[items]]
            count = 32
            interarrival_mean = { uniform = [0.1, 1.1] }
            size_mean = { uniform = [10, 60] }
            """);

        Assert.Equal(("d", "Impact of the target fill rate"), (definition.Name, definition.Title));
        Assert.Equal(["target_fill_rate", "interarrival_scv", "size_scv"], definition.Axes);
        double[] scvs = [0.4, 1.0, 1.6];
        Assert.Equal(
            from target in new[] { 0.75, 0.85, 0.9, 0.95, 0.99 }
            from gap in scvs
            from size in scvs
            select (target, gap, size),
            definition.Grid.Select(point => point.Items()[31])
                .Select(item => (item.TargetFillRate.Value, item.InterarrivalScv, item.SizeScv)));
        Assert.Equal("target_fill_rate = 0.85, interarrival_scv = 0.4, size_scv = 1", definition.Describe(10));
        Assert.All(definition.Grid, point =>
        {
            Assert.Equal(new RunOptions { Demands = 1e6, Seed = 1 }, point.Run);
            Assert.Equal(
                (5000, 2, LevelMethod.Approximation),
                (point.Scenario().Capacity, point.Scenario().LeadTime, point.Scenario().LevelMethod));
            Assert.Equal(
                definition.Grid[0].Items().Select(item => item.DemandRate),
                point.Items().Select(item => item.DemandRate));
            Validation.Check(point.Scenario(), point.Run);
        });
    }

    [Theory]
    [InlineData("{ from = 0.1, to = 0.7, step = 0.1 }", new[] { 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7 })]
    [InlineData("{ from = 0.99, to = 0.9, step = -0.04 }", new[] { 0.99, 0.95, 0.91 })]
    [InlineData("{ from = '90%', to = '95 %', step = '2.5%' }", new[] { 0.9, 0.925, 0.95 })]
    [InlineData("['99.9%', '57%', 0.5]", new[] { 0.999, 0.57, 0.5 })]
    public void Values_are_the_decimals_that_one_would_type(string axis, double[] expected) =>
        Assert.Equal(
            expected,
            Completed($"target_fill_rate = {axis}").Grid.Select(point => point.Items()[0].TargetFillRate.Value));

    [Fact]
    public void Cases_come_first_and_have_their_own_axes()
    {
        Definition definition = Completed("""
            capacity = [100, 200]
            [[cases]]
            name = "near"
            replications = [2, 3e0]
            [[cases]]
            name = "far"
            capacity = 900
            """);

        Assert.Equal(["case", "capacity", "replications"], definition.Axes);
        Assert.Equal(
            [("near", 100, 2), ("near", 100, 3), ("near", 200, 2), ("near", 200, 3), ("far", 900, 10)],
            definition.Grid.Select(point => (point.Case, (int)point.Scenario().Capacity, point.Run.Replications)));
        Assert.Equal("case = near, capacity = 200, replications = 2", definition.Describe(2));
    }

    [Fact]
    public void Axes_on_one_line_keep_the_order_written()
    {
        Definition definition = Completed("""
            items = [{ name = "a", count = 1 }]
            cases = [{ name = "x", items.a.count = [2, 3], seed = [1, 2] }, { name = "y" }]
            """);

        Assert.Equal(["case", "count", "seed"], definition.Axes);
        Assert.Equal("case = x, a.count = 2, seed = 2", definition.Describe(1));
    }

    [Fact]
    public void A_case_that_chooses_precision_drops_the_shared_demands()
    {
        Definition definition = Completed("""
            demands = 1e5
            max_demands = 1e7
            cases = [{ name = "fixed" }, { name = "precise", precision = "0.1%" }]
            """);

        Assert.Equal(
            [new RunOptions { Demands = 1e5 }, new RunOptions { Precision = 0.001, MaxDemands = 1e7 }],
            definition.Grid.Select(point => point.Run));
    }

    [Fact]
    public void The_largest_grid_takes_no_memory_until_it_is_used()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Definition definition = Completed("capacity = { from = 1, to = 1e7, step = 1 }");

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
        Assert.Equal(10_000_000, definition.Grid.Count);
        Assert.Equal(1e7, definition.Grid[^1].Scenario().Capacity);
    }

    [Fact]
    public void Points_and_variants_share_items_that_are_alike()
    {
        Definition definition = Completed("policy = ['qs', 'allocation']\ncapacity = [100, 200]\nsize_scv = [0, 1]");

        Assert.Same(definition.Grid[0].Items(0), definition.Grid[2].Items(1));
        Assert.NotSame(definition.Grid[0].Items(), definition.Grid[1].Items());
    }

    [Fact]
    public void Points_are_the_same_in_any_order_on_any_thread()
    {
        var grid = Completed("""
            capacity = [100, 200]
            count = { from = 1, to = 150, step = 1 }
            seed = [1, 2]
            size_mean = { uniform = [1, 9] }
            """).Grid;
        IReadOnlyList<Item>[] inOrder = [.. grid.Select(point => point.Items())];

        Parallel.For(0, grid.Count, i =>
            Assert.True(inOrder[i * 7 % grid.Count].SequenceEqual(grid[i * 7 % grid.Count].Items())));
    }
}
