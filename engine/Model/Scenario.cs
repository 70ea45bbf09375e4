namespace FullTruckload.Sim;

/// <summary>Items that share trucks from one supplier, and the policy that sends the trucks.</summary>
public sealed record Scenario
{
    private readonly LevelMethod? _levelMethod;

    /// <summary>The items, at least one of them with demand.</summary>
    public required IReadOnlyList<Item> Items { get; init; }

    /// <summary>When a truck leaves and what is on it.</summary>
    public required Policy Policy { get; init; }

    /// <summary>What one truck carries, Q.</summary>
    public required double Capacity { get; init; }

    /// <summary>Time from ordering a truck to its arrival, L.</summary>
    public required double LeadTime { get; init; }

    /// <summary>Where the levels come from. Unless set: given if any item has a level, otherwise calibrated.</summary>
    public LevelMethod LevelMethod
    {
        get => _levelMethod ?? (Items.Any(item => item.Level is not null) ? LevelMethod.Given : LevelMethod.Calibrated);
        init => _levelMethod = value;
    }

    /// <summary>Demands per unit of time, all items together.</summary>
    internal double ArrivalRate() => Items.Sum(item => item.ArrivalRate);

    /// <summary>Mean time between full trucks.</summary>
    internal double MeanCycle() => Capacity / Items.Sum(item => item.DemandRate);

    /// <summary>Quantities this close count as equal, so that rounding never decides a tie.</summary>
    internal double Tolerance => 1e-9 * Capacity;
}
