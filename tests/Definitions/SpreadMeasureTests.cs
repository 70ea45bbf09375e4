using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Tests.Definitions;

/// <summary>A definition takes a standard deviation, a variance or a cv wherever a table does.</summary>
public sealed class SpreadMeasureTests
{
    private const string Trucks = "policy = 'qs'\ncapacity = 500\nlead_time = 2\nlevel = 100\ninterarrival_mean = 2\n";
    private const string Poisson = Trucks + "interarrival_scv = 1\n";

    public static TheoryData<string> Spellings => [.. SpreadMeasure.AllSpellings];

    [Theory]
    [InlineData("size_sd = 10", 0.25)]
    [InlineData("size_variance = 100", 0.25)]
    [InlineData("size_cv = 3", 9)]
    [InlineData("size_scv = 1\n[[items]]\nsize_sd = 40\n[[items]]", 4)]
    [InlineData("size_sd = 10\n[[items]]\nsize_mean = 100\n[[items]]", 0.01)]
    public void The_scv_follows_from_the_items_own_mean(string text, double scv) =>
        Assert.Equal(scv, ItemsOf($"{Poisson}size_mean = 20\n{text}")[0].SizeScv, 1e-15);

    [Theory]
    [MemberData(nameof(Spellings))]
    public void Every_spelling_gives_the_item_that_a_table_gives(string key)
    {
        string other = key.Contains("size", StringComparison.Ordinal) ? "interarrival_scv" : "size_scv";
        using var folder = new TempFolder();
        string table =
            folder.Write("items.csv", $"item,interarrival_mean,size_mean,level,{other},{key}\n1,2,20,100,1,3");

        Assert.Equal(
            ItemsReader.Read(table, new TableOptions(), PolicyCatalogue.BuiltIn, Assert.Fail)
                .ItemsFor(Policy.Qs, _ => null),
            ItemsOf($"{Trucks}size_mean = 20\n{other} = 1\n{key} = 3"));
    }

    [Fact]
    public void It_may_be_an_axis_which_the_results_show_as_the_scv()
    {
        Definition definition = Written.Exactly($"{Poisson}size_mean = 20\nsize_sd = [10, 20]");

        Assert.Equal([0.25, 1], definition.Grid.Select(point => point.Scenario().Items[0].SizeScv));
        Assert.Equal(["size_scv"], definition.Axes);
        Assert.Equal("size_sd = 20", definition.Describe(1));
    }

    [Fact]
    public void Each_item_of_a_spread_has_its_own()
    {
        IReadOnlyList<Item> items = ItemsOf(
            $"{Poisson}count = 3\nsize_mean = {{ uniform = [10, 50] }}\nsize_sd = {{ by_demand_rate = [4, 8] }}");

        Assert.Equal(
            [4, 6, 8],
            items.OrderBy(item => item.SizeMean)
                .Select(item => Math.Round(item.SizeMean * Math.Sqrt(item.SizeScv), 9)));
    }

    [Theory]
    [InlineData("size_sd = -1", ":8: size_sd must be 0 or more")]
    [InlineData("size_sd = 1\nsize_scv = 1", ":9: size_scv says the same as size_sd on line 8")]
    [InlineData("size_sdd = 1", ":8: unknown key 'size_sdd'; did you mean 'size_sd'?")]
    [InlineData("size_sd = 1e5", ":8: item '1': size_scv must be at most 10000")]
    public void A_fault_is_refused_at_its_line(string text, string expected)
    {
        using var folder = new TempFolder();

        Ftl.Run("run", folder.Write("d.toml", $"{Poisson}size_mean = 20\n{text}"), "--dry-run").Refused(expected);
    }

    private static IReadOnlyList<Item> ItemsOf(string text) => Written.Exactly(text).Grid[0].Scenario().Items;
}
