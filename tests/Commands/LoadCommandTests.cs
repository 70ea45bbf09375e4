namespace FullTruckload.Tests.Commands;

public sealed class LoadCommandTests : IDisposable
{
    /// <summary>Demand rates of 10, 20 and 10.</summary>
    private const string Items = """
        item,interarrival_mean,interarrival_scv,size_mean,size_scv,level
        A,1,1,10,1,100
        B,1,1,20,1,200
        C,2,1,20,1,50
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    // Shortfalls of 50 and 100, less the 30 that C has too much, pass 100: a third and two thirds.
    [InlineData("--policy qs --capacity 90", "50 100 80", "A,30 B,60")]
    [InlineData("--policy qs --capacity 90 --pack-size 20", "50 100 80", "A,20 B,60")]
    [InlineData("--policy qs --capacity 90 --second-capacity 45", "50 100 80", "A,15 B,30")]
    [InlineData("--policy qs --capacity 121", "50 100 80", "")]
    [InlineData("--policy qs --capacity 0.3 --pack-size 0.1", "99.7 200 50", "A,0.3")]
    // Runout times of −1, 2 and 9. Raising the first two to 3 takes 40 + 20.
    [InlineData("--policy allocation --capacity 60", "90 240 140", "A,40 B,20")]
    [InlineData("--policy allocation --capacity 60", "101 240 140", "")]
    [InlineData("--policy periodic --capacity 500 --review-period 1", "90 240 -5", "A,10 C,55")]
    [InlineData("--policy min-max --capacity 500 --must-order-cover 3", "70 150 21", "A,30")]
    [InlineData("--policy can-order --capacity 500 --must-order-cover 3 --can-order-cover 2.6", "70 150 21", "A,30 C,29")]
    [InlineData("--policy can-order --capacity 500 --must-order-cover 3 --can-order-cover 1", "71 150 21", "")]
    public void It_loads_by_the_policy(string options, string positions, string load)
    {
        Ftl result = Load(Items, positions, options + " --format csv").Succeeded();

        Assert.Equal(["item,quantity", .. load.Split(' ', StringSplitOptions.RemoveEmptyEntries)], result.Output.TrimEnd().Split('\n'));
        Assert.StartsWith(load.Length > 0 ? "A truck is due" : "No truck is due.", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("qs")]
    [InlineData("allocation")]
    [InlineData("risk --risk-scale 1 --lead-time 2")]
    [InlineData("periodic --review-period 1")]
    public void It_says_when_another_truck_follows(string policy) =>
        Assert.Contains("100.0 % of capacity. Another is due", Load(Items, "-900 240 140", $"--capacity 60 --policy {policy}").Succeeded().Output, StringComparison.Ordinal);

    [Fact]
    public void A_plan_records_the_rule_for_simulate_and_load()
    {
        string[] trucks = ["--policy", "risk", "--capacity", "300"];
        string[] run = ["--lead-time", "2", "--demands", "2e4", "--format", "csv"];
        string plan = Ftl.Run(["plan", _folder.Write("items.csv", Items), .. trucks, .. run, "--target-fill-rate", "0.99", "--pack-size", "7", "--truck-cost", "9"])
            .Succeeded().Output;
        string scale = plan.Split('\n')[1].Split(',')[Array.IndexOf(plan.Split('\n')[0].Split(','), "risk_scale")];

        Ftl again = Ftl.Run(["simulate", _folder.Write("plan.csv", plan), .. trucks, .. run]).Succeeded();
        string load = Load(plan, "0 100 30", "--policy risk --capacity 300").Succeeded().Output;

        Assert.Equal(plan.Replace("calibrated", "given", StringComparison.Ordinal), again.Output);
        Assert.Equal(load, Load(plan, "0 100 30", $"--policy risk --capacity 300 --lead-time 2 --risk-scale {scale}").Output);
        Assert.NotEqual(load, Load(plan, "0 100 30", "--policy risk --capacity 300 --lead-time 0").Output);
    }

    [Theory]
    [InlineData("item,inventory_position\nA,1\nB,2\n", "no row for item 'C'")]
    [InlineData("item,inventory_position\nA,1\nB,2\nc,3\n", "did you mean 'c' on line 4")]
    [InlineData("item,inventory_position\nA,1\nB,2\nA,3\n", "positions.csv:4: item 'A' appears twice")]
    [InlineData("item,inventory_position\nA,1\nB,\nC,3\n", "positions.csv:3: item 'B' has no inventory_position")]
    [InlineData("item,inventory_position\nA,1\nB,many\nC,3\n", "positions.csv:3")]
    [InlineData("item,inventory_postion\nA,1\nB,2\nC,3\n", "did you mean 'inventory_postion'")]
    public void Bad_positions_are_refused(string positions, string message) =>
        Ftl.Run("load", _folder.Write("items.csv", Items), "--positions", _folder.Write("positions.csv", positions), "--policy", "qs", "--capacity", "90")
            .Refused(message);

    [Theory]
    [InlineData("--policy qs,allocation", "one policy")]
    [InlineData("--policy risk --risk-scale 1", "--lead-time: policy risk needs the lead time")]
    [InlineData("--policy risk --lead-time 1", "--risk-scale: policy risk needs")]
    [InlineData("--policy qs --review-period 1", "--review-period: it has no effect under qs")]
    [InlineData("--policy qs --pack-size 91", "items.csv:2: item 'A': a pack of 91 is larger than the truck")]
    public void Bad_options_are_refused(string options, string message) => Load(Items, "1 2 3", options + " --capacity 90").Refused(message);

    private Ftl Load(string items, string positions, string options)
    {
        string table = "Item;Inventory position\n" + string.Join('\n', "ABC".Zip(positions.Split(' '), (item, position) => $"{item};{position}"));
        return Ftl.Run(["load", _folder.Write("items.csv", items), "--positions", _folder.Write("positions.csv", table), .. options.Split(' ')]);
    }
}
