using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>A truck that is being loaded, within its limits and the items' packs and minimums. It is reused.</summary>
/// <remarks>
/// Room and loads are shares of a truck. Under a limit that is not set, every load is 0.
/// Arrays are made by <see cref="VectorArray"/>.
/// </remarks>
internal sealed partial class Truck
{
    /// <summary>A load below this share of a truck is the rounding error of a tie, and makes no line.</summary>
    public const double Negligible = 1e-13;

    // Both are 0 for an item that is loaded in any quantity.
    private readonly double[] _packs;
    private readonly double[] _packsPerUnit;
    private readonly int[] _packed;
    private readonly (double First, double Second) _cycle;
    private readonly int _itemCount;

    // A negligible quantity, in units of the bulkiest item. By its own load, a tiny item might never count.
    private readonly double _negligible;

    public Truck(ResolvedScenario scenario)
    {
        IReadOnlyList<Item> items = scenario.Items;
        HasTwoLimits = scenario.SecondCapacity is not null;
        FirstLoads = VectorArray.Of(scenario.ItemSpan, item => item.UnitLoad / scenario.Capacity);
        SecondLoads = VectorArray.Of(scenario.ItemSpan, item => item.SecondUnitLoad / scenario.SecondCapacity ?? 0);
        _packs = VectorArray.Of(scenario.ItemSpan, item => item.PackSize ?? 0);
        _packsPerUnit = VectorArray.Of(scenario.ItemSpan, item => 1 / item.PackSize ?? 0);
        _packed = [.. Enumerable.Range(0, items.Count).Where(item => _packs[item] > 0)];
        _leastLines = HasMinimums(scenario) ? VectorArray.Of(scenario.ItemSpan, item => item.LeastLine ?? 0) : null;
        _smallestPack = (SmallestPack(FirstLoads), SmallestPack(SecondLoads));
        _cycle = (scenario.FirstCycle, scenario.SecondCycle);
        _negligible = scenario.HasCapacity ? Negligible / items.Max(scenario.ShareOfTruck) : 0;
        OnBoard = VectorArray.Zeros(items.Count);
        (_itemCount, _wanting, _withheld) = (items.Count, new int[items.Count], new Remainders(items.Count));
    }

    public bool HasTwoLimits { get; }

    public double[] FirstLoads { get; }

    public double[] SecondLoads { get; }

    /// <summary>The units of each item.</summary>
    public double[] OnBoard { get; }

    public double FirstRoom { get; private set; } = 1;

    public double SecondRoom { get; private set; } = 1;

    /// <summary>After rounding, this happens only if a pack of more than half a truck did not fit.</summary>
    public bool IsMostlyEmpty => Math.Min(FirstRoom, SecondRoom) > 0.5 + Limits.Tie;

    public bool HasHugePack(int item) => (_leastLines ?? _packs)[item] * Load(item) > 0.5;

    /// <summary>The share of a truck that one unit takes, under the limit that it uses more of.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Load(int item) => double.MaxNative(FirstLoads[item], SecondLoads[item]);

    /// <summary>The mean time in which demand fills the first of these two rooms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TimeToFill(double first, double second) =>
        double.MinNative(first * _cycle.First, second * _cycle.Second);

    /// <summary>Makes each quantity the least line of whole packs that covers it.</summary>
    public void RoundUp(double[] quantities)
    {
        foreach (int item in _packed)
        {
            quantities[item] = Math.Max(Math.Ceiling(quantities[item] / _packs[item] - Limits.Tie), 0) * _packs[item];
        }

        for (int item = 0; _leastLines is not null && item < _itemCount; item++)
        {
            quantities[item] = RaisedToLeast(item, quantities[item]);
        }
    }

    /// <summary>Takes what is on board off an order in whole packs.</summary>
    public void TakeOff(double[] order)
    {
        for (int item = 0; item < _itemCount; item++)
        {
            order[item] = RestOf(item, order[item] - OnBoard[item]);
        }
    }

    /// <summary>The loads of some quantities under each limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double First, double Second) LoadsOf(double[] quantities) =>
        (VectorArray.Dot(quantities, FirstLoads), HasTwoLimits ? VectorArray.Dot(quantities, SecondLoads) : 0);

    /// <summary>Adds a pack of an item, or starts its line with its minimum, if it has either and it fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddPack(int item)
    {
        double step = IsBelowLeast(item, 0) ? _leastLines![item] : _packs[item];
        if (Fits(item, step, FirstRoom, SecondRoom))
        {
            (FirstRoom, SecondRoom) = Add(item, step, FirstRoom, SecondRoom);
        }
    }

