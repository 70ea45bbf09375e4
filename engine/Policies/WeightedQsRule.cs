using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The QS policy with unit loads, a second limit or packs. A truck leaves when the items' shortfalls together reach
/// either limit. With plain loads it does what <see cref="QsRule"/> does, but visits every item for each truck.
/// </summary>
internal struct WeightedQsRule(Scenario scenario) : IOrderingRule
{
    private readonly Truck _truck = new(scenario);

    // Inventory position less level. It is above 0 for an item whose last load was rounded up.
    private readonly double[] _surplus = new double[scenario.Items.Count];
    private readonly double[] _wanted = new double[scenario.Items.Count];
    private double _firstTotal;
    private double _secondTotal;
    private double _lastSize;
    private int _lastItem;

    public readonly bool IsTruckDue => double.MaxNative(_firstTotal, _secondTotal) >= 1 - Limits.Tie;

    public readonly double StartingSurplus(int item) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        _surplus[item] -= size;
        _firstTotal += size * _truck.FirstLoad(item);
        _secondTotal += size * _truck.SecondLoad(item);
        (_lastItem, _lastSize) = (item, size);
        return IsTruckDue;
    }

    public int Load(Span<TruckLine> lines)
    {
        for (int item = 0; item < _wanted.Length; item++)
        {
            _wanted[item] = Math.Max(-_surplus[item], 0);
        }

        // What does not fit comes off the demand that crossed the limit, and only then off all items alike.
        _wanted[_lastItem] -= Math.Min(Excess(), Math.Min(_lastSize, _wanted[_lastItem]));
        _truck.ScaleToFit(_wanted);
        _truck.AddRounded(_wanted);
        if (_truck.IsMostlyEmpty)
        {
            ReloadAroundHugePack();
        }

        int count = _truck.Depart(lines, _surplus);
        (double first, double second) = _truck.LoadsOf(_surplus);
        (_firstTotal, _secondTotal) = (-first, -second);
        return count;
    }

    /// <summary>Small lines can keep out, time and again, a huge pack that is most of the shortfall.</summary>
    private readonly void ReloadAroundHugePack()
    {
        (int chosen, double most) = (0, 0);
        for (int item = 0; item < _wanted.Length; item++)
        {
            double load = _truck.HasHugePack(item) ? _wanted[item] * _truck.Load(item) : 0;
            (chosen, most) = load > most ? (item, load) : (chosen, most);
        }

        _truck.Unload();
        _truck.AddPack(chosen);
        _wanted[chosen] = Math.Max(_wanted[chosen] - _truck[chosen], 0);
        _truck.ScaleToFit(_wanted);
        _truck.AddRounded(_wanted);
    }

    /// <summary>The units of the last item by which the shortfalls together pass a limit.</summary>
    private readonly double Excess()
    {
        static double Units(double total, double unitLoad) =>
            total > 1 + Limits.Tie && unitLoad > 0 ? (total - 1) / unitLoad : 0;

        return Math.Max(
            Units(_firstTotal, _truck.FirstLoad(_lastItem)), Units(_secondTotal, _truck.SecondLoad(_lastItem)));
    }
}
