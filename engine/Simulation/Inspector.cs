using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// Weighs each truck, and stops a rule that does what no policy may, rather than let it hang or mislead.
/// </summary>
internal sealed class Inspector(Scenario scenario)
{
    private const double MostLoad = 1 + 1e-6;

    private readonly double _capacity = scenario.Capacity;
    private readonly int _itemCount = scenario.Items.Count;

    // Null for plain loads.
    private readonly Item[]? _items = scenario.HasPlainLoads() ? null : [.. scenario.Items];

    public double CheckStart(double surplus) =>
        double.IsFinite(surplus) ? surplus : throw Misbehaved($"started at {surplus}", 0);

    /// <summary>The first <paramref name="count"/> lines of the bay.</summary>
    public ReadOnlySpan<TruckLine> CheckCount(Span<TruckLine> bay, int count, double time) =>
        (uint)count <= (uint)bay.Length
            ? bay[..count]
            : throw Misbehaved($"loaded {count} lines for {bay.Length} items", time);

    /// <summary>
    /// Far more than a truck for each item and a hundred for each truckload demanded: it would never stop.
    /// </summary>
    public void CheckConvoy(long trucks, int item, double size, double time)
    {
        double spare = 10 * Limits.TrucksPerDemand;
        if (trucks > spare && trucks > spare + _itemCount + 100 * size * scenario.ShareOfTruck(scenario.Items[item]))
        {
            throw Misbehaved($"sent {trucks} trucks for one demand of {size}", time);
        }
    }

    /// <summary>The share of each limit that a load takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double First, double Second) Weigh(ReadOnlySpan<TruckLine> lines, double time)
    {
        (double first, double second) = (0, 0);
        foreach (TruckLine line in lines)
        {
            first += line.Quantity > 0 && (uint)line.ItemIndex < (uint)_itemCount
                ? line.Quantity
                : throw Misbehaved($"loaded {line.Quantity} of item number {line.ItemIndex}", time);
        }

        if (_items is not null)
        {
            (first, second) = WeighUnits(lines, _items, time);
        }

        return first > 0 && first < MostLoad * _capacity
            ? (first / _capacity, second)
            : throw Misbehaved($"loaded {first} on a truck of {_capacity}", time);
    }

    private (double First, double SecondShare) WeighUnits(ReadOnlySpan<TruckLine> lines, Item[] items, double time)
    {
        (double first, double second) = (0, 0);
        foreach (TruckLine line in lines)
        {
            first += line.Quantity * items[line.ItemIndex].UnitLoad;
            second += line.Quantity * items[line.ItemIndex].SecondUnitLoad;
        }

        return second >= MostLoad * scenario.SecondCapacity
            ? throw Misbehaved($"loaded {second} on a truck whose second limit is {scenario.SecondCapacity}", time)
            : (first, second / scenario.SecondCapacity ?? 0);
    }

    private InvalidOperationException Misbehaved(FormattableString deed, double time) =>
        new(FormattableString.Invariant($"Policy {scenario.Policy} {deed} at time {time}."));
}
