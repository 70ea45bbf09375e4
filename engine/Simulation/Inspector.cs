using System.Diagnostics;
using System.Runtime.CompilerServices;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// Weighs each truck, and stops a rule that does what no policy may, rather than let it hang or mislead.
/// </summary>
internal sealed class Inspector(ResolvedScenario scenario)
{
    private const double MostLoad = 1 + 1e-6;
    private const long SpareTrucks = 100_000;

    private readonly double _capacity = scenario.Capacity;
    private readonly int _itemCount = scenario.Items.Count;

    // The built-in rules for plain loads can put thousands of lines on a truck, and debug builds alone add them up.
    private readonly bool _isKnownFull = scenario.FillsEveryTruck;

    // Null for plain loads.
    private readonly (double First, double Second)[]? _unitLoads =
        scenario.HasPlainLoads ? null : [.. scenario.Items.Select(item => (item.UnitLoad, item.SecondUnitLoad))];

    public double CheckStart(double surplus) =>
        double.IsFinite(surplus) ? surplus : throw Misbehaved($"started at {surplus}", 0);

    /// <summary>The first <paramref name="count"/> lines of the bay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<TruckLine> CheckCount(Span<TruckLine> bay, int count, double time) =>
        (uint)count <= (uint)bay.Length ? bay[..count] : throw Miscounted(count, time);

    /// <summary>
    /// Stops a rule that would send trucks for ever: far more at once than one for each item, and a hundred for each
    /// truckload demanded.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CheckConvoy(long trucks, int item, double size, double time)
    {
        if (trucks > SpareTrucks)
        {
            CheckLongConvoy(trucks, item, size, time);
        }
    }

    public InvalidOperationException LateTrigger(double before) => new(FormattableString.Invariant(
        $"Policy {scenario.Policy} had a truck due short of its trigger, before time {before}."));

    /// <summary>The share of each limit that a load takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double First, double Second) Weigh(ReadOnlySpan<TruckLine> lines, double time)
    {
        Debug.Assert(!_isKnownFull || WeighLines(lines, time).First > 2 - MostLoad);
        return _isKnownFull ? (1, 0) : WeighLines(lines, time);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double First, double Second) WeighLines(ReadOnlySpan<TruckLine> lines, double time)
    {
        (double first, double second) = Check(lines) is > 0 and double units
            ? _unitLoads is null ? (units, 0) : WeighUnits(lines, _unitLoads, time)
            : throw Misloaded(lines, time);

        return first > 0 && first < MostLoad * _capacity
            ? (first / _capacity, second)
            : throw Misbehaved($"loaded {first} on a truck of {_capacity}", time);
    }

    /// <summary>The units on a truck, or 0 if a line is wrong. Two sums let the additions overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Check(ReadOnlySpan<TruckLine> lines)
    {
        (double units, double moreUnits, int itemCount) = (0, 0, _itemCount);
        foreach (ref readonly TruckLine line in lines)
        {
            if (!IsValid(line, itemCount))
            {
                return 0;
            }

            (units, moreUnits) = (moreUnits, units + line.Quantity);
        }

        return units + moreUnits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsValid(in TruckLine line, int itemCount) =>
        line.Quantity > 0 && (uint)line.ItemIndex < (uint)itemCount;

    private void CheckLongConvoy(long trucks, int item, double size, double time)
    {
        if (trucks > SpareTrucks + _itemCount + 100 * size * scenario.ShareOfTruck(scenario.Items[item]))
        {
            throw Misbehaved($"sent {trucks} trucks for one demand of {size}", time);
        }
    }

    private InvalidOperationException Miscounted(int count, double time) =>
        Misbehaved($"loaded {count} lines for {_itemCount} items", time);

    private InvalidOperationException Misloaded(ReadOnlySpan<TruckLine> lines, double time)
    {
        foreach (TruckLine line in lines)
        {
            if (!IsValid(line, _itemCount))
            {
                return Misbehaved($"loaded {line.Quantity} of item number {line.ItemIndex}", time);
            }
        }

        return Misbehaved($"loaded 0 on a truck of {_capacity}", time);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double First, double SecondShare) WeighUnits(
        ReadOnlySpan<TruckLine> lines, (double First, double Second)[] unitLoads, double time)
    {
        (double first, double second) = (0, 0);
        foreach (TruckLine line in lines)
        {
            first += line.Quantity * unitLoads[line.ItemIndex].First;
            second += line.Quantity * unitLoads[line.ItemIndex].Second;
        }

        return second >= MostLoad * scenario.SecondCapacity
            ? throw Misbehaved($"loaded {second} on a truck whose second limit is {scenario.SecondCapacity}", time)
            : (first, second / scenario.SecondCapacity ?? 0);
    }

    private InvalidOperationException Misbehaved(FormattableString deed, double time) =>
        new(FormattableString.Invariant($"Policy {scenario.Policy} {deed} at time {time}."));
}
