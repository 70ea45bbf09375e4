using FullTruckload.Bench.Following;

namespace FullTruckload.Tests.Following;

/// <summary>Following levels on the public histories, as <c>bench following</c> runs them.</summary>
[Trait("Tier", "Slow")]
public sealed class PublicHistoryTests
{
    [DataFact]
    public void They_keep_their_targets_with_less_stock_than_the_textbook_rule()
    {
        var runs = PublicHistory.In(Repository.Data)
            .SelectMany(history => FollowingStudy.BesideTextbook(history).Zip(FollowingStudy.Targets)).ToArray();

        Assert.All(runs, run => Assert.InRange(run.First.Own.Preventable - run.Second, -0.035, 0.025));
        Assert.InRange(runs.Average(run => Math.Abs(run.First.Own.Preventable - run.Second)), 0, 0.01);
        double[] ratios = [.. runs.Select(run => run.First.Own.Days / run.First.Textbook?.Days).OfType<double>()];
        Assert.InRange(FollowingStudy.GeometricMean(ratios), 0.7, 0.85);
        Assert.True(runs.Average(run => run.First.Own.OfItems - run.First.Textbook?.OfItems) > 0);
    }

    [DataFact]
    public void The_range_for_the_next_trucks_date_holds_it_about_four_times_in_five()
    {
        int[] sides =
        [
            .. PublicHistory.In(Repository.Data)
                .Where(history => history.Name is "wholesaler" or "supplygraph" or "online-retail, 40 goods")
                .SelectMany(NextTruckStudy.Sides),
        ];

        Within.Binomial(0.8, sides.Length, sides.Count(side => side == 0));
    }
}
