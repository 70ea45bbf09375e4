using System.Diagnostics;
using FullTruckload.Bench.Ratios;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Bench.Stepping;

/// <summary>What a period costs in stepped runs, beside the same under periodic in the loop, on one thread.</summary>
internal static class SteppingTable
{
    private const int Runs = 4096, Rounds = 9;

    public static void Print()
    {
        static Item Poisson(string name, double rate) => new()
        {
            Name = name,
            InterarrivalMean = 1 / rate,
            InterarrivalScv = 1,
            SizeMean = 1,
            SizeScv = 0,
            Level = 4 * rate,
        };

        Console.WriteLine("| model | observed step, ns | loop, ns | ratio | range | kB a run |");
        Console.WriteLine("|---|---|---|---|---|---|");
        PrintRow("32 items", BenchmarkModel.Of(Policy.Periodic) with { ReviewPeriod = 2 }, periods: 12);
        Item[] two = [Poisson("A", 5), Poisson("B", 3)];
        var small = new Scenario { Items = two, Policy = Policy.Periodic, LeadTime = 2, ReviewPeriod = 1 };
        PrintRow("2 Poisson items", small, periods: 100);
    }

    private static void PrintRow(string name, Scenario scenario, int periods)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        var runs = new SteppedRuns(scenario, Runs, periods * (Rounds + 2), threads: 1);
        TimeSteps(runs, scenario, periods);
        double kilobytes = (GC.GetTotalMemory(forceFullCollection: true) - before) / 1e3 / Runs;
        var times = new (double Subject, double Reference)[Rounds + 1];
        for (int round = 0; round < times.Length; round++)
        {
            times[round] = (TimeSteps(runs, scenario, periods), TimeLoop(scenario, Runs * periods));
        }

        var speed = Interleaved.Of(times[1..]);
        Console.WriteLine(
            FormattableString.Invariant($"| {name} | {speed.Subject:F0} | {speed.Reference:F0} | {1 / speed.Ratio:F2} ")
            + FormattableString.Invariant($"| {1 / speed.Highest:F2} to {1 / speed.Lowest:F2} | {kilobytes:F1} |"));
    }

    /// <summary>Nanoseconds a run and period, without the time to work out the orders up to the levels.</summary>
    private static double TimeSteps(SteppedRuns runs, Scenario scenario, int periods)
    {
        (int items, int size, double[] levels) = (runs.Items, runs.ObservationSize, scenario.FixedLevels());
        (double[] seen, double[] orders) = (new double[Runs * size], new double[Runs * items]);
        (double[] costs, var watch) = (new double[Runs], new Stopwatch());
        runs.Observe(seen);
        for (int period = 0; period < periods; period++)
        {
            for (int i = 0; i < orders.Length; i++)
            {
                (int run, int item) = Math.DivRem(i, items);
                orders[i] = levels[item];
                for (int row = 0; row < 2 + runs.RoadPeriods; row++)
                {
                    orders[i] += (row == 1 ? 1 : -1) * seen[run * size + row * items + item];
                }
            }

            watch.Start();
            runs.Step(orders, costs, seen);
            watch.Stop();
        }

        return watch.Elapsed.TotalNanoseconds / (Runs * periods);
    }

    /// <summary>Nanoseconds a period in one long run, with the making of its demand.</summary>
    private static double TimeLoop(Scenario scenario, int periods)
    {
        (var system, var queue) = (ResolvedScenario.ForTrucks(scenario), new EventQueue());
        var measured = new Period(0, periods * scenario.ReviewPeriod.GetValueOrDefault());
        var trial = Trial.Measuring(seed: 1, replication: 0);
        queue.Start(new DemandModel(system.Items), trial, measured.End);
        IPass pass = Pass.Begin(system, new StockLedger(system, [scenario.FixedLevels()]), new Road(), measured, trial);
        long start = Stopwatch.GetTimestamp();
        Pass.Feed([pass], queue, new Workers(threads: 1));
        return Stopwatch.GetElapsedTime(start).TotalNanoseconds / periods;
    }
}
