using FullTruckload.Sim;

namespace CustomPolicy;

/// <summary>
/// Items share no trucks: one whose inventory position falls to its level gets a full truck to itself. This is the
/// textbook (r, nQ) policy, item by item.
/// </summary>
public struct OwnTrucksRule : IOrderingRule
{
    private readonly double _capacity;

    // Each item's inventory position less its level.
    private readonly double[] _surplus;

    // Only the item just demanded can be at its level.
    private int _lastItem;

    /// <summary>Starts a replication with each item a full truck above its level.</summary>
    public OwnTrucksRule(Scenario scenario)
    {
        _capacity = scenario.Capacity;
        _surplus = [.. scenario.Items.Select(_ => scenario.Capacity)];
    }

    /// <inheritdoc/>
    public readonly bool IsTruckDue => _surplus[_lastItem] <= 0;

    /// <inheritdoc/>
    public readonly double StartingSurplus(int item) => _surplus[item];

    /// <inheritdoc/>
    public bool Record(int item, double size)
    {
        _lastItem = item;
        _surplus[item] -= size;
        return IsTruckDue;
    }

    /// <inheritdoc/>
    public readonly int Load(Span<TruckLine> lines)
    {
        _surplus[_lastItem] += _capacity;
        lines[0] = new TruckLine(_lastItem, _capacity);
        return 1;
    }
}
