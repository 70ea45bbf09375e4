using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The QS policy with unit loads, a second limit or packs. A truck leaves when the items' shortfalls together reach
/// either limit. With plain loads it does what <see cref="QsRule"/> does, but visits every item for each truck.
/// </summary>
internal struct WeightedQsRule : IOrderingRule
{
    private readonly Truck _truck;
    private readonly double[] _firstLoads;
    private readonly double[] _secondLoads;

    // Inventory position less level. It is above 0 for an item whose last load was rounded up.
    private readonly double[] _surplus;
    private readonly double[] _wanted;
    private double _firstTotal;
    private double _secondTotal;
    private double _lastSize;
    private int _lastItem;

    public WeightedQsRule(ResolvedScenario scenario)
    {
        _truck = new Truck(scenario);
        (_firstLoads, _secondLoads) = (_truck.FirstLoads, _truck.SecondLoads);
        (_surplus, _wanted) = (VectorArray.Zeros(scenario.Items.Count), VectorArray.Zeros(scenario.Items.Count));
    }

    public readonly bool IsTruckDue => double.MaxNative(_firstTotal, _secondTotal) >= 1 - Limits.Tie;

    public readonly Trigger Trigger => Trigger.Total(Wait(_firstTotal, _secondTotal));

    public readonly double StartingSurplus(int item) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        _surplus.At(item) -= size;
        _firstTotal += size * _firstLoads.At(item);
        _secondTotal += size * _secondLoads.At(item);
        (_lastItem, _lastSize) = (item, size);
        return IsTruckDue;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(Span<TruckLine> lines)
    {
        VectorArray.Shortfalls(_surplus, _wanted);

        // What does not fit comes off the demand that crossed the limit, and only then off all items alike.
        _wanted[_lastItem] -= Math.Min(Excess(), Math.Min(_lastSize, _wanted[_lastItem]));
        _truck.FillWith(_wanted);

        int count = _truck.Depart(lines, _surplus);
        AddUpLoads();
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RecordTotals(ReadOnlySpan<double> totals)
    {
        VectorArray.Add(_surplus, totals, -1);
        AddUpLoads();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double WaitAfter(ReadOnlySpan<double> totals)
    {
        VectorArray.Add(_surplus, totals, -1, _wanted);
        (double first, double second) = _truck.LoadsOf(_wanted);
        return Wait(-first, -second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double Wait(double first, double second) =>
        _truck.TimeToFill(1 - Limits.Tie - first, 1 - Limits.Tie - second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddUpLoads()
    {
        (double first, double second) = _truck.LoadsOf(_surplus);
        (_firstTotal, _secondTotal) = (-first, -second);
    }

    /// <summary>The units of the last item by which the shortfalls together pass a limit.</summary>
    private readonly double Excess()
    {
        static double Units(double total, double unitLoad) =>
            total > 1 + Limits.Tie && unitLoad > 0 ? (total - 1) / unitLoad : 0;

        return Math.Max(
            Units(_firstTotal, _firstLoads[_lastItem]), Units(_secondTotal, _secondLoads[_lastItem]));
    }
}
