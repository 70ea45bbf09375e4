namespace FullTruckload.Tests.Approximation;

public class LevelPropertyTests
{
    private const int Trials = 200;

    /// <summary>A few steps in a level's last digit.</summary>
    private const double LastDigits = 1e-6;

    private readonly Random _random = new(3);

    [Fact]
    public void Any_valid_scenario_gets_finite_levels_unless_the_cheap_check_refuses_it()
    {
        int solved = 0;
        for (int trial = 0; trial < 30 * Trials; trial++)
        {
            Scenario scenario = ExtremeScenario();
            if (Record.Exception(() => QsApproximation.Check(scenario)) is ScenarioException)
            {
                continue;
            }

            foreach ((Item item, double level) in scenario.Items.Zip(Levels(scenario)))
            {
                // Half of all units cannot be served at once from less than a fraction of one demand.
                Assert.InRange(level, item.TargetFillRate >= 0.5 ? 0.1 * item.SizeMean : 0, 1e60);
            }

            solved++;
        }

        Assert.True(solved > 5 * Trials, $"only {solved} scenarios were solved");
    }

    [Fact]
    public void A_higher_target_needs_a_higher_level() => ForAllScenarios(scenario =>
    {
        double[] targets = [0.5, 0.8, 0.95, 0.9999, 1 - 1e-12];
        double[][] levels =
            [.. targets.Select(target => Levels(Map(scenario, item => item with { TargetFillRate = target })))];

        Assert.All(
            levels.Zip(levels.Skip(1)).SelectMany(pair => pair.First.Zip(pair.Second)),
            pair => Assert.True(pair.First <= pair.Second, $"{pair.First} is above {pair.Second}"));
        Assert.All(levels[0].Zip(levels[^1]), pair => Assert.True(pair.First < pair.Second));
    });

    [Fact]
    public void The_unit_of_time_does_not_matter() => ForAllScenarios(scenario =>
    {
        Scenario inHours = Map(scenario, item => item with { InterarrivalMean = 24 * item.InterarrivalMean });

        AssertClose(Levels(scenario), Levels(inHours with { LeadTime = 24 * scenario.LeadTime }));
    });

    [Fact]
    public void Levels_scale_with_the_unit_of_size() => ForAllScenarios(scenario =>
    {
        Scenario inPieces = Map(scenario, item => item with { SizeMean = 12 * item.SizeMean });

        AssertClose(
            Levels(scenario).Select(level => 12 * level),
            Levels(inPieces with { Capacity = 12 * scenario.Capacity }));
    });

    [Fact]
    public void The_order_of_the_items_does_not_matter() => ForAllScenarios(scenario =>
    {
        // Equal means, so that only the rule for ties orders the merges.
        Scenario tied = Map(scenario, item => item with { InterarrivalMean = Math.Ceiling(item.InterarrivalMean) });

        Assert.Equal(Levels(tied), Enumerable.Reverse(Levels(tied with { Items = [.. tied.Items.Reverse()] })));
    });

    private static double[] Levels(Scenario scenario) => [.. QsApproximation.Solve(scenario).OrderUpToLevels];

    private static Scenario Map(Scenario scenario, Func<Item, Item> change) =>
        scenario with { Items = [.. scenario.Items.Select(change)] };

    private static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Assert.All(expected.Zip(actual), pair => Close.To(pair.First, pair.Second, LastDigits));

    private void ForAllScenarios(Action<Scenario> property)
    {
        for (int trial = 0; trial < Trials; trial++)
        {
            IEnumerable<Item> items = Enumerable.Range(0, _random.Next(1, 9)).Select(i =>
                Cases.Item($"{i}", Between(0.01, 100), Scv(100), Between(1, 50), Scv(100)) with
                {
                    TargetFillRate = 1 - Between(1e-4, 0.5),
                });
            property(Cases.Scenario(Policy.Qs, Between(2000, 20_000), OneOf(0, Between(0.1, 30)), items));
        }
    }

    private Scenario ExtremeScenario()
    {
        IEnumerable<Item> items = Enumerable.Range(0, _random.Next(1, 4)).Select(i =>
            Cases.Item($"{i}", Magnitude(), OneOf(Scv(1e4), 1e4), Magnitude(), OneOf(Scv(1e4), Scv(1e4), 1e4)) with
            {
                TargetFillRate = OneOf(double.Epsilon, 0.5, 0.95, 0.9999, Math.BitDecrement(1)),
            });
        return Cases.Scenario(Policy.Qs, Magnitude(), OneOf(0, double.Epsilon, Magnitude(), Magnitude()), items);
    }

    private double Magnitude() => OneOf(1e-12, 1e15, Between(1e-12, 1e15), Between(1e-3, 1e3));

    private double Scv(double most) => OneOf(0, 1, Between(1e-13, 0.01), Between(0.01, 1), Between(1, most));

    private double Between(double least, double most) => least * Math.Pow(most / least, _random.NextDouble());

    private double OneOf(params double[] values) => values[_random.Next(values.Length)];
}
