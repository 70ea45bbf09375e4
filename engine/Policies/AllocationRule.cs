using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The allocation policy, section 3 of Kiesmüller (2008). A truck leaves when an item's inventory position is at or
/// below its level, and is loaded so that the shortest runout time (21) is as long as it can be.
/// </summary>
internal struct AllocationRule : IOrderingRule
{
    /// <summary>A load below this share of a truck is the rounding error of a tie, and makes no line.</summary>
    private const double Negligible = 1e-13;

    private readonly double _capacity;
    private readonly double _tolerance;
    private readonly int _count;
    private readonly double[] _rates;

    // Inventory position less level. An item with no demand has infinity, so it neither calls nor joins a truck.
    private readonly double[] _surplus;

    // Only the item just demanded can be at its level: all others were above theirs, and trucks only add.
    private int _lastItem;

    public AllocationRule(Scenario scenario)
    {
        (_capacity, _tolerance, _count) = (scenario.Capacity, scenario.Tolerance, scenario.Items.Count);
        _rates = new double[WaterFilling.PaddedLength(_count)];
        _surplus = new double[_rates.Length];
        double cycle = scenario.MeanCycle();
        for (int item = 0; item < _rates.Length; item++)
        {
            _rates[item] = item < _count ? scenario.Items[item].DemandRate : 0;
            _surplus[item] = _rates[item] > 0 ? _rates[item] * cycle : double.PositiveInfinity;
        }
    }

    public readonly bool IsTruckDue => _surplus[_lastItem] <= _tolerance;

    public readonly double StartingSurplus(int item) => _rates[item] > 0 ? _surplus[item] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        _lastItem = item;
        return (_surplus.At(item) -= size) <= _tolerance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly int Load(Span<TruckLine> lines)
    {
        double runout = WaterFilling.Height(_surplus, _rates, _capacity);
        double negligible = Negligible * _capacity;
        Span<double> surplus = _surplus.AsSpan(0, _count);
        ReadOnlySpan<double> rates = _rates.AsSpan(0, _count);
        int count = 0;
        for (int item = 0; item < surplus.Length; item++)
        {
            // The line is always written, and kept only if it has a load: a branch here could not be predicted.
            double filled = rates[item] * runout;
            double load = filled - surplus[item];
            lines[count] = new TruckLine(item, load);
            count += load > negligible ? 1 : 0;
            surplus[item] = double.MaxNative(surplus[item], filled);
        }

        return count;
    }
}
