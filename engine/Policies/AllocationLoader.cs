using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Policies;

/// <summary>Loads the trucks of <see cref="AllocationRule"/> by water-filling, with demand rates as widths.</summary>
internal sealed class AllocationLoader
{
    private readonly double _capacity;
    private readonly int _count;
    private readonly double[] _rates;

    // Null for plain loads, which need none of its care.
    private readonly Truck? _truck;
    private readonly double[] _wanted = [];
    private readonly int[] _callers = [];

    /// <summary>Starts the items one truck above their levels.</summary>
    public AllocationLoader(Scenario scenario)
    {
        (_capacity, _count) = (scenario.Capacity, scenario.Items.Count);
        _rates = new double[WaterFilling.PaddedLength(_count)];
        Surplus = new double[_rates.Length];
        bool isPlain = scenario.HasPlainLoads();
        double head = isPlain ? scenario.MeanCycle() : 0;
        for (int item = 0; item < _rates.Length; item++)
        {
            _rates[item] = item < _count ? scenario.Items[item].DemandRate : 0;
            Surplus[item] = _rates[item] > 0 ? _rates[item] * head : double.PositiveInfinity;
        }

        Tolerance = isPlain ? scenario.Tolerance : Limits.Tie / scenario.Items.Max(scenario.ShareOfTruck);
        if (!isPlain)
        {
            (_truck, _wanted, _callers) = (new Truck(scenario), new double[_count], new int[_count]);
            LoadWithinLimits(_truck, new TruckLine[_count]);
            LiftCallers(scenario);
        }
    }

    public double[] Surplus { get; }

    public double Tolerance { get; }

    /// <summary>Loads a truck, and points <paramref name="watched"/> at any item still at its level.</summary>
    public int Load(Span<TruckLine> lines, ref int watched)
    {
        // A fluid raises all that it reaches to one runout time, so the item that called is as urgent as any.
        if (_truck is null)
        {
            return LoadFluid(lines);
        }

        int count = LoadWithinLimits(_truck, lines);
        watched = Callers() is [int first, ..] ? first : watched;
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LoadFluid(Span<TruckLine> lines)
    {
        double runout = WaterFilling.Height(Surplus, _rates, _capacity);
        double negligible = Truck.Negligible * _capacity;
        Span<double> surplus = Surplus.AsSpan(0, _count);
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

    /// <summary>
    /// One truck may not hold a pack of every item. Those left at their levels would be due without a demand, and the
    /// first to be demanded would send a convoy, so each starts with a pack, or else with a cycle's demand.
    /// </summary>
    private void LiftCallers(Scenario scenario)
    {
        double cycle = scenario.MeanCycle();
        foreach (int item in Callers())
        {
            Surplus[item] = scenario.Items[item].PackSize ?? _rates[item] * cycle;
        }
    }

    /// <summary>Callers get a pack first, or a slow one whose share rounds to nothing would call again.</summary>
    private int LoadWithinLimits(Truck truck, Span<TruckLine> lines)
    {
        foreach (int item in Callers())
        {
            truck.AddPack(item);
        }

        truck.Fill(Surplus, _rates, _wanted);
        return truck.Depart(lines, Surplus);
    }

    /// <summary>The items at or below their levels, the shortest runout time first.</summary>
    private Span<int> Callers()
    {
        int count = 0;
        for (int item = 0; item < _count; item++)
        {
            if (Surplus[item] <= Tolerance)
            {
                (_wanted[count], _callers[count++]) = (Surplus[item] / _rates[item], item);
            }
        }

        _wanted.AsSpan(0, count).Sort(_callers.AsSpan(0, count));
        return _callers.AsSpan(0, count);
    }
}
