using FullTruckload.Sim.Approximation;

namespace FullTruckload.Tests.Approximation;

public class ArrivalCountTests
{
    private const int Samples = 100_000;

    [Theory]
    [InlineData(1e-9, 0)]
    [InlineData(0.5, 0)]
    [InlineData(0.5, 0.3)]
    [InlineData(3, 2)]
    [InlineData(40, 0)]
    [InlineData(1e6, 0.01)]
    public void Poisson_counts_are_exact(double mean, double intervalScv)
    {
        var interval = MixedErlang.Fit(2 * mean, intervalScv);

        Moments count = ArrivalCount.In(interval, MixedErlang.Fit(2, 1));

        Close.To(mean, count.Mean, 1e-4);
        Close.To(mean + intervalScv * mean * mean, count.Variance, 1e-4);
    }

    [Fact]
    public void A_sum_in_blocks_gives_the_moments_of_a_widely_spread_count()
    {
        Moments count = TailSum.MomentsOf(k => Math.Exp(-k * 1e-6), near: 1e6);

        Close.To(1e6, count.Mean, 2e-4);
        Close.To(1e12, count.Variance, 2e-4);
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(0.04, 7.5)]
    [InlineData(0.2, 3.3541019662)]
    [InlineData(0.21, 3)]
    [InlineData(1, 3)]
    [InlineData(2, 9)]
    public void Equation_11_has_its_three_branches(double scv, double expected) =>
        Assert.Equal(expected, Renewal.LongInterval(MixedErlang.Fit(3, scv)), 1e-9);

    [Fact]
    public void Constant_gaps_in_a_constant_interval_give_one_of_two_counts() =>
        Assert.Equal(new Moments(2.25, 0.25 * 0.75), ArrivalCount.In(MixedErlang.Fit(9, 0), MixedErlang.Fit(4, 0)));

    // Constant gaps are counted exactly. Otherwise the allowance is for Appendix II itself, which fits two moments.
    [Theory]
    [InlineData(0, 0.3, 0.5, 0)]
    [InlineData(0, 2.5, 0.01, 0)]
    [InlineData(0, 4, 2, 0)]
    [InlineData(0.25, 0.4, 0, 0.05)]
    [InlineData(0.25, 1.1, 0.03, 0.05)]
    [InlineData(0.5, 0.8, 0.5, 0.05)]
    [InlineData(1.6, 2, 0, 0.05)]
    public void Counts_match_a_simulated_process(double gapScv, double length, double intervalScv, double allowance)
    {
        MixedErlang gap = MixedErlang.Fit(1, gapScv), interval = MixedErlang.Fit(length, intervalScv);
        var random = new Random(2);
        double[] counts = [.. Enumerable.Range(0, Samples).Select(_ => Count(random, interval, gap))];

        Moments count = ArrivalCount.In(interval, gap);

        AssertMean(counts, count.Mean, allowance);
        AssertMean([.. counts.Select(n => n * n)], count.SecondMoment, allowance);
    }

    [Theory]
    [InlineData(1.6, 0.2, 0)]
    [InlineData(4, 0.5, 0.3)]
    [InlineData(4, 2, 2)]
    public void The_closed_form_for_bursty_arrivals_is_exact(double gapScv, double length, double intervalScv)
    {
        MixedErlang gap = MixedErlang.Fit(1, gapScv), interval = MixedErlang.Fit(length, intervalScv);
        var random = new Random(4);
        double[] squares = [.. Enumerable.Range(0, Samples).Select(_ => Math.Pow(Count(random, interval, gap), 2))];

        AssertMean(squares, ExactCount.InPlaceOfAppendixII(interval, gap).SecondMoment, allowance: 0);
    }

    [Theory]
    [InlineData(0.1, 0)]
    [InlineData(100, 0)]
    [InlineData(100, 0.1)]
    public void An_instant_holds_one_arrival_or_none(double gapScv, double intervalScv) => Close.To(
        1e-30,
        ExactCount.InPlaceOfAppendixII(MixedErlang.Fit(1e-30, intervalScv), MixedErlang.Fit(1, gapScv)).Variance,
        1e-9);

    private static void AssertMean(double[] values, double computed, double allowance)
    {
        double mean = values.Average();
        double standardError = Math.Sqrt(values.Sum(value => Math.Pow(value - mean, 2))) / Samples;
        Assert.Equal(mean, computed, 4 * standardError + allowance * mean);
    }

    /// <summary>Counts the arrivals in an interval that starts long after the process did.</summary>
    private static double Count(Random random, MixedErlang interval, MixedErlang gap)
    {
        double length = Draw(random, interval);
        int count = 0;
        for (double time = -10 - random.NextDouble(); time < length; time += Draw(random, gap))
        {
            count += time >= 0 ? 1 : 0;
        }

        return count;
    }

    private static double Draw(Random random, MixedErlang x)
    {
        if (x.IsConstant)
        {
            return x.Mean;
        }

        ErlangPhase phase = random.NextDouble() < x.First.Weight ? x.First : x.Second;
        return MathNet.Numerics.Distributions.Gamma.Sample(random, phase.Shape, phase.Rate);
    }
}
