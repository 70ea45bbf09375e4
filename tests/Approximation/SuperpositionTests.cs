using FullTruckload.Sim.Approximation;

namespace FullTruckload.Tests.Approximation;

public class SuperpositionTests
{
    [Fact]
    public void Poisson_processes_merge_into_a_Poisson_process()
    {
        MixedErlang gap = Superposition.Of(Enumerable.Range(1, 1000).Select(i => Cases.Item($"{i}", 1.0 / i, 1, 5, 1)));

        Close.To(1.0 / 500_500, gap.Mean, 1e-12);
        Close.To(1, gap.Scv, 1e-10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    public void Two_equal_clocks_out_of_step_give_uniform_gaps(double scv) =>
        Close.To(1.0 / 3, Superposition.Merge(MixedErlang.Fit(3, scv), MixedErlang.Fit(3, scv)).Scv, 1e-6);

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(100)]
    public void A_far_slower_process_changes_nothing(double slowScv) =>
        Close.To(0.4, Superposition.Merge(MixedErlang.Fit(1e15, slowScv), MixedErlang.Fit(1e-12, 0.4)).Scv, 1e-12);

    [Theory]
    [InlineData(0.4, 1, 0.4)]
    [InlineData(0.13, 3, 1.6)]
    [InlineData(4, 0.5, 20)]
    [InlineData(0, 2, 0.7)]
    [InlineData(0, 2, 0)]
    [InlineData(0.0003, 1.01, 0.0007)]
    [InlineData(1e-9, 1, 0.3)]
    public void The_closed_form_of_equation_27_matches_quadrature(double xScv, double yMean, double yScv)
    {
        MixedErlang x = MixedErlang.Fit(1, xScv), y = MixedErlang.Fit(yMean, yScv);
        double end = Math.Min(Quadrature.End(x), Quadrature.End(y));

        double expected = Quadrature.Integrate(t => x.ExpectedExcess(t) * y.ExpectedExcess(t), 0, end);

        Close.To(expected, Superposition.IntegrateExcesses(x, y), 1e-6);
    }
}
