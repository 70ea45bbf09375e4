using System.Runtime.CompilerServices;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Demand;

/// <summary>How fast demand fills a truck. Room and loads are shares of each limit.</summary>
internal sealed class TruckPace(ResolvedScenario scenario)
{
    private readonly double[] _firstLoads =
        VectorArray.Of(scenario.ItemSpan, item => item.UnitLoad / scenario.Capacity);
    private readonly double[]? _secondLoads = scenario.SecondCapacity is { } limit
        ? VectorArray.Of(scenario.ItemSpan, item => item.SecondUnitLoad / limit)
        : null;

    private readonly double _firstCycle = scenario.FirstCycle;
    private readonly double _secondCycle = scenario.SecondCycle;

    /// <summary>
    /// The expected time to fill the room that some quantities leave. It is 0 or less if they leave none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TimeToFill(double firstRoom, double secondRoom, double[] quantities) => TimeToFill(
        firstRoom - VectorArray.Dot(quantities, _firstLoads),
        secondRoom - (_secondLoads is null ? 0 : VectorArray.Dot(quantities, _secondLoads)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TimeToFill(double firstRoom, double secondRoom) =>
        double.MinNative(firstRoom * _firstCycle, secondRoom * _secondCycle);
}
