using System.Runtime.CompilerServices;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// <see cref="AllocationRule{TFilling}"/> in a sweep, which skips to the first item that reaches its level.
/// </summary>
internal sealed class AllocationSweep(ResolvedScenario scenario) : ISweepRule
{
    private readonly double _tolerance = scenario.Tolerance;
    private AllocationRule<PlainWaterFilling> _rule = new(scenario);

    public bool IsTruckDue => _rule.IsTruckDue;

    public double StartingSurplus(int item) => _rule.StartingSurplus(item);

    public bool Record(int item, double size) => _rule.Record(item, size);

    public int Load(Span<TruckLine> lines) => _rule.Load(lines);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Skip(RunReader demands)
    {
        double[] surplus = _rule.Surplus.Contents;
        VectorArray.Add(surplus, demands.SkipWithin(surplus, _tolerance), -1);
    }
}