    /// <summary>
    /// Adds as much as fits of an order in whole packs, item after item. It leaves the rest in the order, and returns
    /// whether there is any.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool AddInTurn(double[] order)
    {
        bool isAnyLeft = false;
        for (int item = AddFoursWhileTheyFit(order); item < _itemCount; item++)
        {
            bool fits = Fits(item, order[item], FirstRoom, SecondRoom);
            double most = fits ? order[item] : MostThatFits(item) is var part && part > _negligible ? part : 0;
            (FirstRoom, SecondRoom) = Add(item, most, FirstRoom, SecondRoom);
            order[item] = fits ? 0 : RestOf(item, order[item] - most);
            isAnyLeft |= order[item] > 0;
            if (isAnyLeft && FirstRoom <= Negligible)
            {
                break;
            }
        }

        return isAnyLeft;
    }

    /// <summary>As <see cref="AddRounded"/>, with the quantities scaled down, all alike, until they fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddScaledToFit(double[] quantities)
    {
        static double Scale(double load, double room) => load > room + Limits.Tie ? Math.Max(room, 0) / load : 1;

        (double first, double second) = LoadsOf(quantities);
        AddRounded(quantities, Math.Min(Scale(first, FirstRoom), Scale(second, SecondRoom)));
    }

    /// <summary>
    /// As <see cref="AddScaledToFit"/>, for an empty truck and quantities that would fill it. It may change them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FillWith(double[] wanted)
    {
        AddScaledToFit(wanted);
        if (IsMostlyEmpty)
        {
            ReloadAroundHugePack(wanted);
        }
    }

    /// <summary>Writes the truck's lines, adds them to the items' balances, and starts an empty truck.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Depart(Span<TruckLine> lines, double[] balances)
    {
        (double[] onBoard, int count) = (OnBoard, 0);
        for (int first = 0; first < onBoard.Length; first += 64)
        {
            for (ulong bits = VectorArray.AboveZero(onBoard, first); bits != 0; bits &= bits - 1)
            {
                int item = first + (int)ulong.TrailingZeroCount(bits);
                double load = onBoard.At(item);
                (lines[count++], onBoard.At(item)) = (new TruckLine(item, load), 0);
                balances.At(item) += load;
            }
        }

        (FirstRoom, SecondRoom) = (1, 1);
        return count;
    }

    /// <summary>Moves whole lines on board, four at a time, and returns the first item that it did not move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddFoursWhileTheyFit(double[] order)
    {
        (double first, double second, int item) = (FirstRoom, SecondRoom, 0);
        for (; item < order.Length; item += 4)
        {
            Vector256<double> four = order.VectorAt(item);
            double firstLeft = first - VectorArray.Sum(four * FirstLoads.VectorAt(item));
            double secondLeft = HasTwoLimits ? second - VectorArray.Sum(four * SecondLoads.VectorAt(item)) : second;
            if (double.MinNative(firstLeft, secondLeft) < -Limits.Tie)
            {
                break;
            }

            (first, second, order.VectorAt(item)) = (firstLeft, secondLeft, Vector256<double>.Zero);
            OnBoard.VectorAt(item) += four;
        }

        (FirstRoom, SecondRoom) = (first, second);
        return item;
    }

    /// <summary>What is left of a line, without the rounding error of taking part of it off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RestOf(int item, double left)
    {
        left = _packs[item] is > 0 and var pack ? Math.Round(left / pack) * pack : left;
        return left * Load(item) > Limits.Tie ? RaisedToLeast(item, left) : 0;
    }

    /// <summary>In whole packs, which may overrun a limit by a tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MostThatFits(int item)
    {
        double slack = _packs[item] > 0 ? Limits.Tie : 0;
        double most = (FirstRoom + slack) / FirstLoads[item];
        most = SecondLoads[item] > 0 ? Math.Min(most, (SecondRoom + slack) / SecondLoads[item]) : most;
        most = _packs[item] is > 0 and var pack ? Math.Floor(most / pack) * pack : most;
        return IsBelowLeast(item, most) ? 0 : most;
    }

    /// <summary>
    /// Starts again with the most wanted huge pack on board. Small lines could otherwise keep it off every truck.
    /// </summary>
    private void ReloadAroundHugePack(double[] wanted)
    {
        (int chosen, double most) = (0, 0);
        for (int item = 0; item < wanted.Length; item++)
        {
            double load = HasHugePack(item) ? wanted[item] * Load(item) : 0;
            (chosen, most) = load > most ? (item, load) : (chosen, most);
        }

        Array.Clear(OnBoard);
        (FirstRoom, SecondRoom) = (1, 1);
        AddPack(chosen);
        wanted[chosen] = Math.Max(wanted[chosen] - OnBoard[chosen], 0);
        AddScaledToFit(wanted);
    }

    // These two take the room as arguments, so that a loop can keep it in registers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(int item, double quantity, double first, double second) =>
        quantity * FirstLoads.At(item) <= first + Limits.Tie & quantity * SecondLoads.At(item) <= second + Limits.Tie;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double First, double Second) Add(int item, double quantity, double first, double second)
    {
        OnBoard.At(item) += quantity;
        return (first - quantity * FirstLoads.At(item), second - quantity * SecondLoads.At(item));
    }
}
