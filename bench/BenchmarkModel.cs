using FullTruckload.Sim.Model;

namespace FullTruckload.Bench;

/// <summary>
/// The model that speed is quoted on: 32 items like those of the paper's base case, with fixed levels. Under QS with
/// both scv 1 it has an overall fill rate of 0.9717 and a total mean stock of 11,603.
/// </summary>
internal static class BenchmarkModel
{
    public static Scenario Qs { get; } = Of(Policy.Qs);

    /// <param name="policy">Under allocation the levels are lower, for about the same service.</param>
    /// <param name="scv">Of both the gaps and the sizes.</param>
    /// <param name="count">A multiple of 32. The 32 items are repeated, and the capacity grows with them.</param>
    public static Scenario Of(Policy policy, double scv = 1, int count = 32) => new()
    {
        Policy = policy,
        Capacity = 5000.0 * count / 32,
        LeadTime = 2,
        Items = [.. Enumerable.Range(0, count).Select(index => ItemOf(index, policy, scv))],
    };

    public static Scenario WithTruckEvery(this Scenario scenario, double demands) => scenario with
    {
        Capacity = demands * scenario.Items.Sum(item => item.DemandRate) / ResolvedScenario.Of(scenario).ArrivalRate,
    };

    private static Item ItemOf(int index, Policy policy, double scv)
    {
        int i = index % 32;
        (double gap, double size) = (0.1 + i / 31.0, 10 + 50.0 * (7 * i % 32) / 31);
        return new Item
        {
            Name = $"{index}",
            InterarrivalMean = gap,
            InterarrivalScv = scv,
            SizeMean = size,
            SizeScv = scv,
            TargetFillRate = 0.95,
            Level = policy == Policy.Allocation ? size / gap + 50 : 5 * size / gap + 200,
        };
    }
}
