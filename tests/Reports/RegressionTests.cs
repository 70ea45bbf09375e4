using FullTruckload.Sim.Experiments.Reports;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace FullTruckload.Tests.Reports;

public class RegressionTests
{
    /// <summary>The first of Anscombe's quartet, whose line is 3.0001 + 0.5001 x with R² 0.6665.</summary>
    private static readonly double[] X = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5];
    private static readonly double[] Y = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];

    [Fact]
    public void The_fit_matches_published_values_and_a_plain_jackknife()
    {
        var fit = InterceptOf(X.Select((x, i) => (i, x, Y[i])));

        double whole = Fit.Line(X, Y).A;
        double squares = Enumerable.Range(0, 11)
            .Sum(i => Math.Pow(Fit.Line([.. X[..i], .. X[(i + 1)..]], [.. Y[..i], .. Y[(i + 1)..]]).A - whole, 2));
        Assert.Equal(3.0001, fit.Value, 5e-5);
        Assert.Equal(0.6665, fit.RSquared, 5e-5);
        Assert.Equal(2.22814 * Math.Sqrt(squares * 10 / 11), fit.HalfWidth.Value, 1e-4);
    }

    [Theory]
    [InlineData(9)]
    [InlineData(70)]
    public void The_interval_covers_the_truth_though_the_items_of_a_point_share_an_error(int points)
    {
        const int Trials = 600;
        var normal = new Normal(new Random(3));
        int covered = Enumerable.Range(0, Trials).Count(_ =>
        {
            var fit = InterceptOf(
                from point in Enumerable.Range(0, points)
                let shared = normal.Sample()
                from item in Enumerable.Range(0, 8)
                let x = normal.Sample()
                select (point, x, -2 + (3 * x) + shared + (0.2 * normal.Sample())));
            return Math.Abs(fit.Value + 2) <= fit.HalfWidth;
        });

        // Three standard errors. Taking the items as independent would cover about half the time.
        Assert.Equal(0.95, (double)covered / Trials, 3 * Math.Sqrt(0.95 * 0.05 / Trials));
    }

    [Theory]
    [InlineData(12, 0, 1, 10, "usable")]
    [InlineData(2, 0, 1, 10, "too weak: too few grid points")]
    [InlineData(12, 0, 0, 10, "too weak: low R²")]
    [InlineData(12, 0, 1, 0, "too weak: wide interval")]
    [InlineData(12, 12, 1, 10, "too weak: far from 0")]
    [InlineData(12, -23, 1, 10, "too weak: far from 0")]
    public void A_weak_fit_is_bracketed_with_its_reason(int points, int start, int slope, int intercept, string verdict)
    {
        var data = Enumerable.Range(0, 12).Select(i =>
            (i * points / 12, (double)(start + i), intercept + (slope * (start + i)) + (i % 2 == 0 ? 0.1 : -0.1)));
        var row = Table(data).ToBlock("").Rows.Single().ToArray();
        Assert.Equal(verdict, row[2]);
        Assert.Equal(verdict != "usable", row[0].StartsWith('('));
    }

    [Fact]
    public void One_value_of_x_gives_no_line() => Assert.Null(InterceptOf([(0, 1, 1), (1, 1, 2), (2, 1, 3)]));

    private static Intercept InterceptOf(IEnumerable<(int, double, double)> data) =>
        (Intercept)Table(data).Rows[0].Cells[0];

    private static TableResult Table(IEnumerable<(int Point, double X, double Y)> data) => new FakeSummary(
        data.Select(row => new { point = row.Point, fill_rate_difference = row.X, stock_difference = row.Y }),
        "[[tables]]\ncolumns = { value = 'stock_difference', intercept_on = 'fill_rate_difference' }").Table();
}
