namespace FullTruckload.Bench.Coverage;

/// <summary>The scenarios of the coverage study that have an overall fill rate or a budget.</summary>
internal static class AimCases
{
    public static IReadOnlyList<CoverageCase> All { get; } =
    [
        .. BothAims("three items", Trucks(300, Three()), 0.95, 1500),
        .. BothAims("costs of shortages", Trucks(300, Three(WithShortageCosts)), 0.95, 1500),
        .. BothAims("a floor that binds", Trucks(300, Three(WithFloor)), 0.93, 1500),
        .. BothAims("whole levels", Trucks(12, Three(InSingleUnits)), 0.95, 60),
        .. BothAims("20 items", Trucks(1500, Varied(20)), 0.97, 15_000),
        .. BothAims("200 items", Trucks(15_000, Varied(200)), 0.97, 150_000),
        .. BothAims("lost sales", Trucks(150, Three(WithShortageCosts)) with { Unmet = UnmetDemand.Lost }, 0.95, 1500),
    ];

    private static CoverageCase[] BothAims(string name, Scenario scenario, double fillRate, double budget) =>
    [
        new($"overall fill rate, {name}", scenario with { OverallFillRate = fillRate }, Policy.Allocation),
        new($"budget, {name}", scenario with { StockBudget = budget }, Policy.Allocation),
    ];

    private static Scenario Trucks(double capacity, Item[] items) =>
        new() { Policy = Policy.Qs, Capacity = capacity, LeadTime = 2, TruckCost = 100, Items = items };

    private static Item[] Three(Func<Item, Item>? change = null) =>
        [.. new[] { Sold("cheap", 0.5, 20, 1), Sold("middling", 1, 30, 3), Sold("dear", 2, 15, 8) }
            .Select(change ?? (item => item))];

    private static Item[] Varied(int count) =>
        [.. Enumerable.Range(0, count).Select(i => Sold($"{i}", 0.5 + i % 20 / 4.0, 10 + 7 * i % 30, 1 + 3 * i % 8))];

    private static Item WithShortageCosts(Item item) => item with { BackorderCost = 5, ShortageCost = 2 };

    private static Item WithFloor(Item item) => item.Name == "dear" ? item with { TargetFillRate = 0.96 } : item;

    private static Item InSingleUnits(Item item) => item with { SizeMean = 1, SizeScv = 0, PackSize = 1 };

    private static Item Sold(string name, double every, double size, double value) => new()
    {
        Name = name,
        InterarrivalMean = every,
        InterarrivalScv = 1,
        SizeMean = size,
        SizeScv = 1,
        UnitCost = value,

        // Were it in proportion to the value, a budget would fix the holding cost.
        HoldingCost = 0.1 + value / 10,
    };
}
