using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The allocation policy with unit loads, a second limit or packs. With plain loads it does what
/// <see cref="AllocationRule{TFilling}"/> does, but visits every item for each truck.
/// </summary>
internal struct WeightedAllocationRule : IOrderingRule
{
    private readonly Truck _truck;
    private readonly TruckWaterFilling _filling;
    private readonly double _tolerance;
    private readonly double[] _floors;

    // Inventory position less level.
    private readonly double[] _surplus;
    private readonly double[] _rates;
    private readonly double[] _runouts;
    private readonly int[] _callers;

    // The one item that can be at its level: the item just demanded, or after a truck the most urgent.
    private int _watched;

    /// <summary>Starts the items one truck above their levels.</summary>
    public WeightedAllocationRule(ResolvedScenario scenario)
    {
        int count = scenario.Items.Count;
        _surplus = VectorArray.Of(scenario.ItemSpan, item => item.HasDemand ? 0 : WaterFilling.Unreachable);
        _rates = VectorArray.Of(scenario.ItemSpan, item => item.DemandRate);
        _truck = new Truck(scenario);
        _runouts = new double[count];
        _callers = new int[count];
        _filling = new TruckWaterFilling(_truck, _rates);
        _tolerance = Limits.Tie / scenario.Items.Max(scenario.ShareOfTruck);
        _floors = [.. Enumerable.Repeat(_tolerance, count)];
        Load(new TruckLine[count]);

        // One truck may not hold a pack of every item. Those left at their levels would be due without a demand, and
        // the first to be demanded would send a convoy, so each starts with a pack, or else with a cycle's demand.
        double cycle = scenario.MeanCycle;
        foreach (int item in Callers())
        {
            _surplus[item] = scenario.Items[item].LeastLine ?? _rates[item] * cycle;
        }
    }

    public readonly bool IsTruckDue => _surplus[_watched] <= _tolerance;

    public readonly Trigger Trigger => Trigger.Floor(_surplus, _floors);

    public readonly double StartingSurplus(int item) => _rates[item] > 0 ? _surplus[item] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        _watched = item;
        return (_surplus.At(item) -= size) <= _tolerance;
    }

    /// <summary>Between reviews, any number of items can have reached their levels.</summary>
    public void Review() => _watched = Callers() is [int mostUrgent, ..] ? mostUrgent : _watched;

    /// <summary>
    /// The items that called the truck get a pack first. Otherwise a slow item's share could round to nothing, and it
    /// would call another truck at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(Span<TruckLine> lines)
    {
        Span<int> callers = Callers();
        foreach (int item in callers)
        {
            _truck.AddPack(item);
        }

        _filling.Fill(_surplus);
        int count = _truck.Depart(lines, _surplus);
        foreach (int item in callers)
        {
            _watched = IsTruckDue ? _watched : item;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void RecordTotals(ReadOnlySpan<double> totals) => VectorArray.Add(_surplus, totals, -1);

    /// <summary>The items at or below their levels, the shortest runout time first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly Span<int> Callers()
    {
        Span<int> callers =
            VectorArray.Below(_surplus, 0, _rates, Math.BitIncrement(_tolerance), from: 0, _callers.Length, _callers);
        for (int i = 0; i < callers.Length; i++)
        {
            _runouts[i] = _surplus[callers[i]] / _rates[callers[i]];
        }

        _runouts.AsSpan(0, callers.Length).Sort(callers);
        return callers;
    }
}
