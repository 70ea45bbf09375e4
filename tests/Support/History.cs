using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;
using FullTruckload.Tests.PlainReference;

namespace FullTruckload.Tests.Support;

/// <summary>What the engine did in one replication, with times counted from its start.</summary>
internal sealed record History(List<PlainDemand> Demands, List<PlainTruck> Trucks, Replication Measured)
{
    public static List<PlainDemand> DemandsOf(
        IReadOnlyList<Item> items, Trial trial, double horizon, int? windowDemands = null)
    {
        var queue = new EventQueue();
        queue.Start(new DemandModel(items, windowDemands), trial, horizon);
        var demands = new List<PlainDemand>();
        for (double epoch = 0; queue.TryTake(out DemandBlock block); epoch += block.EndsEpoch ? block.End : 0)
        {
            foreach (DemandEvent demand in block.Demands)
            {
                demands.Add(new PlainDemand(epoch + demand.Time, demand.Item, demand.Size));
            }
        }

        return demands;
    }

    /// <summary>Runs the scenario on its own random demand.</summary>
    public static History Simulate(Scenario scenario, Trial trial, Period measured)
    {
        Pass<StockLedger> pass = Begin(scenario, measured);
        List<PlainTruck> trucks = Watch(pass, scenario);
        Feed(pass, new EventQueue(), scenario, trial, measured);
        return new History(DemandsOf(scenario.Items, trial, measured.End), trucks, Totals(pass, measured));
    }

    /// <summary>The same demand, in a sweep.</summary>
    public static History Sweep(Scenario scenario, Trial trial, Period measured)
    {
        var runs = new DemandRuns();
        Pass<StockLedger> pass =
            Pass.BeginSweep(scenario.Resolved(), LedgerOf(scenario), new(), measured, trial: default, runs);
        List<PlainTruck> trucks = Watch(pass, scenario);
        Feed(pass, runs, scenario, trial, measured);
        return new History(DemandsOf(scenario.Items, trial, measured.End), trucks, Totals(pass, measured));
    }

    public static void Feed<TLedger>(
        Pass<TLedger> pass, IGeneratedDemand source, Scenario scenario, Trial trial, Period measured)
        where TLedger : struct, ILedger
    {
        source.Start(new DemandModel(scenario.Items), trial, measured.End);
        Pass.Feed([pass], source, new Workers(1));
    }

    /// <summary>Runs the scenario on the given demands, measuring from time 0.</summary>
    public static History Replay(Scenario scenario, double end, params PlainDemand[] demands)
    {
        var measured = new Period(0, end);
        Pass<StockLedger> pass = Begin(scenario, measured);
        List<PlainTruck> trucks = Watch(pass, scenario);
        DemandEvent[] events = [.. demands.Select(demand => new DemandEvent(demand.Time, demand.Size, demand.Item))];
        pass.Consume(new DemandBlock(events, end, endsEpoch: false));
        return new History([.. demands], trucks, Totals(pass, measured));
    }

    public static Pass<StockLedger> Begin(Scenario scenario, Period measured, Road road = null) =>
        Pass.Begin(scenario.Resolved(), LedgerOf(scenario), road ?? new Road(), measured, trial: default);

    public static StockLedger LedgerOf(Scenario scenario) =>
        new(scenario.Resolved(), [[.. scenario.Items.Select(item => item.Level ?? 0)]]);

    public static Replication Totals(Pass<StockLedger> pass, Period measured) =>
        pass.Ledger.Measured(0, measured.Length, pass.Trucks);

    private static List<PlainTruck> Watch(Pass<StockLedger> pass, Scenario scenario)
    {
        var trucks = new List<PlainTruck>();
        pass.OnTruck = (time, lines) =>
        {
            var loads = new double[scenario.Items.Count];
            foreach (TruckLine line in lines)
            {
                Assert.True(
                    line.Quantity > 0 && loads[line.ItemIndex] == 0, "Each line is positive, and an item has one.");
                loads[line.ItemIndex] = line.Quantity;
            }

            trucks.Add(new PlainTruck(time, loads));
        };
        return trucks;
    }
}
