using FullTruckload.Sim.Objectives;
using FullTruckload.Tests.PlainReference;

namespace FullTruckload.Tests.Objectives;

/// <summary>One overall fill rate, and its reverse, a budget.</summary>
[Trait("Tier", "Slow")]
public sealed class PooledTests
{
    private static readonly RunOptions Options = new() { Demands = 5e5, Replications = 20 };

    private static readonly Scenario Three = Cases.Scenario(
        Policy.Qs, 10, 2,
        Models.UnitPoisson("A", 4) with { UnitCost = 1 },
        Models.UnitPoisson("B", 1) with { UnitCost = 6 },
        Models.UnitPoisson("C", 0.2) with { UnitCost = 100 });

    /// <summary>Every choice of whole levels, with its exact overall fill rate and value of stock.</summary>
    private static readonly (double[] Levels, double FillRate, double Value)[] All = Enumerate();

    [Theory]
    [InlineData(0.8)]
    [InlineData(0.93)]
    [InlineData(0.98)]
    public void The_levels_for_an_overall_fill_rate_are_the_exact_best(double target)
    {
        var best = All.Where(each => each.FillRate >= target).MinBy(each => each.Value);

        SimulationResult result = Simulator.Run(Three with { OverallFillRate = target }, Options);
        Assert.Equal(best.Levels, result.Items.Select(item => item.Level));
        Within.Error(best.FillRate, result.OverallFillRate);
        Assert.Equal(best.Levels[2] == 0, result.Warnings.Any(text => text.Contains("leaves item 'C' unstocked")));
    }

    /// <summary>Between whole levels, an item's fill rate and stock are on the straight line.</summary>
    [Theory]
    [InlineData(0.8)]
    [InlineData(0.93)]
    [InlineData(0.98)]
    public void The_saving_is_that_of_the_exact_levels_before_rounding(double target)
    {
        (double Served, double Value)[][] items = ExactCurves();
        double ValueAt(int item, double served)
        {
            int above = Array.FindIndex(items[item], point => point.Served >= served);
            var (low, high) = (items[item][Math.Max(above, 1) - 1], items[item][Math.Max(above, 1)]);
            return above < 0
                ? double.PositiveInfinity
                : double.Lerp(low.Value, high.Value, Math.Max(served - low.Served, 0) / (high.Served - low.Served));
        }

        // At the best, all items but one have whole levels, and that one makes up the rest.
        double least = Enumerable.Range(0, 3).Min(free => items[(free + 1) % 3]
            .SelectMany(_ => items[(free + 2) % 3], (x, y) => (Served: x.Served + y.Served, Value: x.Value + y.Value))
            .Min(two => two.Value + ValueAt(free, target - two.Served)));
        double even = Enumerable.Range(0, 3).Sum(i => ValueAt(i, target * Three.Items[i].DemandRate / 5.2));

        SimulationResult result = Simulator.Run(Three with { OverallFillRate = target }, Options);
        Within.Error(100 * (1 - least / even), Measure.StockSaving.Of(result));
        Assert.Equal(new Estimate(0, 0), Measure.FillRateGain.Of(result));
    }

    [Theory]
    [InlineData(12)]
    [InlineData(40)]
    [InlineData(130)]
    public void The_levels_for_a_budget_are_the_exact_best(double budget)
    {
        var best = All.Where(each => each.Value <= budget).MaxBy(each => each.FillRate);

        SimulationResult result = Simulator.Run(Three with { StockBudget = budget }, Options);
        Within.Error(best.FillRate, result.OverallFillRate);
        Assert.True(Measure.StockValue.Of(result).Value.Value < budget);
        Assert.True(Measure.FillRateGain.Of(result).Value.Value > 0);
    }

    [Fact]
    public void Floors_hold_also_against_a_budget()
    {
        Scenario floored = Three with { Items = [.. Three.Items.Select(item => item with { TargetFillRate = 0.7 })] };

        IReadOnlyList<SimulationResult> results =
            Simulator.RunAll([floored with { OverallFillRate = 0.9 }, floored with { StockBudget = 10 }], Options);
        Assert.All(results.SelectMany(result => result.Items), item => Assert.True(item.FillRate.Value.Value > 0.7));
        Assert.Empty(results[0].Warnings);
        Assert.Contains("own targets come first", Assert.Single(results[1].Warnings));
    }

