using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>A truck that is being loaded, within one or two limits and in whole packs. It is reused.</summary>
/// <remarks>
/// Room and loads are shares of a truck. Under a limit that is not set, every load is 0.
/// Arrays are made by <see cref="VectorArray"/>.
/// </remarks>
internal sealed class Truck
{
    /// <summary>A load below this share of a truck is the rounding error of a tie, and makes no line.</summary>
    public const double Negligible = 1e-13;

    /// <summary>
    /// Remainders are first sorted only down to this share of the smallest one that the previous truck rounded up.
    /// Smaller ones seldom get a pack.
    /// </summary>
    private const double Likely = 0.87;

    /// <summary>With this many items or fewer, that smallest remainder varies too much to be a guide.</summary>
    private const int FewItems = 100;

    // Both are 0 for an item that is loaded in any quantity.
    private readonly double[] _packs;
    private readonly double[] _packsPerUnit;
    private readonly int[] _packed;
    private readonly (double First, double Second) _smallestPack;
    private readonly Remainders _withheld;
    private readonly int[] _wanting;

    // A bit for each item that may be on board.
    private readonly ulong[] _touched;

    // A negligible quantity, in units of the bulkiest item. By its own load, a tiny item might never count.
    private readonly double _negligible;
    private double _leastRoundedUp;

