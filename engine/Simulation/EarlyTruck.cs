using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;
using FullTruckload.Sim.Policies;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// Fills a truck that is not due with what the policy would order next. Mean demand runs forward until the rule's
/// orders fill a truck. Those that fit go whole, and the one that fills it is cut down, all its lines alike.
/// </summary>
internal static class EarlyTruck
{
    /// <exception cref="ScenarioException">The policy never orders so much.</exception>
    public static TruckLine[] At(Dock dock)
    {
        ResolvedScenario system = dock.System;
        Truck truck = system.HasCapacity
            ? new Truck(system)
            : throw new ScenarioException("a truck cannot be filled without a capacity", Setting.Capacity.Name);

        // A policy that fills its own trucks has filled one once less room is left than the largest pack takes.
        double largestPack = system.Items.Where(item => item.HasDemand)
            .Max(item => item.LeastLine * system.ShareOfTruck(item) ?? 0);
        double full = 1 - Limits.Tie - (system.FillsTrucks ? largestPack : 0);
        bool FillsTruck(double[] order) =>
            truck.LoadsOf(order) is var (first, second) && Math.Max(first, second) is > 0 and var load && load >= full;

        (double before, double at) = dock.TimeUntil(later => RunningOrder(later).Any(FillsTruck))
            ?? throw new ScenarioException(
                $"policy {system.Policy} orders no full truck, however far the positions fall", "policy");

        // A policy that ships what is ordered may spread one order over many trucks, and the first is no fair share.
        double[] earlier = RunningOrder(dock.After(before)).Last();
        IEnumerable<double[]> orders = RunningOrder(dock.After(at));
        double[] all = system.FillsTrucks ? orders.First(FillsTruck) : orders.Last();
        truck.AddScaledToFit(earlier);
        truck.AddScaledToFit([.. all.Zip(truck.OnBoard, (wanted, onBoard) => Math.Max(wanted - onBoard, 0))]);

        var lines = new TruckLine[system.Items.Count];
        if (truck.IsMostlyEmpty)
        {
            // A pack of over half a truck found no room beside the earlier orders, so the truck is loaded around it.
            truck.Depart(lines, VectorArray.Zeros(lines.Length));
            truck.FillWith(all);
        }

        return lines[..truck.Depart(lines, VectorArray.Zeros(lines.Length))];
    }

    /// <summary>Each item's units on none of the due trucks, on the first, on the first two, and so on.</summary>
    private static IEnumerable<double[]> RunningOrder(Dock dock)
    {
        double[] units = VectorArray.Zeros(dock.Surplus.Length);
        yield return units;
        foreach (TruckLine[] lines in dock.DueTrucks())
        {
            units = [.. units];
            Array.ForEach(lines, line => units[line.ItemIndex] += line.Quantity);
            yield return units;
        }
    }
}