    [Theory]
    [MemberData(nameof(Models.AllPolicies), MemberType = typeof(Models))]
    public void With_any_demand_the_budget_of_an_overall_fill_rate_gives_it_back(string policy)
    {
        Scenario scenario = Models.WithSettings(Models.FourItems(Models.PolicyNamed(policy)));
        scenario = scenario with { Items = [.. scenario.Items.Select(item => item with { TargetFillRate = null })] };
        var options = new RunOptions { Demands = 1e5 };

        SimulationResult forward = Simulator.Run(scenario with { OverallFillRate = 0.93 }, options);
        SimulationResult back = Simulator.Run(scenario with { StockBudget = forward.TotalStock.Value }, options);
        Within.Error(0.93, forward.OverallFillRate, slack: forward.OverallFillRate.Value.HalfWidth.Value);
        Within.Error(forward.OverallFillRate, back.OverallFillRate);
        Assert.InRange(Measure.StockSaving.Of(forward).Value.Value, 1, 40);
    }

    /// <summary>Random steps, so that the offers are far from convex and a greedy choice fails.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_knapsack_finds_what_trying_everything_finds(bool isDivisible) =>
        Assert.All(Enumerable.Range(0, 300), seed =>
    {
        var random = new Random(seed);
        ItemOffer[] offers = [.. Enumerable.Range(0, 3).Select(_ =>
        {
            (double price, double gain) = (0, 0);
            return new ItemOffer(
                [.. Enumerable.Range(0, random.Next(2, 7)).Select(
                    _ => (price += random.NextDouble(), gain += random.Next(4) * random.NextDouble()))], isDivisible);
        })];
        double need = random.NextDouble() * offers.Sum(offer => offer.Points[^1].Gain);

        // At the best, all items but one are on points, and that one makes up the rest.
        double Rest(ItemOffer offer, double lack) => offer.Points[0].Gain >= lack ? offer.Points[0].Price
            : offer.Points.Zip(offer.Points.Skip(1)).Where(pair => pair.Second.Gain >= lack).Take(1)
                .Select(pair => isDivisible ? double.Lerp(pair.First.Price, pair.Second.Price,
                (lack - pair.First.Gain) / (pair.Second.Gain - pair.First.Gain)) : pair.Second.Price)
                .DefaultIfEmpty(double.PositiveInfinity).Single();
        double least = Enumerable.Range(0, 3).Min(free => offers[(free + 1) % 3].Points
            .SelectMany(_ => offers[(free + 2) % 3].Points, (x, y) =>
            x.Price + y.Price + Rest(offers[free], need - x.Gain - y.Gain)).Min());

        Assert.Equal(
            least, offers.Zip(Knapsack.Solve(offers, need), (offer, place) => offer.PriceAt(place)).Sum(), 1e-5);
    });

    /// <summary>Each item's share of all units served, and its value of stock, at each whole level.</summary>
    private static (double Served, double Value)[][] ExactCurves() =>
    [
        .. from each in Three.Items.Index()
           let exact = new ExactQs(Three, each.Index)
           select Enumerable.Range(0, 32)
               .Select(level => (exact.FillRate(level) * each.Item.DemandRate / 5.2,
               exact.MeanStock(level) * each.Item.UnitCost.Value))
               .ToArray(),
    ];

    private static (double[], double, double)[] Enumerate()
    {
        (double Served, double Value)[][] items = ExactCurves();
        return
        [
            .. from a in items[0].Index()
               from b in items[1].Index()
               from c in items[2].Index()
               select (new double[] { a.Index, b.Index, c.Index }, a.Item.Served + b.Item.Served + c.Item.Served,
                   a.Item.Value + b.Item.Value + c.Item.Value),
        ];
    }
}
