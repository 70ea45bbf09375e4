using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Policies;

// How lines keep to minimum order quantities. An item's minimum is like a large first pack.
internal sealed partial class Truck
{
    // The fewest units on each item's line. It is null unless some item's minimum is more than a pack.
    private readonly double[]? _leastLines;

    private static bool HasMinimums(ResolvedScenario scenario) =>
        scenario.Items.Any(item => item.LeastLine != item.PackSize);

    /// <summary>As <see cref="AddRounded"/>. A quantity below its minimum is a remainder: its share of that.</summary>
    private void AddWithMinimums(double[] quantities, double scale, double[] leastLines)
    {
        int count = 0;
        for (int item = 0; item < _itemCount; item++)
        {
            double units = quantities[item] * scale;
            (double packs, double share) = InPacks(item, units);
            (double added, share) = IsBelowLeast(item, units) ? (0, units / leastLines[item])
                : _packs[item] > 0 ? (packs * _packs[item], share)
                : (units > _negligible ? units : 0, 0);
            (FirstRoom, SecondRoom) = Add(item, added, FirstRoom, SecondRoom);
            if (share > Limits.Tie)
            {
                _withheld.Unsorted[count++] = new Remainder(share, item);
            }
        }

        foreach (Remainder remainder in _withheld.Sort(count, Limits.Tie))
        {
            AddPack(remainder.Item);
        }
    }

    /// <summary>Whether so many more units would leave an item's line short of its minimum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBelowLeast(int item, double units) =>
        _leastLines is not null && OnBoard[item] + units < _leastLines[item] - Limits.Tie * _packs[item];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RaisedToLeast(int item, double units) =>
        _leastLines is not null && units > 0 ? Math.Max(units, _leastLines[item]) : units;
}
