using FullTruckload.Tests.PlainReference;

namespace FullTruckload.Tests.Compatibility;

/// <summary>
/// plugin-0.2.0 holds a plug-in that was compiled against 0.2.0, and its source. Never build it again: it stands for
/// those that users have.
/// </summary>
public sealed class StoredPluginTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>
    /// Its trucks carry a few hundred units, so curves that are sized by the capacity would be far too coarse.
    /// </summary>
    [Theory]
    [InlineData("--objective cost")]
    [InlineData("--overall-fill-rate 0.97")]
    [InlineData("--target-fill-rate 0.97")]
    public void In_a_huge_truck_it_gets_the_levels_of_the_built_in_policy_that_does_the_same(string aim)
    {
        var rows = Plan($"--policy periodic,old-periodic --review-period 0.8 {aim}").Succeeded().Rows;

        Assert.All(rows[..12].Zip(rows[12..]), pair => Assert.Equal(
            pair.First.GetProperty("level").GetDouble(), pair.Second.GetProperty("level").GetDouble(), 1.0));
        Assert.Equal(
            1, rows[12].GetProperty("total_cost").GetDouble() / rows[0].GetProperty("total_cost").GetDouble(), 0.006);
        Assert.InRange(rows[12].GetProperty("warm_up").GetDouble(), 5, 50);
    }

    [Fact]
    public void Its_own_setting_keeps_a_name_that_a_later_built_in_setting_has()
    {
        var rows = Plan("--policy old-qs --review-quantity 343 --objective cost").Succeeded().Rows;

        Assert.Equal(343, rows[0].GetProperty("review_quantity").GetDouble());
        Assert.Equal(1, rows[0].GetProperty("cycle_mean").GetDouble(), 0.005);
    }

    [Theory]
    [InlineData("--min-utilisation 0.5")]
    [InlineData("--must-order-units 3")]
    public void A_setting_that_it_cannot_know_of_is_refused(string option) =>
        Plan($"--policy old-periodic --review-period 1 --objective cost {option}").Refused(
            "no effect under old-periodic");

    private Ftl Plan(string options) => Ftl.Run(
    [
        "plan", _folder.Write("items.csv", TwelveItems.Table("note")),
        "--plugin", Repository.File("tests/Compatibility/plugin-0.2.0/OldPlugin.dll"),
        .. $"--capacity 1e6 --lead-time 1 --truck-cost 150 --demands 2e5 --format json {options}".Split(' '),
    ]);
}
