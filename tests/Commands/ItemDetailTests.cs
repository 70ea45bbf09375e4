namespace FullTruckload.Tests.Commands;

/// <summary>Descriptions and prices, from order lines and from items tables.</summary>
public sealed class ItemDetailTests : FolderTest
{
    private const string Demand = "interarrival_mean,interarrival_scv,size_mean,size_scv";

    [Fact]
    public void An_item_gets_its_most_usual_description_and_its_median_price() => Assert.Equal(
        ["A,Red mug,2.5", "B,,"],
        Details("""
            date,sku,Product description,qty,Unit price (EUR)
            2025-01-01,A,damaged,1,0
            2025-01-02,A,Red mug,1,9
            2025-01-03,A,,500,2
            2025-01-04,A,Red mug,1,2.5
            2025-01-05,A,return,-1,99
            2025-01-05,A,return,-1,99
            2025-01-05,A,return,-1,99
            2025-01-06,B,#N/A,1,
            """).Rows);

    /// <summary>The price is the line's number, and the first third of the lines have another description.</summary>
    [Fact]
    public void A_long_history_is_sampled_evenly()
    {
        IEnumerable<string> lines = Enumerable.Range(1, 30_000)
            .Select(i => $"2025-01-{1 + i / 1100:00},A,{(i < 10_000 ? "old" : "new")},1,{i}");

        string[] cells =
            Details($"date,item,description,quantity,price\n{string.Join('\n', lines)}").Rows[0].Split(',');

        Assert.Equal("new", cells[1]);
        Assert.InRange(int.Parse(cells[2], null), 15_000 - 30_000 / 32, 15_000 + 30_000 / 32);
    }

    [Theory]
    [InlineData("€ 2,50", "1.234", "A,,2.5 B,,1234", "price from 'price'")]
    [InlineData("2.50 USD", "$1,234", "A,,2.5 B,,1234", "price from 'price'")]
    [InlineData("on request", "3", "A,, B,,3", "history.csv:2: price 'on request' is not a number")]
    [InlineData("1,234", "3", "A,, B,,3", "history.csv:2: price '1,234' does not show its decimal mark")]
    public void A_price_is_read_as_it_is_written_or_left_out(string first, string second, string rows, string message)
    {
        (string[] details, string error) =
            Details($"date;item;quantity;price\n2025-01-01;A;1;{first}\n2025-01-02;B;1;{second}");

        Assert.Equal(rows, string.Join(' ', details));
        Assert.Contains(message, error, StringComparison.Ordinal);
        Assert.Equal(
            rows.StartsWith("A,, ", StringComparison.Ordinal), error.Contains("such prices", StringComparison.Ordinal));
    }

    [Fact]
    public void A_table_with_periods_across_the_top_has_them_too() => Assert.Equal(
        ["A,Mug,2.5"], Details("item,description,price,2025-01,2025-02,2025-03\nA,Mug,2.5,4,5,6").Rows);

    [Fact]
    public void A_page_describes_its_items_and_leaves_the_rows_as_they_are()
    {
        const string Simulate =
            "simulate ~/described.csv --policy qs --capacity 9 --lead-time 1 --demands 100 --format csv";
        Folder.Write("described.csv", $"item,description,{Demand},level\nA,<i>Mug,1,1,1,1,9");

        Assert.Equal(Run(Simulate).Output, Run($"{Simulate} --report ~/page.html").Succeeded().Output);
        Assert.Contains("<td>A</td><td>&lt;i&gt;Mug</td>", File.ReadAllText(Folder["page.html"]));
    }

    [Fact]
    public void Only_a_file_that_fit_saves_gets_them_unasked()
    {
        string[] printed = Run("fit ~/orders.csv --format csv").Output.TrimEnd().Split('\n');

        Run("fit ~/orders.csv --output ~/items.csv");

        Assert.EndsWith(",lines,flags", printed[0], StringComparison.Ordinal);
        Assert.Equal(
            [$"{printed[0]},description,price", $"{printed[1]},Bag of compost,7.5"],
                File.ReadLines(Folder["items.csv"]).Take(2));
    }

    [Fact]
    public void An_items_table_gives_them_without_a_warning_and_they_change_no_result()
    {
        const string Options = "--policy qs --capacity 20 --lead-time 1 --demands 1e4 --format csv";
        Folder.Write("with.csv", $"sku,Name,Selling price,{Demand},level\nA,Mug,£2.50,1,1,1,1,15");
        Folder.Write("without.csv", $"sku,{Demand},level\nA,1,1,1,1,15");

        Assert.Equal(Run($"simulate ~/without.csv {Options}"), Run($"simulate ~/with.csv {Options}"));
        Assert.EndsWith(
            "\nMug,2.5,\n", Run($"simulate ~/with.csv {Options} --columns description,price,unit_cost").Output);
    }

    [Fact]
    public void A_table_comes_before_the_history()
    {
        Folder.Write("own.csv", "item,description\ngrit,Our grit");

        Ftl result =
            Run($"follow ~/orders.csv --items ~/own.csv --policy qs {Truck} --format csv --columns description,price");

        Assert.Contains("\nBag of compost,7.5\nOur grit,4.5\n", result.Output, StringComparison.Ordinal);
    }

    private (string[] Rows, string Error) Details(string history)
    {
        Folder.Write("history.csv", history);
        Ftl result = Run("fit ~/history.csv --format csv --columns item,description,price");
        return (result.Output.TrimEnd().Split('\n')[1..], result.Error);
    }
}
