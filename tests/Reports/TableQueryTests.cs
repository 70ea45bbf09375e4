using FullTruckload.Sim.Experiments.Reports;

namespace FullTruckload.Tests.Reports;

public class TableQueryTests
{
    /// <summary>A run of three items, whose first group is not contiguous, and a run of one.</summary>
    private static readonly object[] TwoRuns =
    [
        Row(point: 0, "a", stock: 1, ofGroup: 10, ofRun: 100),
        Row(point: 0, "b", stock: 2, ofGroup: 20, ofRun: 100),
        Row(point: 0, "a", stock: 3, ofGroup: 10, ofRun: 100),
        Row(point: 1, "a", stock: 6, ofGroup: 60, ofRun: 300),
    ];

    [Theory]
    [InlineData("mean_stock", "mean", 3)]
    [InlineData("mean_stock", "sum", 12)]
    [InlineData("mean_stock", "max", 6)]
    [InlineData("mean_stock", "min", 1)]
    [InlineData("group_stock_difference", "mean", 30)]
    [InlineData("group_stock_difference", "sum", 90)]
    [InlineData("total_stock", "mean", 200)]
    [InlineData("total_stock", "sum", 400)]
    public void A_value_counts_once_for_its_item_group_or_run(string column, string aggregate, double expected)
    {
        string definition = $"[[tables]]\ncolumns = [{{ value = '{column}', aggregate = '{aggregate}' }}, 'level']";
        var cell = new FakeSummary(TwoRuns, definition) { PieceLength = 2 }.Table().Rows.Single().Cells[0];
        Assert.Equal(expected, cell.Value, 1e-12);
        Assert.Equal(expected / 10, cell.HalfWidth.Value, 1e-12);
    }

    [Theory]
    [InlineData(0, "3 ± 1")]
    [InlineData(2, "3.00 ± 0.30")]
    public void A_half_width_is_never_rounded_to_nothing(int decimals, string expected)
    {
        string definition = $"[[tables]]\ncolumns = [{{ value = 'mean_stock', decimals = {decimals} }}]";
        Assert.Equal([expected], new FakeSummary(TwoRuns, definition).Table().ToBlock("").Rows.Single());
    }

    [Fact]
    public void Published_values_are_matched_by_row_and_subtracted()
    {
        var table = new FakeSummary(TwoRuns, """
            [[tables]]
            rows = 'group'
            columns = [
              { label = 'Paper', published = [['b', 0.5], ['c', 7]] },
              { value = 'mean_stock', where = { point = 0 }, aggregate = 'min' },
              { difference = ['mean_stock', 'Paper'] },
            ]
            """).Table();

        Assert.Equal(
            "group,Paper,mean_stock,mean_stock_half_width,difference,difference_half_width\n"
            + "a,,1,0.1,,\nb,0.5,2,0.2,1.5,0.2\n",
            table.ToCsv());
        Assert.Contains("Values of “Paper” that match no row: 1, the first for (c).", table.Notes);
    }

    [Fact]
    public void Rows_are_sorted_by_number_and_capped()
    {
        var rows = Enumerable.Range(0, 6000).Select(point => new { point, capacity = 6000 - point, total_stock = 1 });
        var table = new FakeSummary(rows, "[[tables]]\nrows = 'capacity'\ncolumns = 'total_stock'").Table();
        Assert.Equal(
            Enumerable.Range(1001, TableQuery.MostRows), table.Rows.Select(row => (int)row.Key.Values[0].Number));
        Assert.Equal(["The table stops at the first 5,000 rows."], table.Notes);
        Assert.Equal(TableViews.MostRowsShown, table.ToBlock("").RowCount);
    }

    private static object Row(int point, string group, double stock, double ofGroup, double ofRun) => new
    {
        point,
        group,
        mean_stock = stock,
        mean_stock_half_width = stock / 10,
        group_stock_difference = ofGroup,
        group_stock_difference_half_width = ofGroup / 10,
        total_stock = ofRun,
        total_stock_half_width = ofRun / 10,
    };
}
