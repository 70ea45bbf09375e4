using FullTruckload.Sim.Analysis;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim;

/// <summary>What was measured for one scenario, over all replications. A measure with no data is null.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(Scenario scenario, Plan plan, IReadOnlyList<Replication> replications)
    {
        (Scenario, Plan, Replications) = (plan.Complete(scenario), plan, replications);
        Costs = Costs.AreGiven(scenario) ? new Costs(scenario, replications) : null;
        Items =
            [.. scenario.Items.Select((item, index) => new ItemResult(item, index, plan.Levels[index], replications))];
    }

    /// <summary>The scenario as it was given, with the risk scale filled in if calibration chose it.</summary>
    public Scenario Scenario { get; }

    /// <summary>Expected demands in a replication, whether given or chosen for a precision.</summary>
    public double Demands => Plan.Demands;

    /// <summary>Reasons to doubt the levels or the precision.</summary>
    public IReadOnlyList<string> Warnings => Plan.Warnings;

    /// <summary>The items' levels and measures, in the scenario's order.</summary>
    public IReadOnlyList<ItemResult> Items { get; }

    /// <summary>Units served at once over units demanded, all items together.</summary>
    public Estimate? OverallFillRate => (Mean(run => run.UnitsServed) / Mean(run => run.UnitsDemanded)).ToEstimate();

    /// <summary>The sum of the items' mean stock.</summary>
    public Estimate TotalStock => Stock.ToEstimate().GetValueOrDefault();

    /// <summary>Trucks per unit of time.</summary>
    public Estimate TruckRate => Mean(run => run.Trucks.Count / run.Length).ToEstimate().GetValueOrDefault();

    /// <summary>Mean time between trucks.</summary>
    public Estimate? CycleMean => PerTruck(trucks => trucks.Cycles).ToEstimate();

    /// <summary>Squared coefficient of variation of the time between trucks.</summary>
    public Estimate? CycleScv
    {
        get
        {
            Statistic mean = PerTruck(trucks => trucks.Cycles);
            Estimate? scv = (PerTruck(trucks => trucks.SquaredCycles) / (mean * mean) - 1).ToEstimate();
            return Replications.Sum(run => run.Trucks.Count) > 1 && scv is { } known
                ? known with { Value = Math.Max(known.Value, 0) }
                : null;
        }
    }

    /// <summary>Mean number of items on a truck.</summary>
    public Estimate? ItemsPerTruck => PerTruck(trucks => trucks.Lines).ToEstimate();

    /// <summary>The mean share of a truck's capacity that is used.</summary>
    public Estimate? Utilisation => PerTruck(trucks => trucks.Loads).ToEstimate();

    /// <summary>The mean share of the second capacity that is used. Null if there is none.</summary>
    public Estimate? SecondUtilisation =>
        Scenario.SecondCapacity is null ? null : PerTruck(trucks => trucks.SecondLoads).ToEstimate();

    /// <summary>The mean time that trucks take, with any wait behind the truck ahead.</summary>
    public Estimate? RealisedLeadTime => PerTruck(trucks => trucks.LeadTimes).ToEstimate();

    /// <summary>Null if the scenario gives no cost.</summary>
    public Costs? Costs { get; }

    internal Plan Plan { get; }

    internal IReadOnlyList<Replication> Replications { get; }

    internal Statistic Stock => Mean(run => run.TotalStock);

    /// <summary>
    /// This result's total stock less another's, with an interval that pairs their replications. Scenarios with the
    /// same items and seed see the same demand, which makes it far narrower than the two separate intervals.
    /// </summary>
    /// <exception cref="ArgumentException">The numbers of replications differ.</exception>
    public Estimate TotalStockLess(SimulationResult other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return other.Replications.Count == Replications.Count
            ? (Stock - other.Stock).ToEstimate().GetValueOrDefault()
            : throw new ArgumentException("Only results with equally many replications can be paired.", nameof(other));
    }

    internal Statistic Mean(Func<Replication, double> measure) => Statistic.Mean(Replications, measure);

    private Statistic PerTruck(Func<TruckTotals, double> total) =>
        Mean(run => total(run.Trucks)) / Mean(run => run.Trucks.Count);
}
