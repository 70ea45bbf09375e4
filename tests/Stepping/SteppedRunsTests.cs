using FullTruckload.Sim.Hosting;
using static FullTruckload.Tests.Stepping.Stepper;

namespace FullTruckload.Tests.Stepping;

/// <summary>Runs that are taken a review period at a time, with the caller's orders.</summary>
public sealed class SteppedRunsTests
{
    private static readonly Scenario Two = new()
    {
        Items =
        [
            Models.UnitPoisson("A", 5, level: 18) with { HoldingCost = 1, BackorderCost = 9 },
            Models.UnitPoisson("B", 3, level: 12) with { HoldingCost = 2, BackorderCost = 9 },
        ],
        Policy = Policy.Periodic,
        ReviewPeriod = 1,
        LeadTime = 2,
        Capacity = 10,
        TruckCost = 5,
    };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 10)];

    [Fact]
    public void A_step_gives_what_is_observed_after_it()
    {
        Scenario scenario = WideModels.Random(new Random(1), Policy.Periodic) with
        {
            ReviewPeriod = 1,
            ReviewQuantity = null,
        };
        var runs = new SteppedRuns(scenario, runs: 2000, periods: 5, threads: 2);
        double[] orders = [.. Enumerable.Range(0, runs.Runs * runs.Items).Select(i => i % 7.0)];
        double[] given = new double[runs.Runs * runs.ObservationSize], observed = new double[given.Length];
        while (!runs.IsOver)
        {
            runs.Step(orders, new double[runs.Runs], given);
            runs.Observe(observed);

            Assert.Equal(observed, given);
        }

        Assert.Contains(given, figure => figure > 0);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Ordering_up_to_the_levels_is_periodic_and_the_costs_add_up(int seed)
    {
        var random = new Random(seed);
        for (int i = 0; i < 30; i++)
        {
            AssertLikePeriodic(RandomScenario(random), random.Next(20, 60), warmUp: 7 * random.Next(2));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void So_it_is_from_one_epoch_to_the_next_and_in_a_season(double amplitude)
    {
        Item item = Models.UnitPoisson("A", 1500, level: 5000) with { HoldingCost = 1, BackorderCost = 4 };
        item = amplitude > 0 ? item with { SeasonAmplitude = amplitude, SeasonLength = 100 } : item;

        AssertLikePeriodic(Two with { Items = [item], Capacity = 1000, LeadTime = 2.5 }, periods: 30, warmUp: 500);
    }

    [Fact]
    public void Demand_at_a_review_comes_after_it_and_a_delivery_before()
    {
        Item item = Cases.Item("A", 1, 0, 3, 0) with { DemandStart = DemandStart.Zero, Level = 4, HoldingCost = 1 };
        var runs = new SteppedRuns(Two with { Items = [item], LeadTime = 3 }, runs: 1, periods: 3);
        double[] cost = [0];
        double[] After(double order)
        {
            runs.Step([order], cost);
            return Seen(runs);
        }

        Assert.Equal([4, 0, 0, 0], Seen(runs));
        Assert.Equal([1, 0, 0, 12], After(12));
        Assert.Equal(2 * 5 + 1, cost[0], 1e-9);
        Assert.Equal([0, 2, 12, 0], After(-1));
        Assert.Equal([7, 0, 0, 2], After(2));
        Assert.True(runs.IsOver);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_position_changes_by_what_is_ordered_and_taken(int seed)
    {
        var random = new Random(seed);
        Scenario scenario = WideModels.Random(random, Policy.Periodic) with
        {
            ReviewPeriod = 1,
            ReviewQuantity = null,
            MinUtilisation = null,
            LeadTimeScv = seed % 2,
        };
        var runs = new SteppedRuns(scenario, runs: 3, periods: 40);
        double[] ordered = new double[3 * runs.Items];
        while (!runs.IsOver)
        {
            double[] orders = [.. ordered.Select(_ => 12 * random.NextDouble() - 4)];
            runs.Step(orders, new double[3]);
            ordered = [.. ordered.Zip(orders, (sum, order) => sum + Math.Max(order, 0))];
        }

        (double[] positions, SimulationResult result) = (Positions(runs), runs.Result());
        for (int i = 0; i < positions.Length; i++)
        {
            var totals = result.Replications[i / runs.Items].Items[i % runs.Items];
            double taken = scenario.LosesSales ? totals.UnitsServed : totals.UnitsDemanded;
            Assert.Equal(result.Items[i % runs.Items].Level + ordered[i] - taken, positions[i], 1e-6);
        }
    }

    [Fact]
    public void Another_policy_meets_the_same_demand()
    {
        var runs = new SteppedRuns(Two, runs: 40, periods: 50, warmUpPeriods: 10, seed: 7);
        OrderUpToLevels(runs, Two);
        SimulationResult own = runs.Result();
        SimulationResult other = Simulator.Run(Two with { Policy = Policy.Qs, ReviewPeriod = null }, runs.Options);

        Assert.Equal(
            other.Replications.Select(run => run.UnitsDemanded), own.Replications.Select(run => run.UnitsDemanded));
        Assert.NotNull(Measure.TotalCost.PercentDifference(own, other)?.HalfWidth);
        Assert.Equal(0, Measure.TotalCost.Difference(own, Simulator.Run(Two, runs.Options))!.Value.Value, 1e-5);
        Assert.Empty(own.Warnings);
    }

    [Fact]
    public void The_policy_and_its_settings_are_ignored_and_no_level_is_no_stock()
    {
        Item[] items = [.. Two.Items.Select(item => item with { Level = null, MustOrderUnits = 3 })];
        Scenario scenario = Two with { Items = items, Policy = Policy.Risk, RiskScale = 2, Objective = Objective.Cost };

        Assert.Equal(new double[6], Seen(new SteppedRuns(scenario, runs: 1, periods: 1)));
    }

    [Theory]
    [InlineData(2, 1500)]
    [InlineData(120, 40)]
    public void Threads_change_nothing(int items, int runs)
    {
        Item Packed(int i) => Two.Items[i % 2] with { Name = $"{i}", PackSize = i % 3 > 0 ? i % 3 : null };
        Scenario scenario = Two with
        {
            Items = [.. Enumerable.Range(0, items).Select(Packed)],
            Capacity = 3 * items,
            MinUtilisation = 0.5,
            LeadTimeScv = 0.5,
        };
        double[] CostsOn(int threads) => OrderUpToLevels(new(scenario, runs, periods: 8, threads: threads), scenario);

        Assert.Equal(CostsOn(1), CostsOn(3));
    }

    [Fact]
    public void Steps_allocate_nothing()
    {
        var runs = new SteppedRuns(Two, runs: 100, periods: 300, threads: 1);
        (double[] seen, double[] orders, double[] costs) = (Seen(runs), new double[200], new double[100]);
        Array.Fill(orders, 4);
        long before = 0;
        for (int step = 0; step < 300; step++)
        {
            before = step == 200 ? GC.GetAllocatedBytesForCurrentThread() : before;
            runs.Observe(seen);
            runs.Step(orders, costs);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(100_001)]
    public void A_bad_order_changes_nothing(double units)
    {
        var runs = new SteppedRuns(Two, runs: 2, periods: 5);

        Assert.Throws<ArgumentException>(() => runs.Step([5, 5, 0, units], new double[2]));
        Assert.Equal(OrderUpToLevels(new SteppedRuns(Two, runs: 2, periods: 5), Two), OrderUpToLevels(runs, Two));
    }

    [Fact]
    public void Bad_scenarios_lengths_and_turns_are_refused()
    {
        Scenario[] bad =
        [
            Two with { ReviewPeriod = null }, Two with { ReviewPeriod = -1 }, Two with { ReviewQuantity = 5 },
            Two with { OrderDays = Weekdays.Monday },
        ];
        var runs = new SteppedRuns(Two, runs: 1, periods: 1);

        Assert.All(bad, scenario => Assert.Equal(
            "review_period", Assert.Throws<ScenarioException>(() => new SteppedRuns(scenario, 1, 1)).Key));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SteppedRuns(Two, runs: 0, periods: 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SteppedRuns(Two, runs: 1, periods: 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SteppedRuns(Two, 1, 1, warmUpPeriods: -1));
        Assert.Throws<ArgumentException>(() => runs.Observe(new double[5]));
        Assert.Throws<ArgumentException>(() => runs.Step([1], new double[1]));
        Assert.Throws<ArgumentException>(() => runs.Step([1, 1], new double[2]));
        Assert.Throws<InvalidOperationException>(runs.Result);
        runs.Step([Two.Capacity * (Limits.TrucksPerDemand - 1), 0], new double[1]);
        Assert.Throws<InvalidOperationException>(() => runs.Step([1, 1], new double[1]));
    }

    private static Scenario RandomScenario(Random random)
    {
        double? Maybe(params double[] values) => random.Next(2) == 0 ? values[random.Next(values.Length)] : null;
        Scenario scenario = WideModels.Random(random, Policy.Periodic);
        bool hasPacks = random.Next(2) == 0;
        double? second = scenario.HasCapacity ? Maybe(11) : null;

        // Where an order is shared out over trucks, the last bit of a loose item's line can decide between two items
        // with equal claims to a pack. So there all items have packs, or none.
        double? usualPack = (second ?? scenario.MinUtilisation) is null ? null : 0.5;
        Item Priced(Item item) => item with
        {
            PackSize = hasPacks ? Maybe(1, 2.5) ?? usualPack : null,
            MinOrderQuantity = hasPacks ? Maybe(3, 4) : null,
            SecondUnitLoad = Maybe(0.5, 2) ?? 1,
            HoldingCost = Maybe(0.5, 2) ?? 1,
            BackorderCost = scenario.LosesSales ? null : Maybe(9),
            ShortageCost = Maybe(4),
            LineCost = Maybe(1, 6),
        };
        return scenario with
        {
            Items = [.. scenario.Items.Select(Priced)],
            ReviewPeriod = scenario.ReviewPeriod ?? (scenario.Items[0].IsPeriodic ? null : Maybe(0.1, 0.7)) ?? 2,
            ReviewQuantity = null,
            SecondCapacity = second,
            LeadTimeScv = Maybe(0.3) ?? 0,
            TruckCost = Maybe(20),
            LineCost = Maybe(2),
            LineCostPer = (LineCostPer)random.Next(2),
        };
    }

    private static void AssertLikePeriodic(Scenario scenario, int periods, int warmUp)
    {
        static void Close(double? expected, double? actual) =>
            Assert.Equal(expected ?? -1, actual ?? -1, 1e-6 * (1 + Math.Abs(expected ?? 0)));

        var runs = new SteppedRuns(scenario, runs: 2, periods, warmUp, seed: 3);
        double[] costs = OrderUpToLevels(runs, scenario, warmUp);
        (SimulationResult own, SimulationResult periodic) = (runs.Result(), Simulator.Run(scenario, runs.Options));
        for (int run = 0; run < runs.Runs; run++)
        {
            Close(Measure.TotalCost.Of(periodic, run), Measure.TotalCost.Of(own, run));
            Close(Measure.TotalCost.Of(own, run), costs[run] / periods / scenario.ReviewPeriod);
            for (int item = 0; item < runs.Items; item++)
            {
                Close(Measure.FillRate.Of(periodic.Items[item], run), Measure.FillRate.Of(own.Items[item], run));
            }
        }
    }
}
