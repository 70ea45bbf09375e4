using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;
using FullTruckload.Tests.PlainReference;
using static FullTruckload.Tests.Support.Models;

namespace FullTruckload.Tests.Policies;

[Trait("Tier", "Slow")]
public sealed class RealTruckTests
{
    [Theory]
    [MemberData(nameof(AllPolicies), MemberType = typeof(Models))]
    public void Trucks_keep_their_limits_in_whole_packs_and_leave_less_room_than_a_pack(string policy)
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            Scenario scenario = WithRealTrucks(random, Models.Random(random, PolicyNamed(policy)));
            Func<Item, double>[] limits =
                [item => item.UnitLoad / scenario.Capacity, item => item.SecondUnitLoad / scenario.SecondCapacity ?? 0];
            foreach (PlainTruck truck in Simulate(scenario, round, demands: 400).Trucks)
            {
                double Room(Func<Item, double> load) =>
                    1 - scenario.Items.Select((item, i) => truck.Loads[i] * load(item)).Sum();
                double LargestPack(Func<Item, double> load) =>
                    scenario.Items.Max(item => item.PackSize * load(item) ?? 0);

                Assert.All(limits, limit => Assert.InRange(Room(limit), -1e-8, 1));
                Assert.All(
                    truck.Loads.Zip(scenario.Items, (load, item) => load / item.PackSize ?? 0),
                    packs => Assert.Equal(Math.Round(packs), packs, 1e-6));
                Assert.True(
                    !scenario.Policy.FillsTrucks
                        || limits.Any(limit => Room(limit) < Math.Max(LargestPack(limit) - 1e-10, 1e-8)),
                    $"Round {round}: the truck at {truck.Time} has room for every pack.");
                Assert.True(
                    !scenario.Policy.FillsTrucks || limits.Min(Room) < 0.5 + 1e-8,
                    $"Round {round}: the truck at {truck.Time} is more than half empty.");
            }
        }
    }

    /// <summary>Were rounding forgotten, an item's position would wander further off the longer the run.</summary>
    [Theory]
    [MemberData(nameof(AllPolicies), MemberType = typeof(Models))]
    public void What_rounding_adds_or_withholds_carries_over(string policy)
    {
        Item[] items =
            [.. Enumerable.Range(1, 5).Select(i => Cases.Item($"{i}", i, 1, 3, 0.5) with { PackSize = 4 + i })];
        History history = Simulate(WithSettings(Cases.Scenario(PolicyNamed(policy), 50, 1, items)), 1, 200_000);

        for (int i = 0; i < items.Length; i++)
        {
            double demanded = history.Demands.Where(demand => demand.Item == i).Sum(demand => demand.Size);
            Assert.InRange(history.Trucks.Sum(truck => truck.Loads[i]) - demanded, -60, 60);
        }
    }

    /// <summary>An item that takes twice the room is the same as twice as much of one that does not.</summary>
    [Theory]
    [MemberData(nameof(AllPolicies), MemberType = typeof(Models))]
    public void Unit_loads_are_a_change_of_units(string policy)
    {
        var random = new Random(2);
        for (int round = 0; round < 100; round++)
        {
            Scenario plain = WithSettings(Models.Random(random, PolicyNamed(policy)));
            double[] loads = [.. plain.Items.Select(_ => Math.ScaleB(1, random.Next(-2, 3)))];
            Scenario weighted = plain with { Items = [.. plain.Items.Zip(loads, InUnitsOf)] };

            AssertSameTrucks(Simulate(plain, round, 300), Simulate(weighted, round, 300), loads, plain.Capacity);
        }
    }

    [Theory]
    [InlineData("qs")]
    [InlineData("allocation")]
    [InlineData("risk")]
    public void The_limits_can_change_places_and_a_slack_one_changes_nothing(string policy)
    {
        var random = new Random(3);
        for (int round = 0; round < 100; round++)
        {
            Scenario one = WithSettings(Models.Random(random, PolicyNamed(policy)));
            Scenario two = one with { Capacity = 3 * one.Capacity, SecondCapacity = one.Capacity };

            double[] loads = [.. one.Items.Select(_ => 1.0)];
            AssertSameTrucks(Simulate(one, round, 300), Simulate(two, round, 300), loads, one.Capacity);
        }
    }

    [Fact]
    public void A_truck_is_full_at_whichever_limit_it_reaches_first()
    {
        Item heavy = Cases.Item("heavy", 1, 1, 1, 1) with { UnitLoad = 10, SecondUnitLoad = 1, Level = 0 };
        Item bulky = Cases.Item("bulky", 1, 1, 1, 1) with { UnitLoad = 1, SecondUnitLoad = 4, Level = 0 };
        Scenario scenario = Cases.Scenario(Policy.Qs, 100, 1, heavy, bulky) with { SecondCapacity = 40 };

        History history = History.Replay(scenario, 9, new(1, 1, 5), new(2, 0, 10), new(3, 1, 12));

        // 5 + 10 × 9.5 = 100 by weight. Then half a heavy unit waits, and 0.5 + 4 × 9.875 = 40 by volume.
        Assert.Equal(
            [9.5, 5, 0.5, 9.875], history.Trucks.SelectMany(truck => truck.Loads).Select(load => Math.Round(load, 9)));
        Assert.Equal((100 + 14.875) / 100, history.Measured.Trucks.Loads, 1e-12);
        Assert.Equal((29.5 + 40) / 40, history.Measured.Trucks.SecondLoads, 1e-12);
    }

    [Theory]
    [InlineData("qs")]
    [InlineData("allocation")]
    [InlineData("risk")]
    public void Three_packs_of_a_tenth_fit_in_three_tenths(string policy)
    {
        Item item = Cases.Item("A", 1, 1, 0.1, 0) with { PackSize = 0.1, Level = 1 };

        List<PlainTruck> trucks =
            Simulate(WithSettings(Cases.Scenario(PolicyNamed(policy), 0.3, 1, item)), 1, 30_000).Trucks;

        Assert.InRange(trucks.Count, 9500, 10_500);
        Assert.All(trucks, truck => Assert.Equal(0.3, truck.Loads[0], 1e-12));
    }

    [Theory]
    [InlineData("allocation")]
    [InlineData("risk")]
    public void A_slow_item_that_calls_a_truck_gets_a_pack_and_calls_no_more(string policy)
    {
        Item fast = Cases.Item("fast", 0.01, 1, 1, 0) with { PackSize = 1, Level = 0 };
        Item slow = Cases.Item("slow", 1000, 1, 1, 0) with { PackSize = 24, Level = 0 };
        Scenario scenario = Cases.Scenario(PolicyNamed(policy), 100, 1, fast, slow);

        var demand = new PlainDemand(1, 1, policy == "risk" ? 10 : 24.5);
        PlainTruck truck = Assert.Single(History.Replay(WithSettings(scenario), 2, demand).Trucks);

        Assert.Equal([76, 24], truck.Loads);
    }

    [Fact]
    public void An_item_that_takes_next_to_no_room_is_loaded_too()
    {
        Item[] items = [UnitPoisson("large", 1), UnitPoisson("tiny", 1e-3) with { UnitLoad = 1e-12 }];

        History history =
            History.Replay(Cases.Scenario(Policy.Allocation, 1e3, 1, items), 2, new PlainDemand(1, 1, 2));

        Assert.Equal([1000, 3], Assert.Single(history.Trucks).Loads.Select(load => Math.Round(load, 6)));
    }

    [Theory]
    [InlineData(11, 1, 1)]
    [InlineData(6, 2, 1)]
    [InlineData(5, 1, 5)]
    public void A_pack_larger_than_the_truck_is_refused(double pack, double load, double secondLoad)
    {
        Item item = UnitPoisson("A", 1, 0) with { PackSize = pack, UnitLoad = load, SecondUnitLoad = secondLoad };
        Scenario scenario = Cases.Scenario(Policy.Qs, 10, 1, item) with { SecondCapacity = 20 };

        var error = Assert.Throws<ScenarioException>(() => Simulator.Run(scenario));

        string limit = secondLoad > 1 ? ", whose second_capacity is 20" : "";
        Assert.Equal($"item 'A': a pack of {pack} is larger than the truck{limit}", error.Message);
        Assert.Equal("pack_size", error.Key);
    }

    [Theory]
    [MemberData(nameof(AllPolicies), MemberType = typeof(Models))]
    public void Calibration_meets_the_targets_with_everything_at_once(string policy)
    {
        IEnumerable<Item> items = Cases.FourItems.Select(
            (item, i) => item with { PackSize = 12 * (i + 1), UnitLoad = 1 + i % 2, SecondUnitLoad = 2 - i % 2 });
        Scenario scenario = WithSettings(Cases.Scenario(PolicyNamed(policy), 1500, 2, items)) with
        {
            SecondCapacity = 1600,
            LeadTimeScv = 0.3,
        };

        SimulationResult result = Simulator.Run(scenario, new RunOptions { Demands = 2e5 });

        // The calibration is as long as the measurement, and adds as much error.
        Assert.All(result.Items, item => Within.Error(
            new Estimate(item.Item.TargetFillRate.Value, item.FillRate.Value.HalfWidth), item.FillRate));
        Assert.InRange(result.Utilisation.Value.Value, 0.1, 1);
        Assert.InRange(result.SecondUtilisation.Value.Value, 0.1, 1);
    }

    [Fact]
    public void The_approximation_takes_unit_loads()
    {
        Scenario plain = FourItems(Policy.Qs);
        Scenario weighted = plain with { Items = [.. plain.Items.Select((item, i) => InUnitsOf(item, i + 2))] };

        QsLevels levels = QsApproximation.Solve(weighted);

        Assert.All(
            [1092.18, 961.90, 203.46, 211.17],
            (level, i) => Assert.Equal(level, levels.OrderUpToLevels[i] * (i + 2), 0.2));
        Assert.Equal(QsApproximation.Solve(plain).ReorderLevel, levels.ReorderLevel, 1e-3);
    }

    [Fact]
    public void The_approximation_points_to_calibration_for_the_rest()
    {
        Scenario plain = FourItems(Policy.Qs);
        Scenario[] beyond =
        [
            plain with { SecondCapacity = 900 },
            plain with { LeadTimeScv = 0.1 },
            plain with { Items = [plain.Items[0] with { PackSize = 6 }] },
        ];

        Assert.All(beyond, scenario => Assert.EndsWith(
            "use level_method calibrated",
            Assert.Throws<ScenarioException>(() => QsApproximation.Solve(scenario)).Message,
            StringComparison.Ordinal));
    }

    internal static Scenario WithRealTrucks(Random random, Scenario scenario)
    {
        double OneOf(params double[] values) => values[random.Next(values.Length)];

        scenario = scenario with { SecondCapacity = random.Next(2) == 0 ? null : scenario.Capacity * OneOf(0.5, 1, 2) };
        bool isAllPacked = random.Next(2) == 0;
        Item Change(Item item)
        {
            item = item with { UnitLoad = OneOf(1, 0.3, 2), SecondUnitLoad = OneOf(1, 0, 0.7, 3) };
            return isAllPacked || random.Next(2) == 0
                ? item with { PackSize = OneOf(0.01, 0.1, 0.25, 0.37, 0.6, 1) / scenario.ShareOfTruck(item) }
                : item;
        }

        return WithSettings(scenario with { Items = [.. scenario.Items.Select(Change)] });
    }

    private static Item InUnitsOf(Item item, double load) => item with
    {
        SizeMean = item.SizeMean / load,
        UnitLoad = load,
        HoldingCost = item.HoldingCost * load,
        ShortagePrice = item.ShortagePrice * load,
    };

    private static History Simulate(Scenario scenario, int seed, double demands) =>
        History.Simulate(scenario, Trial.Measuring(seed, 0), new Period(0, demands / scenario.ArrivalRate()));

    private static void AssertSameTrucks(History expected, History actual, double[] unitLoads, double capacity)
    {
        Assert.Equal(expected.Trucks.Select(truck => truck.Time), actual.Trucks.Select(truck => truck.Time));
        foreach ((PlainTruck plain, PlainTruck other) in expected.Trucks.Zip(actual.Trucks))
        {
            Assert.All(plain.Loads, (load, i) => Assert.Equal(load, other.Loads[i] * unitLoads[i], 1e-7 * capacity));
        }
    }
}
