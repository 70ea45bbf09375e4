using System.Runtime.CompilerServices;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The can-order policy (S, c, s) of Balintfy (1964), under continuous or periodic review. When an item is at or below
/// s, all at or below c are raised to S. With c = s it is (s, S), and with both at S it is (T, S). What is ordered is
/// shipped at once, in as many trucks as it takes, except a part load below any least utilisation.
/// </summary>
internal struct OrderUpToRule : IOrderingRule
{
    private readonly OrderLoader _order;

    // Inventory position less level, and the value of it at which an item must order at once.
    private readonly double[] _surplus;
    private readonly double[] _urgentAt;
    private readonly bool _waitsForReviews;
    private bool _isCalled;

    public OrderUpToRule(ResolvedScenario scenario)
    {
        _order = new OrderLoader(scenario);
        _surplus = _order.Surplus;
        _waitsForReviews = scenario.HasReviews;
        _urgentAt = scenario.HasReviews
            ? Array.ConvertAll(_surplus, _ => double.NegativeInfinity)
            : _order.MustOrderAt;
    }

    public readonly bool IsTruckDue => _isCalled || _order.IsOpen;

    public readonly Trigger Trigger => _waitsForReviews ? Trigger.Review : Trigger.Floor(_surplus, _urgentAt);

    public readonly double StartingSurplus(int item) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void RecordTotals(ReadOnlySpan<double> totals) => VectorArray.Add(_surplus, totals, -1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size) => _isCalled |= (_surplus.At(item) -= size) <= _urgentAt.At(item);

    public readonly void Review()
    {
        if (_order.AnyMustOrder())
        {
            _order.Place();
        }
    }

    public int Load(Span<TruckLine> lines)
    {
        if (_isCalled)
        {
            _order.Place();
            _isCalled = false;
        }

        return _order.Load(lines);
    }
}
