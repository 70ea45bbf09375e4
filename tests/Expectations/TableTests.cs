using FullTruckload.Sim.Expectations;
using FullTruckload.Sim.Sampling;
using MathNet.Numerics.Distributions;

namespace FullTruckload.Tests.Expectations;

/// <summary>The shortage tables, against closed forms.</summary>
public sealed class TableTests
{
    /// <summary>Tables are held to half of the error that intervals allow for.</summary>
    private const double Tolerance = ShortageTable.RelativeError / 2;

    /// <summary>Under Poisson demand with gamma sizes, the sum of n sizes is gamma too.</summary>
    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.02, 1)]
    [InlineData(3, 1)]
    [InlineData(3, 0.01)]
    [InlineData(7, 0.4)]
    [InlineData(2, 8)]
    [InlineData(30, 200)]
    [InlineData(1500, 0.5)]
    public void Poisson_demand_with_gamma_sizes_is_right_far_into_the_tail(double demands, double scv)
    {
        double Excess(int n, double x) => n == 0 ? 0
            : n * MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(n / scv + 1, x / scv)
                - x * MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(n / scv, x / scv);

        AssertPoisson(demands, new Distribution(1, scv, SizeDistribution.Gamma), Excess);
    }

    [Theory]
    [InlineData(0.3, 1)]
    [InlineData(40, 1)]
    [InlineData(2, 5)]
    public void Whole_sizes_are_exact_at_every_position(double demands, double sizeMean)
    {
        double Excess(int n, double x) => sizeMean == 1 || n == 0
            ? Math.Max(n - x, 0)
            : Enumerable.Range(0, 600).Sum(units => Math.Max(units - x, 0) * Poisson.PMF(n * sizeMean, units));

        Distribution sizes = sizeMean == 1 ? new(1, 0) : new(sizeMean, 1 / sizeMean, SizeDistribution.NegativeBinomial);
        AssertPoisson(demands, sizes, Excess);
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(1)]
    [InlineData(25)]
    public void A_lone_lognormal_demand_misses_its_partial_expectation(double scv)
    {
        double sigma = Math.Sqrt(Math.Log(1 + scv));
        double Above(double x, double shift) => Normal.CDF(0, 1, shift - Math.Log(x) / sigma);
        double Excess(int n, double x) => n * (Above(x, sigma / 2) - x * Above(x, -sigma / 2));

        AssertPoisson(0, new Distribution(1, scv, SizeDistribution.Lognormal), Excess);
    }

    /// <summary>At a random time, a lead time holds its mean demand, and demands come at their mean rate.</summary>
    [Fact]
    public void Any_gaps_give_the_mean_count_and_rate_and_need_few_terms()
    {
        var random = new Random(1);
        foreach (double scv in new[] { 2e-4, 0.013, 0.11, 0.4, 0.5, 0.8, 1.01, 1.6, 40 })
        {
            double leadTime = 20 * Math.Pow(random.NextDouble(), 3);
            var counts = CountsByAge.Of(scv, leadTime);
            double[] chances = [.. counts.Overall.Where((_, column) => column % 2 == 0)];

            Assert.Equal(1, chances.Sum(), 1e-10);
            Assert.Equal(leadTime, chances.Select((chance, i) => chance * (counts.First + i)).Sum(), 1e-9);
            Assert.Equal(1, counts.Overall.Where((_, column) => column % 2 == 1).Sum(), 1e-10);
            Assert.All(counts.Rows, row => Assert.Equal(1, row.Where((_, column) => column % 2 == 0).Sum(), 1e-7));
            Assert.InRange(new AgeTerms(counts).Rows.Length, 1, scv > 1 ? 2 : 1 / scv + 1);
        }
    }

    private static void AssertPoisson(double demands, Distribution sizes, Func<int, double, double> excess)
    {
        var table = new ShortageTable(new(GapScv: 1, demands, sizes));
        int[] counts = demands > 0
            ? [.. Enumerable.Range(0, (int)(2 * demands) + 40).Where(n => Poisson.PMF(demands, n) > 1e-14)]
            : [0];
        double Mean(Func<int, double> value) => counts.Sum(n => value(n) * (demands > 0 ? Poisson.PMF(demands, n) : 1));

        double spread = sizes.Mean * Math.Sqrt((demands + 1) * (1 + sizes.Scv));
        double missed = 1;
        double Next(double x) => x + Math.Max(0.37 * spread, demands > 0 ? 0 : x / 9);
        for (double x = Math.Max(demands * sizes.Mean - 3 * spread, 0.21); missed > 1e-5; x = Next(x))
        {
            double backorders = Mean(n => excess(n, x));
            missed = Mean(n => excess(n + 1, x) - excess(n, x));
            (double Backorders, double Missed) found = table.At(x, [1]);

            Within.Distance(
                backorders, found.Backorders, Tolerance * Math.Max(backorders, missed) + 1e-9, $"backorders at {x}");
            Within.Distance(missed, found.Missed, Tolerance * missed + 1e-9, $"missed at {x}");
        }
    }
}
