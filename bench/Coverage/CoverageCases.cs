namespace FullTruckload.Bench.Coverage;

/// <summary>A scenario under two policies, of which the first is the baseline of the differences.</summary>
/// <param name="Name">Its row in the table.</param>
/// <param name="Baseline">The scenario under the first policy.</param>
/// <param name="Other">The second policy.</param>
internal sealed record CoverageCase(string Name, Scenario Baseline, Policy Other)
{
    /// <summary>The demands in a replication of the short runs.</summary>
    public double[] ShortLengths { get; init; } = [2e3, 2e4];

    /// <summary>Set where runs at the default settings take too long to repeat: the length of the true run.</summary>
    public double? OnlyShortAgainst { get; init; }

    /// <summary>A scale that was chosen anew for each seed would make a different truth for each.</summary>
    public Scenario[] Scenarios =>
        [Baseline, Baseline with { Policy = Other, RiskScale = Other == Policy.Risk ? 1 : null }];
}

/// <summary>The scenarios of the coverage study. Each has few items, so that it can be run a hundred times.</summary>
internal static class CoverageCases
{
    public static IReadOnlyList<CoverageCase> All { get; } =
    [
        new("equal items, 0.95", Trucks(300, 2, Sold(1, 30, 0.95), Sold(1, 30, 0.95)), Policy.Allocation),
        new("low targets, 0.8", Trucks(400, 1, Sold(1, 50, 0.8), Sold(1.5, 20, 0.8)), Policy.Risk),
        new("high targets, 0.99", Trucks(200, 1, Sold(1, 30, 0.99), Sold(1, 15, 0.99)), Policy.Allocation),
        new("highest targets, 0.999", Trucks(150, 0.5, Sold(1, 30, 0.999), Sold(1, 20, 0.999)), Policy.Risk),
        new("extreme targets, 0.9999", Trucks(150, 2, Sold(1, 30, 0.9999), Sold(1, 20, 0.9999)), Policy.Allocation),
        new(
            "mixed targets, 0.85 to 0.995",
            Trucks(300, 1, Sold(1, 40, 0.85), Sold(1, 20, 0.95), Sold(1, 30, 0.995)),
            Policy.Risk),
        new("a rare item, 0.95", Trucks(300, 1, Sold(1, 30, 0.95), Sold(15, 30, 0.95)), Policy.Allocation),
        new(
            "lumpy sizes, 0.95",
            Trucks(400, 1, Sold(1, 30, 0.95) with { SizeScv = 4 }, Sold(1, 20, 0.95) with { SizeScv = 2 }),
            Policy.Risk),
        new(
            "very lumpy sizes, 0.95",
            Trucks(200, 3, Sold(0.2, 30, 0.95), Sold(2, 5, 0.95) with { SizeScv = 40, InterarrivalScv = 5 }),
            Policy.Allocation),
        new(
            "bursts, 0.97",
            Trucks(300, 1, Sold(1, 30, 0.97) with { InterarrivalScv = 3 }, Sold(1, 30, 0.97) with { SizeScv = 0.3 }),
            Policy.Allocation),
        new(
            "steady demand, 0.9",
            Trucks(300, 2, Steady(Sold(1, 30, 0.9)), Steady(Sold(2, 50, 0.9))),
            Policy.Allocation),
        new(
            "very regular gaps, 0.98",
            Trucks(100, 2.3, Regular(Sold(1, 30, 0.98), 0.01), Regular(Sold(0.7, 20, 0.98), 0)),
            Policy.Risk),
        new(
            "packs, 0.95",
            Trucks(240, 1, Sold(1, 30, 0.95) with { PackSize = 24 }, Sold(1, 10, 0.95) with { PackSize = 12 }),
            Policy.Risk),
        new(
            "single units, whole levels, 0.95",
            Trucks(12, 2, Single(Sold(1, 1, 0.95)), Single(Sold(2, 1, 0.95))),
            Policy.Allocation),
        new(
            "packs, two limits, random lead time, 0.98",
            Trucks(
                200,
                1,
                Sold(1, 20, 0.98) with { PackSize = 10, SecondUnitLoad = 2 },
                Sold(1, 30, 0.98) with { PackSize = 5, SecondUnitLoad = 0.3 }) with
            { SecondCapacity = 200, LeadTimeScv = 0.3 },
            Policy.Allocation),
        new(
            "five items, two rare and lumpy",
            Trucks(
                1000,
                2,
                Sold(0.2, 30, 0.95) with { SizeScv = 0.5 },
                Sold(0.5, 50, 0.99),
                Sold(1, 20, 0.9) with { InterarrivalScv = 0.5 },
                Sold(50, 40, 0.95) with { InterarrivalScv = 2, SizeScv = 4 },
                Sold(50, 40, 0.99) with { InterarrivalScv = 2, SizeScv = 4 }),
            Policy.Allocation)
        { ShortLengths = [2e4, 2e5], OnlyShortAgainst = 2e7 },
    ];

    private static Scenario Trucks(double capacity, double leadTime, params Item[] items) => new()
    {
        Policy = Policy.Qs,
        Capacity = capacity,
        LeadTime = leadTime,
        LevelMethod = LevelMethod.Calibrated,
        TruckCost = 100,
        LineCost = 5,
        Items = [.. items.Select((item, index) => item with { Name = $"{index + 1}" })],
    };

    private static Item Sold(double every, double size, double target) => new()
    {
        Name = "",
        InterarrivalMean = every,
        InterarrivalScv = 1,
        SizeMean = size,
        SizeScv = 1,
        TargetFillRate = target,
        HoldingCost = 1,
        BackorderCost = 20,
    };

    private static Item Steady(Item item) => item with { InterarrivalScv = 0.25, SizeScv = 0.25 };

    private static Item Regular(Item item, double scv) => item with { InterarrivalScv = scv, SizeScv = 0.3 };

    private static Item Single(Item item) => item with { SizeScv = 0, PackSize = 1 };
}
