namespace FullTruckload.Tests.Paper;

/// <summary>Checks the committed summaries through an independent reader.</summary>
public sealed class FindingTests
{
    /// <summary>The expected values come from an independent implementation, and are good to about 0.15.</summary>
    [Theory]
    [InlineData("large demands", 0.1, 0.82, -1.92)]
    [InlineData("large demands", 0.1, 0.89, -1.57)]
    [InlineData("large demands", 0.1, 0.93, -1.29)]
    [InlineData("large demands", 0.1, 0.98, -0.69)]
    [InlineData("small demands", 0.1, 0.82, -3.72)]
    [InlineData("small demands", 0.1, 0.89, -3.20)]
    [InlineData("small demands", 0.1, 0.93, -2.69)]
    [InlineData("small demands", 0.1, 0.98, -1.30)]
    [InlineData("speeds", 0.5, 0.93, -3.32)]
    [InlineData("speeds", 1.0, 0.93, -4.77)]
    [InlineData("speeds", 2.0, 0.93, -5.88)]
    [InlineData("speeds", 5.0, 0.93, -6.69)]
    public void Table_2_at_equal_fill_rates_agrees_with_another_implementation(
        string name, double interarrivalMean, double target, double expected)
    {
        using var results = new DuckDb(Published.Results("identical-items"));

        double difference = results.Number(FormattableString.Invariant($"""
            select avg(total_stock_difference) from summary
            where variant = 'qs calibrated' and "case" = '{name}'
                and interarrival_mean = {interarrivalMean} and target_fill_rate = {target}
            """));

        Assert.InRange(difference, expected - 0.4, expected + 0.4);
    }

    [Fact]
    public void There_are_117_examples_with_identical_items()
    {
        using var results = new DuckDb(Published.Results("identical-items"));

        Assert.Equal(117, results.Number("select count(distinct point) from summary"));
    }

    [Theory]
    [InlineData("identical-items")]
    [InlineData("non-identical-items")]
    [InlineData("fast-and-slow")]
    public void The_comparisons_at_equal_fill_rates_have_equal_fill_rates(string name)
    {
        using var results = new DuckDb(Published.Results(name));

        double meanGap = results.Number(
            "select avg(abs(fill_rate_difference)) from summary where variant = 'qs calibrated'");

        Assert.InRange(meanGap, 0, 0.001);
    }

    [Fact]
    public void The_levels_given_in_poisson_levels_are_the_approximation_s_for_poisson_arrivals()
    {
        const string Levels = """
            select distinct item, interarrival_mean, size_mean, size_scv, level from summary
            where interarrival_scv = 1 order by all
            """;
        using var computed = new DuckDb(Published.Results("small-truck"));
        using var given = new DuckDb(Published.Results("poisson-levels"));

        Assert.Equal(2 * 3 * 32, given.Rows(Levels).Count);
        Assert.Equal(computed.Rows(Levels), given.Rows(Levels));
    }
}
