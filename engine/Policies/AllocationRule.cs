using System.Runtime.CompilerServices;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The allocation policy, section 3 of Kiesmüller (2008). A truck leaves when an item's inventory position is at or
/// below its level, and is loaded so that the shortest runout time (21) is as long as it can be.
/// </summary>
internal struct AllocationRule : IOrderingRule
{
    private readonly AllocationLoader _loader;
    private readonly double _tolerance;

    // Inventory position less level. An item with no demand has infinity, so it neither calls nor joins a truck.
    private readonly double[] _surplus;

    // The one item that can be at its level: the item just demanded, or after a truck the most urgent.
    private int _watched;

    public AllocationRule(Scenario scenario)
    {
        _loader = new AllocationLoader(scenario);
        (_surplus, _tolerance) = (_loader.Surplus, _loader.Tolerance);
    }

    public readonly bool IsTruckDue => _surplus[_watched] <= _tolerance;

    public readonly double StartingSurplus(int item) => double.IsFinite(_surplus[item]) ? _surplus[item] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        _watched = item;
        return (_surplus.At(item) -= size) <= _tolerance;
    }

    public int Load(Span<TruckLine> lines) => _loader.Load(lines, ref _watched);
}
