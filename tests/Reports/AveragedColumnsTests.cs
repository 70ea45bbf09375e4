namespace FullTruckload.Tests.Reports;

public class AveragedColumnsTests
{
    private static readonly object[] Rows =
    [
        .. from grid in new[] { (500, 0.9), (500, 0.95), (1000, 0.9), (1000, 0.95) }.Index()
           from variant in (string[])["qs", "allocation"]
           from item in (string[])["a", "b"]
           select new
           {
               point = grid.Index + 1,
               capacity = grid.Item.Item1,
               target_fill_rate = grid.Item.Item2,
               variant,
               item,
               total_stock = 10,
               mean_stock = 5,
           },
    ];

    [Theory]
    [InlineData("y = 'total_stock'", "4 values, over target_fill_rate and variant.")]
    [InlineData("y = 'total_stock'\nseries = 'variant'", "2 values, over target_fill_rate.")]
    [InlineData("y = 'total_stock'\nwhere = { target_fill_rate = 0.9 }", "2 values, over variant.")]
    [InlineData("y = 'mean_stock'", "8 values, over target_fill_rate, variant and item.")]
    public void A_figure_names_the_columns_that_it_averages_over(string keys, string end)
    {
        var summary = new FakeSummary(Rows, $"[[figures]]\nx = 'capacity'\n{keys}", "capacity", "target_fill_rate");

        Assert.Equal([$"Each point is the mean of up to {end}"], summary.Figure().Notes);
    }

    [Fact]
    public void A_table_names_them_too_and_the_point_stands_in_for_an_axis_that_the_rows_do_not_show()
    {
        var summary = new FakeSummary(Rows, "[[tables]]\nrows = 'variant'\ncolumns = ['total_stock']", "capacity");

        Assert.Contains("4 values, over capacity and point.", summary.Table().Notes.Single(), StringComparison.Ordinal);
    }
}
