using FullTruckload.Sim;

namespace OwnTrucks;

/// <summary>
/// Items share no trucks: one whose inventory position falls to its level gets a truck to itself. This is the textbook
/// (r, nQ) policy, item by item.
/// </summary>
public struct OwnTrucksRule : IOrderingRule
{
    private static readonly Setting<Scenario> TruckShare = Setting.ForPolicy(
        "truck_share", "Under own-trucks: the share of a truck that an order fills", 0.01, 1, byDefault: 1);

    // Each item's order, and its inventory position less its level.
    private readonly double[] _order;
    private readonly double[] _surplus;

    // The item that may be at its level.
    private int _watched;

    private OwnTrucksRule(Scenario scenario)
    {
        double share = TruckShare.Get(scenario)!.Value;
        _order = [.. scenario.Items.Select(item => share / scenario.ShareOfTruck(item))];
        _surplus = [.. _order];
    }

    /// <summary>ftl finds every public static property of this type.</summary>
    public static Policy Policy { get; } =
        Policy.Create("own-trucks", scenario => new OwnTrucksRule(scenario), [TruckShare]);

    /// <inheritdoc/>
    public readonly bool IsTruckDue => _surplus[_watched] <= 1e-9;

    /// <inheritdoc/>
    public readonly double StartingSurplus(int item) => _order[item];

    /// <inheritdoc/>
    public bool Record(int item, double size)
    {
        _watched = item;
        _surplus[item] -= size;
        return IsTruckDue;
    }

    /// <inheritdoc/>
    public int Load(Span<TruckLine> lines)
    {
        lines[0] = new TruckLine(_watched, _order[_watched]);
        _surplus[_watched] += _order[_watched];

        // At the positions given to ftl load, several items can be at their levels.
        _watched = Math.Max(Array.FindIndex(_surplus, surplus => surplus <= 1e-9), 0);
        return 1;
    }
}
