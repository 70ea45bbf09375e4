using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>Places the orders of <see cref="OrderUpToRule"/>, and spreads each over trucks.</summary>
internal sealed class OrderLoader(ResolvedScenario scenario)
{
    private readonly Truck _truck = new(scenario);
    private readonly double[] _canOrderAt =
        Thresholds(scenario, item => scenario.CanOrderUnits(item) ?? scenario.MustOrderUnits(item));
    private readonly double? _leastLoad = scenario.Settings.MinUtilisation - Limits.Tie;
    private readonly double[] _unshipped = VectorArray.Zeros(scenario.Items.Count);

    /// <summary>Inventory position less level.</summary>
    public double[] Surplus { get; } = new double[scenario.Items.Count];

    public double[] MustOrderAt { get; } = Thresholds(scenario, scenario.MustOrderUnits);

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

        IsOpen = IsWorthATruck();
    }

    /// <summary>
    /// Loads item after item, which splits few lines. Under two limits each item first gets an equal share of its
    /// order, since a truck of only heavy goods and another of only bulky ones could waste half their room.
    /// The same holds where a part load may be left behind, or it would always be the last items' part.
    /// </summary>
    public int Load(Span<TruckLine> lines)
    {
        if (_truck.HasTwoLimits || _leastLoad is not null)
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

        IsOpen = IsOpen && IsWorthATruck();
        return _truck.Depart(lines, Surplus);
    }

    /// <summary>An order that is too small is dropped, and its items are still short at the next review.</summary>
    private bool IsWorthATruck() =>
        _leastLoad is not { } least
            || (_truck.LoadsOf(_unshipped) is var (first, second) && Math.Max(first, second) >= least);

    /// <summary>
    /// The surplus of an item that is some units below its level. With none given, any shortfall counts.
    /// </summary>
    private static double[] Thresholds(ResolvedScenario scenario, Func<Item, double?> units) =>
    [
        .. from item in scenario.Items
           let tie = Math.Max(scenario.TieOf(item), 2 * Limits.Tie * item.PackSize ?? 0)
           select Math.Min(tie - (units(item) ?? 0), -tie),
    ];
}
