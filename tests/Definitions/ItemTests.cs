using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Results;
using static FullTruckload.Tests.Definitions.Written;

namespace FullTruckload.Tests.Definitions;

public class ItemTests
{
    private const string Trucks = "capacity = 100\nlead_time = 1\nitems = 'in/items.csv'\n";
    private const string Header = "item,interarrival_mean,interarrival_scv,size_mean";

    [Fact]
    public void Names_run_on_through_unnamed_groups()
    {
        GridPoint point = Completed(
            "items = [{ count = 2 }, { name = 'slow', count = 2 }, {}, { name = 'tea' }, { name = 'none', count = 0 }]")
                .Grid[0];

        Assert.Equal(["1", "2", "slow-1", "slow-2", "3", "tea"], point.Items().Select(item => item.Name));
        Assert.Equal([null, null, "slow", "slow", null, "tea"], point.Groups);
    }

    [Fact]
    public void A_group_beats_the_keys_beside_it_and_a_case_beats_what_it_inherits()
    {
        Definition definition = Completed("""
            size_mean = 1
            items = [{ name = "a", size_mean = 2 }, { name = "b" }]
            cases = [
              { name = "inherits" },
              { name = "overrides", size_mean = 3 },
              { name = "changes", size_mean = 3, items.b = { size_mean = 4, count = 2 } },
              { name = "replaces", size_mean = 5, items = [{ size_mean = 6 }, {}] },
            ]
            """);

        Assert.Equal([[2, 1], [3, 3], [3, 4, 4], [6, 5]], definition.Grid.Select(Sizes));
    }

    [Fact]
    public void A_draw_depends_on_seed_item_and_key_alone()
    {
        const string Drawn = "size_mean = { uniform = [1, 2] }\ninterarrival_mean = { uniform = [1, 2] }\n";
        Definition definition = Completed(Drawn + "seed = [1, 2]\ncount = [8, 64]");
        Item third = definition.Grid[0].Items()[2];

        Assert.Equal(["seed", "item_count"], definition.Axes);
        Assert.Equal(third, definition.Grid[1].Items()[2]);
        Assert.Equal(third, Completed(Drawn + "items = [{ name = 'new' }, { count = 3 }]").Grid[0].Items()[3]);
        Assert.NotEqual(third.SizeMean, definition.Grid[2].Items()[2].SizeMean);
        Assert.NotEqual(third.SizeMean, third.InterarrivalMean);
    }

    [Fact]
    public void Draws_are_uniform()
    {
        const int Count = 10_000;
        double[] sizes = [.. Sizes(Completed($"count = {Count}\nsize_mean.uniform = [10, 60]").Grid[0]).Order()];

        // Kolmogorov–Smirnov, at the 0.1 % level.
        double distance = sizes.Select((size, i) => Math.Abs((size - 10) / 50 - (i + 0.5) / Count)).Max();
        Assert.InRange(distance, 0, 1.95 / Math.Sqrt(Count));
    }

    [Theory]
    [InlineData("{ size_mean = 30 }, { size_mean = 1 }, { size_mean = 200 }", new[] { 0.94, 0.90, 0.98 })]
    [InlineData("{ size_mean = 1, count = 2 }, { size_mean = 2 }", new[] { 0.92, 0.92, 0.98 })]
    [InlineData("{ size_mean = 1 }, { size_mean = 2, target_fill_rate = 0.5 }", new[] { 0.94, 0.5 })]
    public void Targets_rise_evenly_with_the_rank_of_the_demand_rate(string groups, double[] expected) =>
        Assert.Equal(
            expected,
            Completed($"target_fill_rate = {{ by_demand_rate = [0.90, 0.98] }}\nitems = [{groups}]").Grid[0].Items()
                .Select(item => Math.Round(item.TargetFillRate.Value, 12)));