    public Truck(ResolvedScenario scenario)
    {
        IReadOnlyList<Item> items = scenario.Items;
        HasTwoLimits = scenario.SecondCapacity is not null;
        FirstLoads = VectorArray.Of(scenario.ItemSpan, item => item.UnitLoad / scenario.Capacity);
        SecondLoads = VectorArray.Of(scenario.ItemSpan, item => item.SecondUnitLoad / scenario.SecondCapacity ?? 0);
        _packs = VectorArray.Of(scenario.ItemSpan, item => item.PackSize ?? 0);
        _packsPerUnit = VectorArray.Of(scenario.ItemSpan, item => 1 / item.PackSize ?? 0);
        _packed = [.. Enumerable.Range(0, items.Count).Where(item => _packs[item] > 0)];
        _smallestPack = (SmallestPack(FirstLoads), SmallestPack(SecondLoads));
        _negligible = scenario.HasCapacity ? Negligible / items.Max(scenario.ShareOfTruck) : 0;
        OnBoard = VectorArray.Zeros(items.Count);
        _touched = new ulong[items.Count / 64 + 1];
        _wanting = new int[items.Count];
        _withheld = new Remainders(items.Count);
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

    public bool HasHugePack(int item) => _packs[item] * Load(item) > 0.5;

    /// <summary>The share of a truck that one unit takes, under the limit that it uses more of.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Load(int item) => double.MaxNative(FirstLoads[item], SecondLoads[item]);

    /// <summary>Makes each quantity the least number of whole packs that covers it.</summary>
    public void RoundUp(double[] quantities)
    {
        foreach (int item in _packed)
        {
            quantities[item] = Math.Max(Math.Ceiling(quantities[item] / _packs[item] - Limits.Tie), 0) * _packs[item];
        }
    }

    /// <summary>Takes what is on board off an order in whole packs.</summary>
    public void TakeOff(double[] order)
    {
        for (int item = 0; item < _wanting.Length; item++)
        {
            order[item] = RestOf(item, order[item] - OnBoard[item]);
        }
    }

    /// <summary>The loads of some quantities under each limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double First, double Second) LoadsOf(double[] quantities) =>
        (VectorArray.Dot(quantities, FirstLoads), HasTwoLimits ? VectorArray.Dot(quantities, SecondLoads) : 0);

    /// <summary>Adds one pack of an item, if it comes in packs and one fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddPack(int item)
    {
        if (Fits(item, _packs[item], FirstRoom, SecondRoom))
        {
            (FirstRoom, SecondRoom) = Add(item, _packs[item], FirstRoom, SecondRoom);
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
        for (int item = AddWhileTheyFit(order, 0); item < _wanting.Length; item = AddWhileTheyFit(order, item + 1))
        {
            double most = MostThatFits(item) is var fits && fits > _negligible ? fits : 0;
            (FirstRoom, SecondRoom) = Add(item, most, FirstRoom, SecondRoom);
            order[item] = RestOf(item, order[item] - most);
            isAnyLeft |= order[item] > 0;
        }

        Array.Fill(_touched, ulong.MaxValue);
        _touched[^1] = (1UL << _wanting.Length) - 1;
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

    /// <summary>
    /// Adds quantities that fit together, rounded to whole packs by largest remainder: all are rounded down, and then
    /// each in turn is rounded up if the pack fits. Should one not fit, less room is left than that pack needs.
    /// </summary>
    /// <remarks>
    /// Most items of a catalogue want too little to get a pack, and are visited only if room remains.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRounded(double[] quantities, double scale = 1)
    {
        double likely = Math.Max(_wanting.Length > FewItems ? Likely * _leastRoundedUp : 0, Limits.Tie);
        int count = AddRoundedDown(Wanting(likely, quantities, scale), quantities, scale, likely);
        if (MayFitAPack(FirstRoom, SecondRoom))
        {
            AddPacks(_withheld.Sort(count, likely));
        }

        if (MayFitAPack(FirstRoom, SecondRoom) && likely > Limits.Tie)
        {
            count = NoteUnlikely(Wanting(Limits.Tie, quantities, scale), quantities, scale, likely);
            AddPacks(_withheld.Sort(count, Limits.Tie));
        }
    }

    /// <summary>Writes the truck's lines, adds them to the items' balances, and starts an empty truck.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Depart(Span<TruckLine> lines, double[] balances)
    {
        (double[] onBoard, ulong[] touched, int count) = (OnBoard, _touched, 0);
        for (int word = 0; word < touched.Length; touched[word++] = 0)
        {
            for (ulong bits = touched[word]; bits != 0; bits &= bits - 1)
            {
                int item = 64 * word + (int)ulong.TrailingZeroCount(bits);
                double load = onBoard.At(item);
                (lines[count], onBoard.At(item)) = (new TruckLine(item, load), 0);
                balances.At(item) += load;
                count += load > 0 ? 1 : 0;
            }
        }

        (FirstRoom, SecondRoom) = (1, 1);
        return count;
    }

    /// <summary>Moves whole lines on board, from one item on, and returns the first whose line does not fit.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int AddWhileTheyFit(double[] order, int item)
    {
        (double first, double second) = (FirstRoom, SecondRoom);
        for (; item < _wanting.Length && Fits(item, order.At(item), first, second); item++)
        {
            double quantity = order.At(item);
            first -= quantity * FirstLoads.At(item);
            second -= quantity * SecondLoads.At(item);
            OnBoard.At(item) += quantity;
            order.At(item) = 0;
        }

        (FirstRoom, SecondRoom) = (first, second);
        return item;
    }

    /// <summary>What is left of a line, without the rounding error of taking part of it off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RestOf(int item, double left)
    {
        left = _packs[item] is > 0 and var pack ? Math.Round(left / pack) * pack : left;
        return left * Load(item) > Limits.Tie ? left : 0;
    }

    /// <summary>In whole packs, which may overrun a limit by a tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MostThatFits(int item)
    {
        double slack = _packs[item] > 0 ? Limits.Tie : 0;
        double most = (FirstRoom + slack) / FirstLoads[item];
        most = SecondLoads[item] > 0 ? Math.Min(most, (SecondRoom + slack) / SecondLoads[item]) : most;
        return _packs[item] is > 0 and var pack ? Math.Floor(most / pack) * pack : most;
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

    /// <summary>
    /// The items that want more than a share of a pack, and some that rounding errors leave in doubt.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> Wanting(double share, double[] quantities, double scale) => VectorArray.Below(
        _packs, scale / share * (1 + Limits.Tie), quantities, offset: 0, from: 0, _wanting.Length, _wanting);

    /// <summary>Also notes the remainders above <paramref name="likely"/>, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int AddRoundedDown(Span<int> items, double[] quantities, double scale, double likely)
    {
        (double first, double second, Remainder[] withheld, int count) = (FirstRoom, SecondRoom, _withheld.Unsorted, 0);
        foreach (int item in items)
        {
            (double units, double pack) = (quantities.At(item) * scale, _packs.At(item));
            (double whole, double share) = InPacks(item, units);
            (first, second) = Add(item, pack > 0 ? whole * pack : units > _negligible ? units : 0, first, second);
            withheld.At(count) = new Remainder(share, item);
            count += share > likely ? 1 : 0;
        }

        (FirstRoom, SecondRoom) = (first, second);
        return count;
    }

    /// <summary>Notes the other remainders, of the packs that still fit, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int NoteUnlikely(Span<int> items, double[] quantities, double scale, double likely)
    {
        (Remainder[] withheld, int count) = (_withheld.Unsorted, 0);
        foreach (int item in items)
        {
            double share = InPacks(item, quantities.At(item) * scale).Share;
            withheld.At(count) = new Remainder(share, item);
            count += share > Limits.Tie & share <= likely & Fits(item, _packs.At(item), FirstRoom, SecondRoom) ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void AddPacks(ReadOnlySpan<Remainder> remainders)
    {
        (double first, double second) = (FirstRoom, SecondRoom);
        for (int i = 0; i < remainders.Length && MayFitAPack(first, second); i++)
        {
            int item = remainders[i].Item;
            if (Fits(item, _packs.At(item), first, second))
            {
                (first, second) = Add(item, _packs.At(item), first, second);
                _leastRoundedUp = remainders[i].Share;
            }
        }

        (FirstRoom, SecondRoom) = (first, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Whole, double Share) InPacks(int item, double units)
    {
        double packs = units * _packsPerUnit.At(item);
        double whole = Math.Floor(packs + Limits.Tie);
        return (whole, packs - whole);
    }

    // These three take the room as arguments, so that a loop can keep it in registers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayFitAPack(double first, double second) =>
        _smallestPack.First <= first + Limits.Tie && _smallestPack.Second <= second + Limits.Tie;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(int item, double quantity, double first, double second) =>
        quantity * FirstLoads.At(item) <= first + Limits.Tie & quantity * SecondLoads.At(item) <= second + Limits.Tie;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double First, double Second) Add(int item, double quantity, double first, double second)
    {
        OnBoard.At(item) += quantity;
        _touched.At(item >> 6) |= 1UL << item;
        return (first - quantity * FirstLoads.At(item), second - quantity * SecondLoads.At(item));
    }

    private double SmallestPack(double[] loads) =>
        _packs.Zip(loads, (pack, load) => pack > 0 ? pack * load : double.PositiveInfinity).Min();
}
