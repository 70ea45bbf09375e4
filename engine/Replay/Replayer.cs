using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Replay;

/// <summary>Takes valid scenarios, at their items' own levels, through one reading of a history.</summary>
internal static class Replayer
{
    public static ReplayResult[] Run(
        IReadOnlyList<Scenario> scenarios,
        IEnumerable<RecordedDemand> history,
        double length,
        ReplayOptions options,
        Workers workers)
    {
        var measured = new Period(options.WarmUp, length - options.WarmUp);
        double[][] onOrder = new double[scenarios.Count][];
        Pass<ReplayLedger>[] passes = [.. scenarios.Select(Begin)];
        using IEnumerator<RecordedDemand> demands = Checked(history, scenarios, length).GetEnumerator();
        Pass.Feed(passes, new RecordedSource(demands, measured.End), workers);
        return [.. scenarios.Select(Result)];

        Pass<ReplayLedger> Begin(Scenario scenario, int index)
        {
            // As in a simulation, the policy is shown no levels, targets or costs.
            Scenario system = scenario.WithoutLevelsOrCosts();
            StockHistory? stock = options.TracesStock ? new StockHistory(system, length) : null;
            var ledger = new ReplayLedger(system, LevelsOf(scenario), stock);
            (var road, var trial) = (new Road(), Trial.Measuring(options.Seed, 0));
            Pass<ReplayLedger> pass = options.SteadyStart
                ? SteadyStart.Begin(system, ledger, road, measured, trial, workers.Cancellation)
                : Pass.Begin(system, ledger, road, measured, trial);
            onOrder[index] = UnitsOn(road, system.Items.Count);
            pass.OnTruck = options.OnTruck is { } observe ? (time, lines) => observe(index, time, lines) : null;
            return pass;
        }

        ReplayResult Result(Scenario scenario, int index)
        {
            Pass<ReplayLedger> pass = passes[index];
            var totals = new Replication(measured.Length, pass.Trucks, pass.Ledger.Totals(measured.Length));
            var plan = new Plan(LevelsOf(scenario), totals.Items.Sum(item => item.LinesDemanded), Warnings: [])
            {
                IsReplay = true,
            };
            var achieved = new SimulationResult(scenario, plan, [totals]);
            return new ReplayResult(
                achieved, pass.Ledger.StartingStock, onOrder[index], options.SteadyStart, pass.Ledger.History);
        }
    }

    private static double[] UnitsOn(Road road, int itemCount)
    {
        double[] units = new double[itemCount];
        foreach (TruckLine line in road.Lines)
        {
            units[line.ItemIndex] += line.Quantity;
        }

        return units;
    }

    private static double[] LevelsOf(Scenario scenario) => [.. scenario.Items.Select(item => item.Level ?? 0)];

    /// <summary>The loop trusts its demands, down to leaving their items' indices unchecked.</summary>
    private static IEnumerable<RecordedDemand> Checked(
        IEnumerable<RecordedDemand> history, IReadOnlyList<Scenario> scenarios, double length)
    {
        double[] shareOfTruck =
            [.. scenarios[0].Items.Select((_, i) => scenarios.Max(each => each.ShareOfTruck(each.Items[i])))];
        (long number, double before) = (0, 0);
        foreach (RecordedDemand demand in history)
        {
            (double time, int item, double size) = demand;
            string? fault = demand switch
            {
                _ when !(time >= before) => "is out of order: times start at 0 and never fall",
                _ when !(time < length) => "is not before the end of the history",
                _ when (uint)item >= shareOfTruck.Length => "is for an item that the scenarios lack",
                _ when !(size > 0) => "has no size above 0",
                _ when size * shareOfTruck[item] > Limits.TrucksPerRecordedDemand =>
                    $"would fill more than the limit of {Wording.Number(Limits.TrucksPerRecordedDemand)} trucks",
                _ => null,
            };
            (number, before) = (number + 1, time);
            yield return fault is null
                ? demand
                : throw new ArgumentException($"Demand number {number} {fault}.", nameof(history));
        }
    }
}
