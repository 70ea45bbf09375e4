using FullTruckload.Sim;

namespace OwnTrucks;

/// <summary>
/// Items share no trucks: one whose inventory position falls to its level gets a truck to itself. This is the textbook
/// (r, nQ) policy, item by item.
/// </summary>
public struct OwnTrucksRule : IOrderingRule
{
    private const double Tie = 1e-9;

    private static readonly Setting<Scenario> TruckShare = Setting.ForPolicy(
        "truck_share", "Under own-trucks: the share of a truck that an order fills", 0.01, 1, byDefault: 1);

    // Each item's order, and its inventory position less its level.
    private readonly double[] _order;
    private readonly double[] _surplus;
    private readonly double[] _floors;

    // The item that may be at its level.
    private int _watched;

    private OwnTrucksRule(Scenario scenario)
    {
        double share = TruckShare.Get(scenario)!.Value;
        _order = [.. scenario.Items.Select(item => share / scenario.ShareOfTruck(item))];
        _surplus = [.. _order];
        _floors = [.. _order.Select(_ => Tie)];
    }

    /// <summary>ftl finds every public static property of this type.</summary>
    public static Policy Policy { get; } =
        Policy.Create("own-trucks", scenario => new OwnTrucksRule(scenario), [TruckShare]);

    /// <inheritdoc/>
    public readonly bool IsTruckDue => _surplus[_watched] <= Tie;

    /// <summary>This and <see cref="RecordTotals"/> are optional, and only make it faster.</summary>
    public readonly Trigger Trigger => Trigger.Floor(_surplus, _floors);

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
    public readonly void RecordTotals(ReadOnlySpan<double> totals)
    {
        for (int item = 0; item < totals.Length; item++)
        {
            _surplus[item] -= totals[item];
        }
    }

    /// <inheritdoc/>
    public int Load(Span<TruckLine> lines)
    {
        lines[0] = new TruckLine(_watched, _order[_watched]);
        _surplus[_watched] += _order[_watched];

        // At the positions given to ftl load, several items can be at their levels.
        _watched = Math.Max(Array.FindIndex(_surplus, surplus => surplus <= Tie), 0);
        return 1;
    }
}
