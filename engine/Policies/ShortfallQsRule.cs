using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The QS policy where levels move, or where trucks wait for a review. A truck leaves when the shortfalls of the items
/// below their levels reach either limit, and carries the same share of each. Items above their levels do not offset
/// them, or trucks would stop after every fall in demand.
/// </summary>
internal struct ShortfallQsRule(ResolvedScenario scenario) : IMovableRule
{
    private readonly Truck _truck = new(scenario);
    private readonly double _dueAt = (scenario.Settings.MinUtilisation ?? 1) - Limits.Tie;

    // Inventory position less level, and how far that is below 0. An item with neither demand nor backorders is left
    // out until the levels next move.
    private readonly double[] _surplus =
        VectorArray.Of(scenario.ItemSpan, item => item.HasDemand || !scenario.Follows ? 0 : WaterFilling.Unreachable);
    private readonly double[] _wanted = VectorArray.Zeros(scenario.Items.Count);
    private (double First, double Second) _total;

    public readonly bool IsTruckDue => Wanted >= _dueAt;

    /// <summary>The trucks that the shortfalls would fill.</summary>
    private readonly double Wanted => double.MaxNative(_total.First, _total.Second);

    public readonly double StartingSurplus(int item) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        double before = _wanted.At(item);
        double rise = (_wanted.At(item) = double.MaxNative(-(_surplus.At(item) -= size), 0)) - before;
        _total.First += rise * _truck.FirstLoads.At(item);
        _total.Second += rise * _truck.SecondLoads.At(item);
        return IsTruckDue;
    }

    public readonly void Review()
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(Span<TruckLine> lines)
    {
        if (Wanted >= 1 - Limits.Tie)
        {
            _truck.FillWith(_wanted);
        }
        else
        {
            _truck.AddRounded(_wanted);
        }

        int count = _truck.Depart(lines, _surplus);
        AddUpWanted();
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(ReadOnlySpan<Quad> surplus, ReadOnlySpan<Quad> rates)
    {
        for (int quad = 0; quad < surplus.Length; quad++)
        {
            Quad isLoaded = (rates[quad] > 0) | (surplus[quad] < 0);
            _surplus.AsVectors()[quad] = isLoaded.Choose(surplus[quad], Quads.All(WaterFilling.Unreachable));
        }

        AddUpWanted();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddUpWanted()
    {
        VectorArray.Shortfalls(_surplus, _wanted);
        _total = _truck.LoadsOf(_wanted);
    }
}
