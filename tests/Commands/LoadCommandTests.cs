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
    [InlineData("--policy can-order --capacity 500 --must-order-cover 3 --can-order-cover 2.6",
        "70 150 21", "A,30 C,29")]
    [InlineData("--policy can-order --capacity 500 --must-order-cover 3 --can-order-cover 1", "71 150 21", "")]
    public void It_loads_by_the_policy(string options, string positions, string load)
    {
        Ftl result = Load(Items, positions, options + " --format csv").Succeeded();

        Assert.Equal($"item,quantity {load}".TrimEnd(), OnOneLine(result));
        string verdict = load.Length > 0 ? "A truck is due" : "No truck is due.";
        Assert.StartsWith(verdict, result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("qs")]
    [InlineData("allocation")]
    [InlineData("risk --risk-scale 1 --lead-time 2")]
    [InlineData("periodic --review-period 1")]
    public void It_says_when_another_truck_follows(string policy) => Assert.Contains(
        "100.0 % of capacity. Another is due",
        Load(Items, "-900 240 140", $"--capacity 60 --policy {policy}").Succeeded().Output,
        StringComparison.Ordinal);

    /// <summary>After the first truck no item must order, so asking again would lose the rest of the order.</summary>
    [Fact]
    public void An_order_for_several_trucks_is_listed_whole()
    {
        const string Policy = "--policy can-order --must-order-cover 3 --can-order-cover 1";

        Ftl result = Load(Items, "60 170 30", $"{Policy} --capacity 50 --all --format csv").Succeeded();

        Assert.Equal("truck,item,quantity 1,A,40 1,B,10 2,B,20 2,C,20", OnOneLine(result));
        Assert.Equal("2 trucks are due, with on average 90.0 % of capacity.", result.Error.TrimEnd());
    }

    [Theory]
    [InlineData("on_hand,on_order,backorders", "0,70,10", "is 'on_hand' + 'on_order' - 'backorders'")]
    [InlineData("Back orders,Qty on hand,On-order quantity", ",45,15", "'Qty on hand' + 'On-order quantity' - 'Back")]
    [InlineData("In stock,Reserved", "67,7", "'In stock' - 'Reserved'")]
    [InlineData("on_hand\n,pcs", "60", "positions.csv:2: skipped the row below the header")]
    [InlineData("on_hand,inventory_position", "1,60", "read inventory_position, and not 'on_hand'")]
    public void A_position_may_be_given_in_parts(string columns, string cells, string message)
    {
        string table = $"item,{columns}\nA,{cells}\nB,{cells}\nC,{cells}";

        Ftl result = LoadFrom(Items, table, "--policy periodic --review-period 1 --capacity 500 --format csv");

        Assert.Equal("item,quantity A,40 B,140", OnOneLine(result.Succeeded()));
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_item_with_no_demand_needs_no_position_and_is_loaded_only_for_what_it_owes()
    {
        const string Options = "--policy periodic --review-period 1 --capacity 50 --format csv";
        string items = Items.Replace("C,2,1,20", "C,2,1,0", StringComparison.Ordinal);

        Assert.All(["90 200", "90 200 5"], positions =>
            Assert.Equal("item,quantity A,10", OnOneLine(Load(items, positions, Options).Succeeded())));
        Assert.Equal("item,quantity A,10 C,5", OnOneLine(Load(items, "90 200 -5", Options).Succeeded()));
    }

    [Fact]
    public void It_warns_of_a_truck_that_the_levels_were_not_planned_for()
    {
        const string Plan = "item,interarrival_mean,interarrival_scv,size_mean,size_scv,policy,level,capacity\n"
            + "A,1,1,10,1,qs,100,90";

        Assert.Contains("planned for a capacity of 90", Load(Plan, "0", "--policy qs --capacity 900").Error);
        Assert.Equal("", Load(Plan, "0", "--policy qs --capacity 90").Error);
    }

    [Fact]
    public void A_plan_records_the_rule_for_simulate_and_load()
    {
        string[] trucks = ["--policy", "risk", "--capacity", "300"];
        string[] run = ["--lead-time", "2", "--demands", "2e4", "--estimator", "expected", "--format", "csv"];
        string[] wishes = ["--target-fill-rate", "0.99", "--pack-size", "7", "--truck-cost", "9"];
        string items = _folder.Write("items.csv", Items);
        string plan = Ftl.Run(["plan", items, .. trucks, .. run, .. wishes]).Succeeded().Output;
        string scale = plan.Split('\n')[1].Split(',')[Array.IndexOf(plan.Split('\n')[0].Split(','), "risk_scale")];

        Ftl again = Ftl.Run(["simulate", _folder.Write("plan.csv", plan), .. trucks, .. run]).Succeeded();
        string load = Load(plan, "0 100 30", "--policy risk --capacity 300").Succeeded().Output;

        Plans.AssertSameFigures(plan, again.Output);
        Assert.Equal(
            load, Load(plan, "0 100 30", $"--policy risk --capacity 300 --lead-time 2 --risk-scale {scale}").Output);
        Assert.NotEqual(load, Load(plan, "0 100 30", "--policy risk --capacity 300 --lead-time 0").Output);
    }

    [Theory]
    [InlineData("item,inventory_position\nA,1\nB,2\n", "no row for item 'C'")]
    [InlineData("item,inventory_position\nA,1\nB,2\nc,3\n", "did you mean 'c' on line 4")]
    [InlineData("item,inventory_position\nA,1\nB,2\nA,3\n", "positions.csv:4: item 'A' appears twice")]
    [InlineData("item,inventory_position\nA,1\nB,\nC,3\n", "positions.csv:3: item 'B' has no inventory_position")]
    [InlineData("item,inventory_position\nA,1\nB,many\nC,3\n", "positions.csv:3")]
    [InlineData("item,inventory_postion\nA,1\nB,2\nC,3\n", "did you mean 'inventory_postion'")]
    [InlineData("item,on_order,backorders\nA,1,1\n", "on_hand, with any on_order")]
    [InlineData("item,on_hand,on_order\nA,,1\n", "positions.csv:2: item 'A' has no on_hand")]
    [InlineData("item,on_hand,backorders\nA,1,-1\n", "positions.csv:2: backorders '-1' must be 0 or more")]
    [InlineData("item,on_hand,stock\nA,1,1\n", "on_hand appears twice")]
    [InlineData("item,on_hand\n#REF!,1\n", "positions.csv:2: the item's name '#REF!' is a spreadsheet's error")]
    [InlineData("item,inventory_position\nA,1\nB,-9e14\nC,3\n", "positions.csv:3: the items are 1e13 trucks below")]
    public void Bad_positions_are_refused(string positions, string message) =>
        LoadFrom(Items, positions, "--policy qs --capacity 90").Refused(message);

    [Theory]
    [InlineData("--policy qs,allocation", "one policy")]
    [InlineData("--policy risk --risk-scale 1", "--lead-time: policy risk needs the lead time")]
    [InlineData("--policy risk --lead-time 1", "--risk-scale: policy risk needs")]
    [InlineData("--policy qs --must-order-cover 1", "--must-order-cover: it has no effect under qs")]
    [InlineData("--policy qs --pack-size 91", "items.csv:2: item 'A': a pack of 91 is larger than the truck")]
    public void Bad_options_are_refused(string options, string message) =>
        Load(Items, "1 2 3", options + " --capacity 90").Refused(message);

    private static string OnOneLine(Ftl result) => result.Output.TrimEnd().ReplaceLineEndings(" ");

    private Ftl Load(string items, string positions, string options)
    {
        IEnumerable<string> rows = "ABC".Zip(positions.Split(' '), (item, position) => $"{item};{position}");
        return LoadFrom(items, string.Join('\n', rows.Prepend("Item;Inventory position")), options);
    }

    private Ftl LoadFrom(string items, string table, string options)
    {
        string path = _folder.Write("positions.csv", table);
        return Ftl.Run(["load", _folder.Write("items.csv", items), "--positions", path, .. options.Split(' ')]);
    }
}
