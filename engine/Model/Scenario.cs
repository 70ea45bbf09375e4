namespace FullTruckload.Sim;

/// <summary>Items that share trucks from one supplier, and the policy that sends the trucks.</summary>
public sealed record Scenario
{
    private readonly LevelMethod? _levelMethod;

    /// <summary>
    /// The items, at least one of them with demand. Equality of scenarios compares this list by reference.
    /// </summary>
    public required IReadOnlyList<Item> Items { get; init; }

    /// <summary>When a truck leaves and what is on it.</summary>
    public required Policy Policy { get; init; }

    /// <summary>What one truck carries, Q, in the unit of <see cref="Item.UnitLoad"/>.</summary>
    public required double Capacity { get; init; }

    /// <summary>Mean time from ordering a truck to its arrival, L.</summary>
    public required double LeadTime { get; init; }

    /// <summary>Where the levels come from. Unless set: given if any item has a level, otherwise calibrated.</summary>
    public LevelMethod LevelMethod
    {
        get => _levelMethod ?? (Items.Any(item => item.Level is not null) ? LevelMethod.Given : LevelMethod.Calibrated);
        init => _levelMethod = value;
    }

    /// <summary>A second limit, in the unit of <see cref="Item.SecondUnitLoad"/>. A truck is full at either.</summary>
    public double? SecondCapacity { get; init; }

    /// <summary>Scv of the lead time that each truck draws. No truck arrives before the one ahead of it.</summary>
    public double LeadTimeScv { get; init; }

    /// <summary>κ of <see cref="Policy.Risk"/>. Where it is not set, calibration chooses it.</summary>
    public double? RiskScale { get; init; }

    /// <summary>Time between the reviews of a periodic policy.</summary>
    public double? ReviewPeriod { get; init; }

    /// <summary>An item this far below its level, in time of its mean demand, causes an order.</summary>
    public double? MustOrderCover { get; init; }

    /// <summary>An item this far below its level, in time of its mean demand, joins an order.</summary>
    public double? CanOrderCover { get; init; }

    /// <summary>The cost of a truck, however full.</summary>
    public double? TruckCost { get; init; }

    /// <summary>The cost of each item on a truck, whatever its quantity.</summary>
    public double? LineCost { get; init; }

    /// <summary>Quantities this close count as equal, so that rounding never decides a tie.</summary>
    internal double Tolerance => Limits.Tie * Capacity;

    /// <summary>Demands per unit of time, all items together.</summary>
    internal double ArrivalRate() => Items.Sum(item => item.ArrivalRate);

    /// <summary>Mean time between full trucks, under the limit that demand reaches first on average.</summary>
    internal double MeanCycle() =>
        Math.Min(Capacity / Items.Sum(item => item.DemandRate * item.UnitLoad), SecondCycle());

    /// <summary>The mean cycle if only the second limit counted.</summary>
    internal double SecondCycle() =>
        SecondCapacity / Items.Sum(item => item.DemandRate * item.SecondUnitLoad) ?? double.PositiveInfinity;

    /// <summary>The share of a truck that one unit takes, under the limit that it uses more of.</summary>
    internal double ShareOfTruck(Item item) =>
        Math.Max(item.UnitLoad / Capacity, item.SecondUnitLoad / SecondCapacity ?? 0);

    /// <summary>Whether loads are the paper's: a fluid, of which every unit takes one of a single capacity.</summary>
    internal bool HasPlainLoads() =>
        SecondCapacity is null && Items.All(item => item is { UnitLoad: 1, PackSize: null });

    /// <summary>All that decides which trucks are sent, and no more.</summary>
    /// <param name="bareItems">The items, each <see cref="Item.WithoutLevelsOrCosts"/>.</param>
    internal Scenario WithoutLevelsOrCosts(IReadOnlyList<Item> bareItems) =>
        this with { Items = bareItems, LevelMethod = LevelMethod.Given, TruckCost = null, LineCost = null };
}