    [Fact]
    public void The_definition_fills_what_a_table_lacks()
    {
        Definition definition = Load(
            "policy = 'qs'\nsize_scv = [0, 2]\ntarget_fill_rate = 0.9",
            $"{Header},target_fill_rate\nA,1,1,5,0.99\nB,2,1,6,\n");

        Assert.Equal(
            [
                Cases.Item("A", 1, 1, 5, 2) with { TargetFillRate = 0.99 },
                Cases.Item("B", 2, 1, 6, 2) with { TargetFillRate = 0.9 },
            ],
            definition.Grid[1].Items());
    }

    [Fact]
    public void Only_a_case_overrides_a_table()
    {
        const string Table = $"{Header},size_scv\nA,1,1,5,1\nunsold,,,0,\n";

        InputException error = Assert.Throws<InputException>(() => Load("policy = 'qs'\nsize_mean = 7", Table));
        Assert.Equal(5, error.Line);
        Assert.StartsWith("size_mean has no effect", error.Cause);
        Assert.Equal([7, 0], Sizes(Load("policy = 'qs'\n[[cases]]\nname = 'big'\nsize_mean = 7", Table).Grid[0]));
    }

    [Fact]
    public void Each_variant_takes_its_own_policys_levels()
    {
        GridPoint point = Load(
            "policy = ['qs', 'allocation']\nsize_scv = 1",
            $"{Header},policy,level\nA,1,1,5,allocation,3\nB,1,1,5,allocation,4\nA,1,1,5,qs,30\nB,1,1,5,qs,40\n")
            .Grid[0];

        Assert.Equal(
            [[30, 40], [3, 4]],
            point.Variants.Select(variant => variant.Scenario.Items.Select(item => item.Level.Value).ToArray()));
        Assert.All(point.Variants, variant => Assert.Equal(LevelMethod.Given, variant.Scenario.LevelMethod));
    }

    [Fact]
    public void Policies_cannot_have_different_demand() =>
        Assert.Contains(
            "items.csv:3: item 'A' has another size_mean on line 2",
            Assert.Throws<InputException>(() => Load(
                "policy = ['qs', 'allocation']\nsize_scv = 1",
                $"{Header},policy,level\nA,1,1,5,qs,3\nA,1,1,6,allocation,4\n")).Message);

    [Fact]
    public void A_tables_groups_are_kept() =>
        Assert.Equal(
            ["tea", null],
            Load("policy = 'qs'\nsize_scv = 1", $"{Header},group\nA,1,1,5,tea\nB,1,1,5,\n").Grid[0].Groups);

    [Fact]
    public void A_table_is_read_with_the_stated_decimal_mark() =>
        Assert.Equal(
            [1.234],
            Sizes(Load("policy = 'qs'\nsize_scv = 1\ndecimal_mark = ','",
                $"{Header.Replace(',', ';')}\nA;1;1;1,234\n").Grid[0]));

    [Theory]
    [InlineData($"{Header}\nA,1,1,5\n", "size_scv")]
    [InlineData($"{Header},size_scv\nA,1,1,5,1\nB,1,1,5,\n", "items.csv:3")]
    public void A_value_that_neither_gives_is_missed(string table, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Load("policy = 'qs'", table)).Message);

    [Fact]
    public void The_engines_refusal_of_an_item_names_its_row()
    {
        Definition definition =
            Load("policy = 'qs'\nsize_scv = 1", $"{Header},target_fill_rate\nA,1,1,5,0.9\nB,1,1,5,\n");
        ScenarioException error =
            Assert.Throws<ScenarioException>(() => Validation.Check(definition.Grid[0].Scenario()));

        Assert.EndsWith("items.csv:3: item 'B' has no target_fill_rate", definition.Locate(error, 0, 0).Message);
    }

    private static double[] Sizes(GridPoint point) => [.. point.Items().Select(item => item.SizeMean)];

    private static Definition Load(string text, string table)
    {
        using var folder = new TempFolder();
        folder.Write("in/items.csv", table);
        return Definition.Load(folder.Write("d.toml", Trucks + text), PolicyCatalogue.BuiltIn, Assert.Fail);
    }
}
