using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Tests.Simulation;

public class RepeatabilityTests
{
    private static readonly RunOptions Options = new() { Demands = 10_000, Seed = 5 };
    private static readonly Scenario Qs = Models.FourItems(Policy.Qs, 1100, 800, 160, 220);
    private static readonly Scenario Allocation = Models.FourItems(Policy.Allocation, 300, 250, 40, 60);

    [Theory]
    [InlineData(1, 20_000)]
    [InlineData(37, 20_000)]
    [InlineData(777, 1_200_000)]
    [InlineData(300_000, 1_200_000)]
    public void The_window_size_changes_no_bit(int windowDemands, double demands)
    {
        object[] Run(int? size)
        {
            var model = new DemandModel(Qs.Items, size);
            var measured = new Period(100.5, demands / model.ArrivalRate);
            Pass<StockLedger>[] passes = [History.Begin(Qs, measured), History.Begin(Allocation, measured)];
            var queue = new EventQueue();
            queue.Start(model, Trial.Measuring(1, 0), measured.End);
            Pass.Feed(passes, queue, new Workers(1));
            Replication[] runs = [.. passes.Select(pass => History.Totals(pass, measured))];
            return [.. runs.Select(run => run.Trucks), .. runs.SelectMany(run => run.Items)];
        }

        Assert.Equal(Run(null), Run(windowDemands));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public void The_number_of_threads_changes_no_bit(int threads)
    {
        Scenario[] scenarios = [Qs, Models.FourItems(Policy.Allocation), Models.Random(new Random(1), Policy.Qs)];
        foreach (RunOptions options in new[] { Options, new RunOptions { Precision = 0.02, MaxDemands = 50_000 } })
        {
            Assert.Equal(
                Simulator.RunAll(scenarios, options, threads: 1).SelectMany(Models.Numbers),
                Simulator.RunAll(scenarios, options, threads).SelectMany(Models.Numbers));
        }
    }

    [Fact]
    public void Replication_7_is_the_same_among_10_or_100()
    {
        Replication ofTen = Simulator.Run(Allocation, Options).Replications[7];
        Replication ofHundred = Simulator.Run(Allocation, Options with { Replications = 100 }).Replications[7];

        Assert.Equal(ofTen.Items, ofHundred.Items);
        Assert.Equal(ofTen.Trucks, ofHundred.Trucks);
    }

    [Fact]
    public void Twenty_thousand_replications_over_neighbouring_seeds_contain_no_two_alike()
    {
        IEnumerable<double> totals =
            from seed in Enumerable.Range(0, 2)
            let options = new RunOptions { Replications = 20_000, Demands = 30, WarmUp = 0, Seed = seed }
            from run in Simulator.Run(Qs, options).Replications
            select run.TotalStock;

        Assert.Equal(40_000, totals.Distinct().Count());
    }

    [Fact]
    public void Changing_the_policy_leaves_the_demand_as_it_was()
    {
        static IEnumerable<(double, long)> Demand(Scenario scenario) => Simulator.Run(scenario, Options).Replications
            .SelectMany(run => run.Items).Select(item => (item.UnitsDemanded, item.LinesDemanded));

        Assert.Equal(Demand(Qs), Demand(Allocation));
    }

    [Fact]
    public void Shared_work_gives_each_scenario_the_bits_that_it_gets_alone()
    {
        Scenario calibrated = Models.FourItems(Policy.Qs);
        Scenario[] scenarios =
        [
            Qs,
            Allocation,
            calibrated,
            Models.FourItems(Policy.Qs, 600, 900, -10, 221),
            Models.Random(new Random(2), Policy.Allocation),
            Qs with { LeadTime = 40 },
            Qs with { LevelMethod = LevelMethod.Approximation },
            Allocation with { Capacity = 70 },
            calibrated with { Items = [.. calibrated.Items.Select(item => item with { TargetFillRate = 0.6 })] },
            calibrated with { Policy = Policy.Allocation, Capacity = 9000 },
            Qs,
        ];

        IReadOnlyList<SimulationResult> together = Simulator.RunAll(scenarios, Options);

        Assert.Equal(scenarios, together.Select(result => result.Scenario));
        Assert.All(together, result =>
            Assert.Equal(Models.Numbers(Simulator.Run(result.Scenario, Options)), Models.Numbers(result)));
    }

    [Theory]
    [InlineData(10_000.0, null)]
    [InlineData(null, 0.01)]
    public void Calibrated_levels_do_not_depend_on_the_replications(double? demands, double? precision)
    {
        IEnumerable<double> Levels(int replications)
        {
            var options = new RunOptions { Demands = demands, Precision = precision, Replications = replications };
            return Simulator.Run(Models.FourItems(Policy.Allocation), options).Items.Select(item => item.Level);
        }

        Assert.Equal(Levels(3), Levels(25));
    }
}
