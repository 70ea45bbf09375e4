using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// Loads full trucks by value, from a <see cref="PriceLadder"/>. It first settles which items get a line, and then
/// raises those to the rung that fills the truck.
/// </summary>
internal sealed class LadderLoader : IOrderLoader
{
    /// <summary>An item whose S is the same on two rungs must still be raised to it, and so needs some width.</summary>
    private const double LeastWidth = 1e-100;

    private readonly PriceLadder _ladder;
    private readonly Truck _truck;
    private readonly TruckWaterFilling _filling;
    private readonly double[] _contents;
    private readonly double[] _widths;
    private readonly bool _hasLineCosts;
    private readonly bool _paysPerOrder;
    private readonly bool _hasPacks;

    // Each item's s for the open order: infinite if it is on it, and negative infinity if it is not.
    private readonly double[] _onOrder;
    private int _trucksLeft;

    // Where the last search ended. Starting there saves time, and changes no answer.
    private int _rung;

    public LadderLoader(ResolvedScenario scenario, PriceLadder ladder)
    {
        (_ladder, _rung) = (ladder, ladder.FreeRung);
        Surplus = VectorArray.Zeros(scenario.Items.Count);
        _contents = VectorArray.Zeros(scenario.Items.Count);
        _widths = VectorArray.Zeros(scenario.Items.Count);
        _truck = new Truck(scenario);
        _filling = new TruckWaterFilling(_truck, _widths);
        _onOrder = [.. MustOrderAt];
        _hasLineCosts = scenario.Items.Any(item => scenario.Settings.LineCostOf(item) > 0);
        _paysPerOrder = scenario.Settings.LineCostPer == LineCostPer.Order;
        _hasPacks = scenario.Items.Any(item => item.LeastLine is not null);
    }

    public double[] Surplus { get; }

    public double[] MustOrderAt => _ladder.Reorder[^1];

    public bool IsOpen => _trucksLeft > 0;

    /// <summary>
    /// An order is one truck, unless its lines are paid for once: then it is as many as the items want.
    /// </summary>
    public void Place()
    {
        _trucksLeft = 1;
        if (!_hasLineCosts)
        {
            return;
        }

        if (_paysPerOrder)
        {
            _trucksLeft = (int)Math.Max(Math.Round(Wanted(_ladder.FreeRung, onOrder: null)), 1);
        }

        // A line that joins brings its whole quantity, so the load jumps. The rung that comes nearer decides.
        int rung = LastThatFits(_trucksLeft, onOrder: null);
        (double without, double with) = (Wanted(rung, onOrder: null), Wanted(rung + 1, onOrder: null));
        double[] reorder =
            _ladder.Reorder[without > 0 && _trucksLeft - without <= with - _trucksLeft ? rung : rung + 1];
        for (int item = 0; item < Surplus.Length; item++)
        {
            _onOrder[item] = Surplus[item] <= reorder[item] ? double.PositiveInfinity : double.NegativeInfinity;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(Span<TruckLine> lines)
    {
        int rung = LastThatFits(trucks: 1, _onOrder);
        (double[] low, double[] high) = (_ladder.UpTo[rung], _ladder.UpTo[rung + 1]);
        for (int i = 0; i < Surplus.Length; i += 4)
        {
            Vector256<double> isOn = Vector256.LessThanOrEqual(Surplus.VectorAt(i), _onOrder.VectorAt(i));
            _widths.VectorAt(i) = isOn & (high.VectorAt(i) - low.VectorAt(i) + Vector256.Create(LeastWidth));
            _contents.VectorAt(i) = isOn & (Surplus.VectorAt(i) - low.VectorAt(i));
        }

        if (_hasPacks && Neediest() is { } item)
        {
            _truck.AddPack(item);
        }

        _filling.Fill(_contents);
        _trucksLeft--;
        return _truck.Depart(lines, Surplus);
    }

    /// <summary>
    /// The item on the order that would still be raised at the highest price. It gets a pack first, since rounding
    /// might give it none.
    /// </summary>
    private int? Neediest()
    {
        int rung = LastThatFits(trucks: 0, _onOrder) + 1;
        (int? neediest, double most) = (null, 0);
        for (int item = 0; item < Surplus.Length; item++)
        {
            double load = (_ladder.UpTo[rung][item] - Surplus[item]) * _truck.Load(item);
            (neediest, most) = _widths[item] > 0 && load > most ? (item, load) : (neediest, most);
        }

        return neediest;
    }

    /// <summary>
    /// The last rung but the top at which the items want no more than so many trucks, or else the first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LastThatFits(double trucks, double[]? onOrder)
    {
        (int fits, int tooMuch) = (0, _ladder.UpTo.Length - 1);
        for (int rung = Math.Clamp(_rung, 1, tooMuch - 1), stride = 1; tooMuch - fits > 1; stride *= 2)
        {
            bool isRoom = Wanted(rung, onOrder) <= trucks;
            (fits, tooMuch) = isRoom ? (rung, tooMuch) : (fits, rung);
            rung += isRoom ? stride : -stride;
            rung = rung > fits && rung < tooMuch ? rung : (fits + tooMuch) / 2;
        }

        return _rung = fits;
    }

    /// <summary>
    /// The trucks that it would take to raise items to a rung: those on an order, or else at its own s.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Wanted(int rung, double[]? onOrder)
    {
        (double[] surplus, double[] upTo, double[] reorder) =
            (Surplus, _ladder.UpTo[rung], onOrder ?? _ladder.Reorder[rung]);
        (Vector256<double> first, Vector256<double> second) = (default, default);
        for (int i = 0; i < surplus.Length; i += 4)
        {
            Vector256<double> lack = Vector256.MaxNative(upTo.VectorAt(i) - surplus.VectorAt(i), Vector256<double>.Zero)
                & Vector256.LessThanOrEqual(surplus.VectorAt(i), reorder.VectorAt(i));
            first += lack * _truck.FirstLoads.VectorAt(i);
            second += lack * _truck.SecondLoads.VectorAt(i);
        }

        return double.MaxNative(VectorArray.Sum(first), VectorArray.Sum(second));
    }
}
