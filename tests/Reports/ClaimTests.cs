using FullTruckload.Sim.Experiments.Reports;

namespace FullTruckload.Tests.Reports;

public class ClaimTests
{
    /// <summary>Stock is 10 ± 1 and then 20 ± 1. Δmin has no interval.</summary>
    private static readonly object[] Rows =
    [
        .. Enumerable.Range(1, 2).Select(point => new
        {
            point,
            capacity = point,
            total_stock = 10 * point,
            total_stock_half_width = 1,
            deviation_min = 0.01,
        }),
    ];

    [Theory]
    [InlineData("at_least = 9", "at_most = 21", "Agrees")]
    [InlineData("at_least = 9", "at_most = 18.9", "AgreesInPart")]
    [InlineData("at_least = 11.1", "at_most = 18.9", "Differs")]
    [InlineData("at_least = 11.1", "at_most = 20", "Differs")]
    [InlineData("at_least = 9", "at_most = 20.9", "CannotTell")]
    [InlineData("at_least = 11", "at_most = 19", "CannotTell")]
    public void The_verdict_follows_from_where_the_intervals_lie(string first, string second, string verdict)
    {
        string columns = $"{{ value = 'total_stock', {first} }}, {{ label = 'b', value = 'total_stock', {second} }}";

        Assert.Equal(verdict, $"{Judge(Summary(columns)).Verdict}");
    }

    [Fact]
    public void A_value_without_an_interval_decides_only_in_a_full_run()
    {
        FakeSummary summary = Summary("{ value = 'deviation_min', at_most = 0 }");
        Assert.Equal(Verdict.Differs, Judge(summary).Verdict);

        summary.Metadata = summary.Metadata with { IsQuick = true };
        Assert.Equal(Verdict.CannotTell, Judge(summary).Verdict);
    }

    [Theory]
    [InlineData("{ value = 'total_cost', at_least = 0 }")]
    [InlineData("{ value = 'total_stock', intercept_on = 'capacity', at_most = 100 }")]
    public void Nothing_agrees_for_want_of_values_or_by_a_weak_regression(string column) =>
        Assert.Equal(Verdict.CannotTell, Judge(Summary(column, rows: "[]")).Verdict);

    [Fact]
    public void Results_that_lack_points_decide_nothing()
    {
        FakeSummary summary = Summary("{ value = 'total_stock', at_least = 0 }");
        summary.Metadata = summary.Metadata with { Warnings = [$"point 3 and 1 more: {Evidence.LeftOut}"] };

        Assert.Equal(Verdict.CannotTell, Judge(summary).Verdict);
    }

    [Fact]
    public void The_check_and_its_table_say_which_rows_fail()
    {
        FakeSummary summary = Summary("{ label = 'Stock', value = 'total_stock', decimals = 0, at_most = 15 }");

        Assert.Equal(
            "Fails: “Stock” is to be at most 15 (rows: 1 within, 1 outside).", $"{Judge(summary).Checks.Single()}");
        Assert.Equal(["10 ± 1", "✗ 20 ± 1"], summary.Table().ToBlock("").Columns[1].Cells);
    }

    [Fact]
    public void A_change_runs_along_the_last_key_and_starts_again_with_the_others()
    {
        var rows = new[] { (2, 2, 9), (1, 2, 3), (1, 1, 1), (2, 1, 4) }.Select((row, point) =>
            new { point, lead_time = row.Item1, capacity = row.Item2, total_stock = row.Item3 });
        const string Table =
            "[[tables]]\nrows = ['lead_time', 'capacity']\ncolumns = ['total_stock', { change = 'total_stock' }]";

        Assert.Equal([null, 2, null, 5], new FakeSummary(rows, Table).Table().Rows.Select(row => row.Cells[1]?.Value));
    }

    private static JudgedClaim Judge(FakeSummary summary) => new Evidence(summary).Claims.Single();

    private static FakeSummary Summary(string columns, string rows = "'capacity'") => new(
        Rows, $"[[tables]]\nrows = {rows}\ncolumns = [{columns}]\n[[claims]]\ntext = 'So it is.'\nexhibits = "
            + $"'table-1'");
}
