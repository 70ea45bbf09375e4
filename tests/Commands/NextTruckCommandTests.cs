namespace FullTruckload.Tests.Commands;

/// <summary>What ftl load says and does when no truck is due.</summary>
public sealed class NextTruckCommandTests : IDisposable
{
    /// <summary>Demand rates of 10, 20 and 10, in small and regular demands.</summary>
    private const string Items = """
        item,interarrival_mean,interarrival_scv,size_mean,size_scv,level
        A,0.001,0,0.01,0,100
        B,0.001,0,0.02,0,200
        C,0.001,0,0.01,0,50
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("qs", "90 190 50", "demand of 80 units. Expect that in about 2 units of time.")]
    [InlineData("qs --unit-load 2", "90 190 50", "demand of 60 units of load. Expect that in about 0.75 units")]
    [InlineData("qs --second-capacity 60 --second-unit-load 2", "90 190 50", "10 units and 20 of second load")]
    [InlineData("allocation", "130 220 70", "20 of 'B', or 20 of 'C', or 30 of 'A'. Expect that in about 1 unit of")]
    [InlineData("min-max --must-order-cover 3", "85 200 50", "demand of 15 of 'A', or ")]
    [InlineData("allocation", "1e9 1e10 1e10", "units of time at mean demand.")]
    public void It_says_how_far_off_the_truck_is(string policy, string positions, string words)
    {
        Ftl result = Load(Items, positions, $"--policy {policy} --capacity 100");

        Assert.StartsWith("No truck is due. One will be after a further", result.Error, StringComparison.Ordinal);
        Assert.Contains(words, result.Error, StringComparison.Ordinal);
        Assert.Equal("item,quantity\n", result.Output);
    }

    [Theory]
    [InlineData("2026-01-30", "2.5 days (80 % likely: 1.7 to 4): on 2026-02-01, counting from 2026-01-30.")]
    [InlineData("01/02/2026", "2.5 days (80 % likely: 1.7 to 4).")]
    public void It_gives_the_date_if_the_plan_has_one(string date, string words)
    {
        IEnumerable<string> rows = Items.Split('\n').Select((row, i) =>
            row + (i == 0 ? ",policy,capacity,level_method,time_unit,date" : $",qs,100,following,days,{date}"));

        Assert.Contains(words, Load(string.Join('\n', rows), "100 200 50", "").Error, StringComparison.Ordinal);
    }

    [Theory]
    // Shortfalls of 10 and 10, and two units of time of demand on top.
    [InlineData("qs", "90 190 50", "A,30 B,50 C,20")]
    [InlineData("qs --pack-size 25", "90 190 50", "A,25 B,50 C,25")]
    [InlineData("qs --second-capacity 60", "90 190 50", "A,20 B,30 C,10")]
    // Runout times of 3, 1 and 2, all raised to 4.25.
    [InlineData("allocation", "130 220 70", "A,12.5 B,65 C,22.5")]
    [InlineData("periodic --review-period 1", "110 200 60", "A,20 B,60 C,20")]
    // A orders after 1.5. By 3, when B and C order 60 and 30, it lacks 45; they share the rest.
    [InlineData("min-max --must-order-cover 3 --pack-size 1", "85 200 50", "A,45 B,37 C,18")]
    public void Now_fills_a_truck_that_is_not_due(string policy, string positions, string load)
    {
        Ftl result = Load(Items, positions, $"--policy {policy} --capacity 100 --now");

        Assert.Equal($"item,quantity {load}", result.Output.TrimEnd().ReplaceLineEndings(" "));
        Assert.Contains("This truck leaves early, with ", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Now_changes_nothing_when_a_truck_is_due() => Assert.Equal(
        Load(Items, "0 100 50", "--policy qs --capacity 90 --all"),
        Load(Items, "0 100 50", "--policy qs --capacity 90 --all --now"));

    private Ftl Load(string items, string positions, string options)
    {
        IEnumerable<string> rows = "ABC".Zip(positions.Split(' '), (item, position) => $"{item},{position}");
        string path = _folder.Write("positions.csv", string.Join('\n', rows.Prepend("item,inventory_position")));
        string[] rest = $"--format csv {options}".TrimEnd().Split(' ');
        return Ftl.Run(["load", _folder.Write("items.csv", items), "--positions", path, .. rest]).Succeeded();
    }
}
