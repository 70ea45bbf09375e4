using FullTruckload.Sim.Approximation;
using MathNet.Numerics;

namespace FullTruckload.Tests.Approximation;

public class MixedErlangTests
{
    [Fact]
    public void The_fit_is_a_distribution_with_the_two_moments_asked_for()
    {
        var random = new Random(1);
        IEnumerable<double> scvs = Enumerable.Range(0, 2000).Select(_ => Math.Pow(10, -12 + 42 * random.NextDouble()))
            .Concat(Enumerable.Range(1, 2000).Select(shape => 1.0 / shape));
        foreach (double scv in scvs)
        {
            var x = MixedErlang.Fit(7, scv);
            ErlangPhase[] phases = [x.First, x.Second];

            Assert.All(phases, phase => Assert.InRange(phase.Weight, 0, 1));
            Close.To(1, phases.Sum(phase => phase.Weight), 1e-15);
            Close.To(7, phases.Sum(phase => phase.Weight * phase.Mean), 1e-14);
            Close.To(49 * scv, phases.Sum(p => p.Weight * (p.Mean / p.Rate + Math.Pow(p.Mean - 7, 2))), 1e-9);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.25)]
    [InlineData(1)]
    [InlineData(1.6)]
    [InlineData(100)]
    public void The_third_moment_is_that_of_a_gamma_distribution(double scv) =>
        Close.To(8 * (1 + scv) * (1 + 2 * scv), MixedErlang.Fit(2, scv).ThirdMoment, 1e-12);

    [Theory]
    [InlineData(1e-6)]
    [InlineData(0.00099)]
    [InlineData(0.00103)]
    [InlineData(0.07)]
    [InlineData(0.7)]
    [InlineData(1)]
    [InlineData(5)]
    public void Excess_and_probability_match_quadrature_far_into_the_tail(double scv)
    {
        var x = MixedErlang.Fit(10, scv);
        foreach (double deviations in new[] { -0.4, 0, 0.1, 2, 6 })
        {
            double z = 10 + deviations * Math.Sqrt(x.Variance);
            double end = z + Quadrature.End(x) - x.Mean;

            Close.To(Quadrature.Integrate(t => (t - z) * Quadrature.Density(x, t), z, end), x.ExpectedExcess(z), 1e-7);
            Close.To(Quadrature.Integrate(t => Quadrature.Density(x, t), z, end), 1 - x.ProbabilityBelow(z), 1e-6);
        }
    }

    [Fact]
    public void At_huge_shapes_the_excess_is_that_of_a_normal_distribution()
    {
        var x = MixedErlang.Fit(1, 4e-12);

        Close.To(2e-6 / Math.Sqrt(Math.Tau), x.ExpectedExcess(1), 1e-6);
        Close.To(2e-6 * 0.0084907, x.ExpectedExcess(1 + 4e-6), 1e-4);
    }

    [Theory]
    [InlineData(0, 3, 2)]
    [InlineData(0, 6, 0)]
    [InlineData(0.5, 0, 5)]
    [InlineData(2, -1, 6)]
    [InlineData(0.5, 1e30, 0)]
    public void The_excess_is_exact_at_the_edges(double scv, double z, double expected) =>
        Assert.Equal(expected, MixedErlang.Fit(5, scv).ExpectedExcess(z));

    [Theory]
    [InlineData(1, 1, 1.0)]
    [InlineData(3, 40, 0.7)]
    [InlineData(999, 2000, 1.05)]
    [InlineData(1000, 1000, 0.95)]
    [InlineData(1000, 5000, 1.02)]
    public void A_race_of_two_Erlangs_is_an_incomplete_beta_function(double xShape, double yShape, double yMean)
    {
        ErlangPhase x = new(1, xShape, xShape), y = new(1, yShape, yShape / yMean);
        double expected = SpecialFunctions.BetaRegularized(xShape, yShape, x.Rate / (x.Rate + y.Rate));

        Assert.Equal(expected, ErlangRace.ProbabilityBelow(x, y), 1e-6);
    }
}
