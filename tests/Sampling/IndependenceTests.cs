using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Sampling;
using MathNet.Numerics.Statistics;

namespace FullTruckload.Tests.Sampling;

public class IndependenceTests
{
    private const int Count = 1 << 16;

    [Theory]
    [InlineData(0.4)]
    [InlineData(1)]
    [InlineData(4)]
    public void Streams_are_independent_across_items_purposes_replications_and_seeds(double scv)
    {
        (double[] gaps, double[] sizes) = Draw("12", new Trial(1, 2), scv);
        double[][] others =
        [
            sizes,
            Draw("13", new Trial(1, 2), scv).Gaps,
            Draw("21", new Trial(1, 2), scv).Gaps,
            Draw("12", new Trial(1, 3), scv).Gaps,
            Draw("12", new Trial(2, 2), scv).Gaps,
            Draw("12", new Trial(2, 1), scv).Gaps,
            Draw("12", Trial.Calibrating(1, 2), scv).Gaps,
            Draw("12", Trial.Pilot(1, 2), scv).Gaps,
        ];

        foreach (double[] other in others)
        {
            AreIndependent(gaps, other);
            AreIndependent(gaps[1..], other[..^1]);
            AreIndependent(gaps[..^1], other[1..]);
        }
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(1)]
    [InlineData(4)]
    public void A_stream_is_independent_of_its_own_past(double scv)
    {
        double[] gaps = Draw("item", new Trial(1, 0), scv).Gaps;

        foreach (int lag in new[] { 1, 2, 3, 4, 8, 16, 256 })
        {
            AreIndependent(gaps[lag..], gaps[..^lag]);
        }
    }

    [Fact]
    public void The_first_draws_of_successive_replications_and_seeds_are_independent()
    {
        ulong key = RandomStream.Hash("item", "gaps");
        double[] byRun = [.. Enumerable.Range(0, Count).Select(run => new Trial(1, run).Stream(key).Uniform(0))];
        double[] bySeed = [.. Enumerable.Range(0, Count).Select(seed => new Trial(seed, 1).Stream(key).Uniform(0))];

        AreIndependent(byRun[1..], byRun[..^1]);
        AreIndependent(bySeed[1..], bySeed[..^1]);
        AreIndependent(byRun, bySeed);
    }

    [Fact]
    public void Keys_that_are_easily_confused_give_different_streams()
    {
        string[] texts = ["", "a", "b", "ab", "ba", "a\0", "A", "1", "01"];
        ulong[] firsts =
        [
            .. from item in texts
               from purpose in texts
               from seed in Enumerable.Range(0, 10)
               from run in Enumerable.Range(0, 10)
               from trial in new[] { Trial.Measuring(seed, run), Trial.Calibrating(seed, run), Trial.Pilot(seed, run) }
               from branch in Enumerable.Range(0, 3)
               select trial.Stream(RandomStream.Hash(item, purpose)).Branch(branch).Bits(0),
        ];

        Assert.Equal(firsts.Length, firsts.Distinct().Count());
    }

    /// <summary>An item's draws, each mapped to a uniform by its distribution function.</summary>
    private static (double[] Gaps, double[] Sizes) Draw(string name, Trial trial, double scv)
    {
        var (gaps, sizes, fit) = (new float[Count], new float[Count], MixedErlang.Fit(1, scv));
        DemandProcess process = new DemandModel([Cases.Item(name, 1, scv, 1, scv)]).Processes[0];
        process.Gaps(trial).Fill(0, gaps);
        process.Sizes(trial).Fill(0, sizes);
        double Uniform(float x) => DistributionTests.Cdf(fit, x);
        return (Array.ConvertAll(gaps, Uniform), Array.ConvertAll(sizes, Uniform));
    }

    private static void AreIndependent(double[] x, double[] y)
    {
        Within.Error(0, Correlation.Pearson(x, y), 1 / Math.Sqrt(x.Length), "correlation");
        DistributionTests.IsUniform(x.Zip(y, (row, column) => (Math.Floor(16 * row) + column) / 16), cells: 256);
    }
}
