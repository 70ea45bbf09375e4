namespace FullTruckload.Tests.Commands;

public sealed class ColumnsOptionTests : FolderTest
{
    [Fact]
    public void It_picks_and_orders_the_columns_of_every_format()
    {
        const string Command = "fit ~/orders.csv --include grit --columns Price,item,SIZE-MEAN";
        double size = Run("fit ~/orders.csv --include grit --format json").Rows[0].GetProperty("size_mean").GetDouble();

        Run($"{Command} --output ~/out.xlsx");

        Assert.Equal($"price,item,size_mean\n4.5,grit,{size}\n", Run($"{Command} --format csv").Output);
        Assert.Equal(["price", "item", "size_mean"], NamesIn(Run($"{Command} --format json")));
        Assert.Equal(["Price", "Item", "Size mean"], new SavedWorkbook(Folder["out.xlsx"]).ShownHeadings);
    }

    /// <summary>The names are checked before there are any rows, against a list that must keep up with them.</summary>
    [Theory]
    [InlineData("fit ~/orders.csv")]
    [InlineData("simulate ~/plan.csv --demands 1e3")]
    [InlineData("replay ~/orders.csv --plan ~/plan.csv")]
    [InlineData("load ~/plan.csv --positions ~/positions.csv --policy qs --capacity 500 --now --all")]
    [InlineData($"follow ~/orders.csv --policy qs,allocation,risk {Truck}")]
    [InlineData($"backtest ~/orders.csv --from 2025-07-01 --policy qs {Truck} --demands 1e3")]
    public void It_takes_every_column_that_a_command_gives(string command)
    {
        Run("fit ~/orders.csv --output ~/items.csv");
        Run($"plan ~/items.csv --policy qs {Truck.Replace("1000", "500,1000.0")} --demands 1e3 --output ~/plan.csv");
        Ftl all = Run($"{command} --format json");

        Assert.Equal(all.Output, Run($"{command} --format json --columns {string.Join(',', NamesIn(all))}").Output);
        Assert.DoesNotContain("description", NamesIn(all));
    }

    [Fact]
    public void A_column_with_no_values_is_blank() => Assert.Equal(
        "item,description\ngrit,\n",
        Ftl.Run(
            "fit", Repository.File("experiments/examples/orders.csv"), "--include", "grit", "--format", "csv",
            "--columns", "item,description").Output);

    /// <summary>The table does not exist, so these are refused before anything is read.</summary>
    [Theory]
    [InlineData("item,levle --format csv", "unknown column 'levle'; did you mean 'level'?")]
    [InlineData("item,quantity --format csv", "unknown column 'quantity'; expected one of: item, ")]
    [InlineData("item,,level --format csv", "unknown column ''")]
    [InlineData("item,Item --output ~/out.xlsx", "'item' is named twice")]
    [InlineData("item", "no effect on the table for people")]
    public void A_bad_list_is_refused_first(string options, string message) =>
        Try($"plan ~/absent.csv --policy qs {Truck} --columns {options}").Refused("--columns: ", message);

    private static string[] NamesIn(Ftl result) =>
        [.. result.Rows[0].EnumerateObject().Select(column => column.Name)];
}
