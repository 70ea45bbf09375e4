using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Policies;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// A policy with its items at given inventory positions, taken to be those at a review. It asks the policy's own rule
/// what it does there, or after further demand.
/// </summary>
/// <param name="System">The scenario as its rule sees it.</param>
/// <param name="Surplus">Each item's inventory position less its level.</param>
internal sealed record Dock(ResolvedScenario System, double[] Surplus)
{
    public bool IsTruckDue => NewRule().Rule.IsTruckDue;

    /// <param name="scenario">A valid scenario with given levels.</param>
    /// <param name="positions">Each item's stock on hand and on order, less its backorders.</param>
    public static Dock At(Scenario scenario, IReadOnlyList<double> positions)
    {
        var system = ResolvedScenario.ForTrucks(scenario);
        double Counted(Item item, double position) =>
            system.ProjectsStock ? Math.Max(position, item.DemandRate * system.LeadTimeOf(item)) : position;

        // An item that does not sell is only loaded for what it owes.
        static double Level(Item item) => item.HasDemand ? item.Level ?? 0 : Math.Min(item.Level ?? 0, 0);
        return new(system, [.. scenario.Items.Zip(positions, (item, own) => Counted(item, own) - Level(item))]);
    }

    public StartedRule NewRule() => Positions.RuleAt(System, Surplus);

    /// <summary>The load of each truck that is due, in order. A truck is loaded only when it is asked for.</summary>
    public IEnumerable<TruckLine[]> DueTrucks()
    {
        IOrderingRule rule = NewRule().Rule;
        var lines = new TruckLine[Surplus.Length];
        var inspector = new Inspector(System);
        for (long sent = 1; rule.IsTruckDue; sent++)
        {
            TruckLine[] load = [.. inspector.CheckCount(lines, rule.Load(lines), time: 0)];
            inspector.CheckConvoy(sent, item: 0, size: 0, time: 0);
            inspector.Weigh(load, time: 0);
            yield return load;
        }
    }

    /// <summary>After a time in which every item is demanded at its mean rate, and no truck is sent.</summary>
    public Dock After(double time) =>
        this with { Surplus = [.. System.Items.Zip(Surplus, (item, surplus) => surplus - time * item.DemandRate)] };

    /// <summary>The times <see cref="After"/> which a condition last fails and first holds, if it ever does.</summary>
    public (double Before, double At)? TimeUntil(Func<Dock, bool> condition)
    {
        double cycle = Cycle();
        double allAtLevels = ItemsWithDemand().Max(item => Math.Max(TimeToLevel(item), 0));
        return Threshold.Of(time => condition(After(time)), cycle, allAtLevels + Limits.TrucksPerDemand * cycle);
    }

    /// <summary>The demand for one item alone that makes a truck due, if any does.</summary>
    public double? UnitsUntilDue(int item)
    {
        bool IsDueAfter(double units)
        {
            double[] surplus = [.. Surplus];
            surplus[item] -= units;
            return (this with { Surplus = surplus }).IsTruckDue;
        }

        Item own = System.Items[item];
        double truckload = System.HasCapacity ? 1 / System.ShareOfTruck(own) : Cycle() * own.DemandRate + own.SizeMean;
        return Threshold.Of(IsDueAfter, truckload, Math.Max(Surplus[item], 0) + Limits.TrucksPerDemand * truckload)?.At;
    }

    public IEnumerable<int> ItemsWithDemand() =>
        Enumerable.Range(0, Surplus.Length).Where(item => System.Items[item].HasDemand);

    /// <summary>The time in which its mean demand takes an item to its level. It is negative below the level.</summary>
    public double TimeToLevel(int item) => Surplus[item] / System.Items[item].DemandRate;

    /// <summary>A typical time between trucks, from which to search.</summary>
    private double Cycle() => System.HasCapacity ? System.MeanCycle : OrderCycle.Of(System).Length;
}
