using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Approximation;

/// <summary>Where the approximation breaks down, and where it works but is not to be relied on.</summary>
internal static class Applicability
{
    private const string Remedy = "use level_method calibrated";

    /// <summary>Past this many trucks to a demand, the constant terms of (10) swamp those that depend on Q.</summary>
    private const double MostTrucksPerDemand = 10;

    /// <summary>Past this many cycles to a lead time, a level's digits cannot resolve a cycle's demand.</summary>
    private const double MostCyclesPerLeadTime = 1e6;

    /// <summary>From this share of all demand, an item's own demand largely decides when a truck leaves.</summary>
    private const double DominantShare = 0.3;

    /// <exception cref="ScenarioException">The formulas would give no levels worth having.</exception>
    public static void Check(ResolvedScenario scenario, AggregateSize size)
    {
        if (size.DemandsPerTruck(scenario.Capacity).Variance < 0)
        {
            throw TruckTooSmall(scenario, "sizes vary so much that its formulas give a negative variance");
        }

        double weightedSize = size.Moments.SecondMoment / size.Moments.Mean;
        if (weightedSize > MostTrucksPerDemand * scenario.Capacity)
        {
            throw TruckTooSmall(scenario, $"the average unit is part of a demand for {Wording.Number(weightedSize)}");
        }

        if (scenario.LongestLeadTime > MostCyclesPerLeadTime * scenario.MeanCycle)
        {
            throw new ScenarioException(
                $"lead_time {Wording.Number(scenario.LongestLeadTime)} is too long for the approximation: more than " +
                $"{Wording.Number(MostCyclesPerLeadTime)} trucks would be on the road; check its unit, or {Remedy}",
                Setting.LeadTime.Name)
            { IsApproximationBreakdown = true };
        }
    }

    public static IReadOnlyList<string> Warnings(ResolvedScenario scenario, AggregateSize size)
    {
        var warnings = new List<string>();
        double needed = Renewal.LongInterval(size.Moments.Fit());
        if (scenario.Capacity <= needed)
        {
            warnings.Add(
                $"the approximation is unreliable at capacity {Wording.Number(scenario.Capacity)}: these demand " +
                $"sizes need a capacity above {Wording.Number(needed)}; {Remedy}");
        }

        Item largest = scenario.Items.MaxBy(item => item.DemandRate)!;
        double share = largest.DemandRate / scenario.Items.Sum(item => item.DemandRate);
        if (share >= DominantShare)
        {
            warnings.Add(
                $"the approximation assumes many small items, but item '{largest.Name}' has " +
                $"{Wording.Number(Math.Round(100 * share))} % of all demand, so its level may be well off; {Remedy}");
        }

        return warnings;
    }

    private static ScenarioException TruckTooSmall(ResolvedScenario scenario, string cause) => new(
        $"capacity {Wording.Number(scenario.Capacity)} is too small for the approximation: {cause}; {Remedy}",
        Setting.Capacity.Name)
    { IsApproximationBreakdown = true };
}
