using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Model;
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

    public static IEnumerable<object[]> Triggers =>
        from policy in Policy.BuiltIn
        from hasReviews in new[] { true, false }
        where hasReviews || policy.Uses(Setting.MustOrderCover)
        from loads in new[] { "plain", "packs", "two limits" }
        select new object[] { policy.Name, hasReviews, loads };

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
    [MemberData(nameof(Triggers))]
    public void So_do_they_under_floors_and_reviews(string policy, bool hasReviews, string loads)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            Scenario plain = RandomScenario(random, Models.PolicyNamed(policy), loads);
            Scenario scenario = WithTriggers(random, plain, hasReviews);
            double length = 6000 / scenario.ArrivalRate();
            Compare(scenario, seed, new Period(seed % 3 == 0 ? 0 : random.NextDouble() * length, length));
        }
    }

    [Fact]
    public void Reviews_keep_their_times_across_epochs()
    {
        Scenario scenario = Models.FourItems(Policy.Periodic, 3000, 2000, 500, 400) with { ReviewPeriod = 8 };
        double epoch = new DemandModel(scenario.Items).EpochLength;
        Compare(scenario, seed: 1, new Period(0.75 * epoch, epoch / 2));
    }

    [Theory]
    [InlineData("qs", false)]
    [InlineData("allocation", true)]
    [InlineData("can-order", false)]
    [InlineData("periodic", true)]
    public void Random_scenarios_give_the_same_expected_shortages(string policy, bool hasReviews)
    {
        for (int seed = 0; seed < 15; seed++)
        {
            var random = new Random(seed);
            Scenario plain = RandomScenario(random, Models.PolicyNamed(policy), "packs") with { LeadTime = 1.3 };
            Scenario scenario = WithTriggers(random, plain with { LeadTimeScv = 0 }, hasReviews);
            (ResolvedScenario resolved, Trial trial) = (scenario.Resolved(), Trial.Measuring(seed, 0));
            var (model, runs) = (new DemandModel(scenario.Items), new DemandRuns());
            var measured = new Period(900 / model.ArrivalRate, 6000 / model.ArrivalRate);
            var tables = TableCache.For(resolved, new Workers(1));
            PositionLedger NewLedger() => new(resolved, tables, cycle: 1, i => model.Processes[i].StartingAge(trial));
            (PositionLedger queued, PositionLedger swept) = (NewLedger(), NewLedger());

            var loop = Pass.Begin(resolved, default(NoLedger), new(), measured, trial, positions: queued);
            History.Feed(loop, new EventQueue(), scenario, trial, measured);
            var sweep = Pass.BeginSweep(resolved, default(NoLedger), new(), measured, trial, runs, swept);
            History.Feed(sweep, runs, scenario, trial, measured);

            foreach (int i in Enumerable.Range(0, scenario.Items.Count).Where(i => scenario.Items[i].HasDemand))
            {
                double level = queued.ServiceOf(i).MeanShortfall;
                Assert.Equal((queued.Lines(i), queued.Orders(i)), (swept.Lines(i), swept.Orders(i)));
                Assert.Equal(queued.ServiceOf(i).At(level).Missed, swept.ServiceOf(i).At(level).Missed, 1e-4);
            }
        }
    }

    /// <summary>Whole sizes meet the floors exactly.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_policy_of_your_own_is_swept_by_its_trigger(double sizeScv)
    {
        Scenario scenario = OwnTrucks(lateBy: 0, sizeScv);

        Assert.True(SweepChoice.IsWorthIt(scenario.Resolved()));
        Compare(scenario, seed: 1, new Period(10, 5000));
    }

    [Fact]
    public void A_trigger_that_comes_too_late_stops_the_run()
    {
        Exception error = Assert.ThrowsAny<Exception>(
            () => Simulator.Run(OwnTrucks(lateBy: 5, sizeScv: 1), new RunOptions { Demands = 1e4 }));

        Assert.Contains("had a truck due short of its trigger", error.Message);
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

            var loop = Pass.Begin(scenario.Resolved(), ledgers[0], new(), measured, trial);
            History.Feed(loop, new EventQueue(), scenario, trial, measured);
            var sweep = Pass.BeginSweep(scenario.Resolved(), ledgers[1], new(), measured, trial, runs);
            History.Feed(sweep, runs, scenario, trial, measured);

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

        Assert.True(SweepChoice.IsWorthIt((scenario with { Capacity = 5000 }).Resolved()));
        Assert.False(SweepChoice.IsWorthIt((scenario with { Capacity = 100 }).Resolved()));
        Assert.False(SweepChoice.IsWorthIt((scenario with { Capacity = 5000, Policy = Policy.Risk }).Resolved()));
    }

    [Theory]
    [InlineData(40, null, true)]
    [InlineData(1, null, false)]
    [InlineData(1, 10.0, true)]
    [InlineData(40, 0.5, false)]
    public void Under_floors_it_follows_from_the_orders_or_the_reviews(double cover, double? period, bool isSwept)
    {
        Scenario scenario =
            Models.FourItems(Policy.MinMax) with { Capacity = 1e5, MustOrderCover = cover, ReviewPeriod = period };

        Assert.Equal(isSwept, SweepChoice.IsWorthIt(scenario.Resolved()));
    }

    private static Scenario OwnTrucks(double lateBy, double sizeScv) => Cases.Scenario(
        Policy.Create("own", _ => new OwnTrucksRule(lateBy), new PolicyOptions()),
        capacity: 100,
        leadTime: 2,
        Enumerable.Range(1, 3).Select(i => Cases.Item($"{i}", 0.1 * i, 1, 1, sizeScv) with { Level = 10 }));

    /// <summary>Orders and reviews come every few demands, or every few hundred.</summary>
    private static Scenario WithTriggers(Random random, Scenario scenario, bool hasReviews)
    {
        double Time() => Math.Pow(300, random.NextDouble()) / scenario.ArrivalRate();
        double? If(Setting setting, double value) => scenario.Policy.Uses(setting) ? value : null;

        double cover = 5 * Time();
        double? leastLoad = hasReviews && random.Next(3) == 0 ? If(Setting.MinUtilisation, 0.4) : null;

        // Where an order in whole packs is scaled down, items with as many packs tie, and rounding decides.
        bool hasTies = !scenario.Policy.FillsTrucks && (leastLoad ?? scenario.SecondCapacity) is not null;
        return scenario with
        {
            Items = [.. scenario.Items.Select(item => hasTies ? item with { PackSize = null } : item)],
            ReviewPeriod = hasReviews ? Time() : null,
            MustOrderCover = If(Setting.MustOrderCover, cover),
            CanOrderCover = If(Setting.CanOrderCover, cover * random.NextDouble()),
            RiskScale = If(Setting.RiskScale, 2),
            MinUtilisation = leastLoad,
        };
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

    /// <summary>Each of three items gets a truck of 100 to itself when it falls to its level.</summary>
    private readonly struct OwnTrucksRule(double lateBy) : IOrderingRule
    {
        private readonly double[] _surplus = [100, 100, 100];
        private readonly double[] _floors = [-lateBy, -lateBy, -lateBy];

        public bool IsTruckDue => _surplus.Min() <= 0;

        public Trigger Trigger => Trigger.Floor(_surplus, _floors);

        public double StartingSurplus(int item) => 100;

        public bool Record(int item, double size) => (_surplus[item] -= size) <= 0;

        public void RecordTotals(ReadOnlySpan<double> totals)
        {
            for (int item = 0; item < totals.Length; item++)
            {
                _surplus[item] -= totals[item];
            }
        }

        public int Load(Span<TruckLine> lines)
        {
            int item = Array.FindIndex(_surplus, surplus => surplus <= 0);
            _surplus[item] += 100;
            lines[0] = new TruckLine(item, 100);
            return 1;
        }
    }
}
