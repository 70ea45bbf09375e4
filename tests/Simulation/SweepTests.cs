using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;
using FullTruckload.Tests.PlainReference;

namespace FullTruckload.Tests.Simulation;

/// <summary>The sweep against the event queue, on the same demand. They may differ by rounding alone.</summary>
public class SweepTests
{
    public static TheoryData<string, string> Loads => new()
    {
        { "qs", "plain" }, { "qs", "packs" }, { "qs", "two limits" },
        { "allocation", "plain" }, { "allocation", "packs" }, { "allocation", "two limits" },
    };

    [Theory]
    [MemberData(nameof(Loads))]
    public void Random_scenarios_give_the_same_trucks_and_measures(string policy, string loads)
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            Scenario scenario = RandomScenario(random, Models.PolicyNamed(policy), loads);
            double length = 12_000 / scenario.ArrivalRate();
            Compare(scenario, seed, new Period(seed % 3 == 0 ? 0 : random.NextDouble() * length, length));
        }
    }

    [Theory]
    [InlineData("qs", 0.5)]
    [InlineData("allocation", 1.2)]
    public void A_run_across_epochs_gives_the_same_trucks_and_measures(string policy, double warmUpEpochs)
    {
        Scenario scenario = Models.FourItems(Models.PolicyNamed(policy), 3000, 2000, 500, 400) with { LeadTime = 20 };
        double epoch = new DemandModel(scenario.Items).EpochLength;
        Compare(scenario, seed: 1, new Period(warmUpEpochs * epoch, epoch));
    }

    [Theory]
    [MemberData(nameof(Models.Policies), MemberType = typeof(Models))]
    public void Constant_demand_in_round_numbers_gives_the_same_trucks(string policy)
    {
        Item[] items =
        [
            .. Enumerable.Range(1, 5).Select(i => Cases.Item($"{i}", 0.1 * i, 0, 0.1 * i, 0) with { Level = 3 }),
        ];
        Compare(Cases.Scenario(Models.PolicyNamed(policy), 15, 0.3, items), seed: 1, new Period(7, 3000));
    }

    [Theory]
    [MemberData(nameof(Loads))]
    public void Random_scenarios_give_the_same_curves(string policy, string loads)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            Scenario scenario = RandomScenario(new Random(seed), Models.PolicyNamed(policy), loads);
            var (trial, runs) = (Trial.Measuring(seed, 0), new DemandRuns());
            var measured = new Period(900 / scenario.ArrivalRate(), 12_000 / scenario.ArrivalRate());
            CurveLedger[] ledgers =
                [new(scenario.Resolved(), measured.Length), new(scenario.Resolved(), measured.Length)];

            History.Feed(
                Pass.Begin(scenario.Resolved(), ledgers[0], new(), measured, trial), new EventQueue(), scenario, trial,
                    measured);
            History.Feed(
                Pass.BeginSweep(
                    scenario.Resolved(), ledgers[1], new(), measured, trial, runs), runs, scenario, trial, measured);

            foreach ((int i, Item item) in scenario.Items.Index())
            {
                (LevelCurve queued, LevelCurve swept) = (ledgers[0].Curve(i), ledgers[1].Curve(i));
                Assert.Equal(queued.Lines, swept.Lines);
                if (queued.Lines > 0)
                {
                    // The bins can have widened differently, but a multiple of a large power of two is an edge of both.
                    double step = Math.ScaleB(1, Math.ILogB(queued.LevelFor(0.9999) - queued.LevelFor(1e-4)) - 1);
                    double level = Math.Round(queued.LevelFor(0.7) / step) * step;
                    Within.Distance(queued.FillRate(level), swept.FillRate(level), 1e-8, $"seed {seed}");
                    Within.Distance(queued.MeanStock(level), swept.MeanStock(level), 1e-7 * step, $"seed {seed}");
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Loads))]
    public void A_sweep_100_times_as_long_allocates_no_more(string policy, string loads)
    {
        Scenario scenario = RandomScenario(new Random(1), Models.PolicyNamed(policy), loads);
        var (model, runs, road) = (new DemandModel(scenario.Items), new DemandRuns(), new Road());

        long Allocated(double demands, int replication)
        {
            var measured = new Period(10, demands / model.ArrivalRate);
            var pass =
                Pass.BeginSweep(scenario.Resolved(), History.LedgerOf(scenario), road, measured, trial: default, runs);
            long before = GC.GetAllocatedBytesForCurrentThread();
            runs.Start(model, Trial.Measuring(1, replication), measured.End);
            while (runs.TryTake(out DemandBlock block))
            {
                pass.Consume(block);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first run sizes the buffers.
        Allocated(3e6, replication: 0);
        Assert.InRange(Allocated(3e6, replication: 0), 0, Allocated(3e4, replication: 0));
    }

    [Fact]
    public void The_path_follows_from_the_demands_on_a_truck()
    {
        Scenario scenario = Models.FourItems(Policy.Qs);

        Assert.True(Pass.IsWorthSweeping((scenario with { Capacity = 5000 }).Resolved()));
        Assert.False(Pass.IsWorthSweeping((scenario with { Capacity = 100 }).Resolved()));
        Assert.False(Pass.IsWorthSweeping((scenario with { Capacity = 5000, Policy = Policy.Risk }).Resolved()));
    }

    /// <summary>
    /// Trucks hold from a fraction of a demand to thousands, far beyond where a sweep would be chosen.
    /// </summary>
    private static Scenario RandomScenario(Random random, Policy policy, string loads)
    {
        double OneOf(params double[] values) => values[random.Next(values.Length)];

        double capacity = OneOf(15, 150, 1500, 50_000) * (1 + random.NextDouble());
        Item[] items =
        [
            .. Enumerable.Range(0, (int)OneOf(1, 2, 5, 13, 70)).Select(i => new Item
            {
                Name = $"{i}",
                InterarrivalMean = OneOf(0.01, 0.5, 0.7, 3, 40) * (1 + random.NextDouble()),
                InterarrivalScv = OneOf(0, 0.3, 1, 1, 5),
                SizeMean = i > 0 && random.Next(8) == 0 ? 0 : 1 + 20 * random.NextDouble(),
                SizeScv = OneOf(0, 0.4, 1, 8),
                Level = capacity * random.NextDouble() * OneOf(-0.1, 0.1, 1),
                PackSize = loads != "plain" && random.Next(4) > 0 ? 1 + 5 * random.NextDouble() : null,
                SecondUnitLoad = loads == "two limits" ? 2 * random.NextDouble() : 0,
            }),
        ];
        return Cases.Scenario(policy, capacity, OneOf(0, 0.3, 2, 300), items) with
        {
            SecondCapacity = loads == "two limits" ? capacity : null,
            LeadTimeScv = OneOf(0, 0, 0.5),
        };
    }

    private static void Compare(Scenario scenario, int seed, Period measured)
    {
        History queued = History.Simulate(scenario, Trial.Measuring(seed, 0), measured);
        History swept = History.Sweep(scenario, Trial.Measuring(seed, 0), measured);

        void Close(double expected, double actual, double scale) =>
            Within.Distance(expected, actual, 1e-8 * (scale + Math.Abs(expected)), $"seed {seed}");

        Close(queued.Trucks.Count, swept.Trucks.Count, 0);
        foreach ((PlainTruck expected, PlainTruck actual) in queued.Trucks.Zip(swept.Trucks))
        {
            Within.Distance(expected.Time, actual.Time, 1e-11 * measured.End, $"seed {seed}");
            Close(0, expected.Loads.Zip(actual.Loads, (x, y) => Math.Abs(x - y)).Max(), scenario.Capacity);
        }

        Assert.Equal(queued.Measured.Trucks.Count, swept.Measured.Trucks.Count);
        foreach ((ItemTotals expected, ItemTotals actual) in queued.Measured.Items.Zip(swept.Measured.Items))
        {
            Assert.Equal((expected.LinesDemanded, expected.LinesServed), (actual.LinesDemanded, actual.LinesServed));
            Close(expected.UnitsDemanded, actual.UnitsDemanded, 0);
            Close(expected.UnitsServed, actual.UnitsServed, expected.UnitsDemanded);
            Close(expected.MeanStock, actual.MeanStock, scenario.Capacity);
            Close(expected.MeanBackorders, actual.MeanBackorders, scenario.Capacity);
        }
    }
}
