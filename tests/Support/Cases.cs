namespace FullTruckload.Tests.Support;

/// <summary>Items and scenarios that several tests share.</summary>
internal static class Cases
{
    /// <summary>Four unlike items, for which an independent implementation gave values at Q = 1000 and L = 2.</summary>
    public static IReadOnlyList<Item> FourItems { get; } =
    [
        Item("A", 0.2, 0.4, 30, 0.4) with { TargetFillRate = 0.98 },
        Item("B", 0.5, 1, 50, 1.6) with { TargetFillRate = 0.95 },
        Item("C", 1, 1.6, 20, 1) with { TargetFillRate = 0.90 },
        Item("D", 5, 0.25, 80, 0.5) with { TargetFillRate = 0.92 },
    ];

    /// <summary>Five items, two of them rare and lumpy, at Q = 1000 and L = 2. One target may replace theirs.</summary>
    public static Scenario Lumpy(Policy policy, double? target = null) => Scenario(
        policy,
        capacity: 1000,
        leadTime: 2,
        Item("fast95", 0.2, 1, 30, 0.5) with { TargetFillRate = target ?? 0.95 },
        Item("high99", 0.5, 1, 50, 1) with { TargetFillRate = target ?? 0.99 },
        Item("mid90", 1, 0.5, 20, 1) with { TargetFillRate = target ?? 0.90 },
        Item("lumpy95", 50, 2, 40, 4) with { TargetFillRate = target ?? 0.95 },
        Item("lumpy99", 50, 2, 40, 4) with { TargetFillRate = target ?? 0.99 });

    public static Item Item(string name, double gapMean, double gapScv, double sizeMean, double sizeScv) => new()
    {
        Name = name,
        InterarrivalMean = gapMean,
        InterarrivalScv = gapScv,
        SizeMean = sizeMean,
        SizeScv = sizeScv,
    };

    public static Scenario Scenario(Policy policy, double capacity, double leadTime, params IEnumerable<Item> items) =>
        new() { Items = [.. items], Policy = policy, Capacity = capacity, LeadTime = leadTime };
}
