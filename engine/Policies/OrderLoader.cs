using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>Places the orders of <see cref="OrderUpToRule"/>, and spreads each over trucks.</summary>
internal sealed class OrderLoader(ResolvedScenario scenario)
{
    private readonly Truck _truck = new(scenario);
    private readonly double[] _canOrderAt =
        Thresholds(scenario, scenario.Settings.CanOrderCover ?? scenario.Settings.MustOrderCover);
    private readonly double[] _unshipped = VectorArray.Zeros(scenario.Items.Count);

    /// <summary>Inventory position less level.</summary>
    public double[] Surplus { get; } = new double[scenario.Items.Count];

    public double[] MustOrderAt { get; } = Thresholds(scenario, scenario.Settings.MustOrderCover);

    /// <summary>Whether part of the order is still to be loaded.</summary>
    public bool IsOpen { get; private set; }

    public bool AnyMustOrder()
    {
        for (int item = 0; item < Surplus.Length; item++)
        {
            if (Surplus[item] <= MustOrderAt[item])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Orders up to the level, or to the first whole pack above it.</summary>
    public void Place()
    {
        for (int item = 0; item < Surplus.Length; item++)
        {
            _unshipped[item] = Surplus[item] <= _canOrderAt[item] ? _truck.RoundUp(item, -Surplus[item]) : 0;
        }
    }

    /// <summary>
    /// Loads item after item, which splits few lines. Under two limits each item first gets an equal share of its
    /// order, since a truck of only heavy goods and another of only bulky ones could waste half their room.
    /// </summary>
    public int Load(Span<TruckLine> lines)
    {
        if (_truck.HasTwoLimits)
        {
            _truck.AddScaledToFit(_unshipped);
        }

        IsOpen = false;
        for (int item = 0; item < _unshipped.Length; item++)
        {
            if (_unshipped[item] > 0)
            {
                _truck.AddUpTo(item, _truck.RestOf(item, _unshipped[item]));
                double left = _truck.RestOf(item, _unshipped[item]);
                _unshipped[item] = left * _truck.Load(item) > Limits.Tie ? left : 0;
                IsOpen |= _unshipped[item] > 0;
            }
        }

        return _truck.Depart(lines, Surplus);
    }

    /// <summary>The surplus at which an item has used up a cover. With no cover, any shortfall has.</summary>
    private static double[] Thresholds(ResolvedScenario scenario, double? cover) =>
    [
        .. from item in scenario.Items
           let tie = Math.Max(Limits.Tie / scenario.ShareOfTruck(item), 2 * Limits.Tie * item.PackSize ?? 0)
           select Math.Min(tie - (cover ?? 0) * item.DemandRate, -tie),
    ];
}
