using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Policies;

/// <summary>A truck that is being loaded, within one or two limits and in whole packs. It is reused.</summary>
/// <remarks>
/// Room and loads are shares of a truck. With no second limit every second load is 0. Arrays are <see cref="Fours"/>.
/// </remarks>
internal sealed class Truck
{
    /// <summary>A load below this share of a truck is the rounding error of a tie, and makes no line.</summary>
    public const double Negligible = 1e-13;

    // Both are 0 for an item that is loaded in any quantity.
    private readonly double[] _packs;
    private readonly double[] _packsPerUnit;
    private readonly (double First, double Second) _smallestPack;
    private readonly RemainderBuckets _withheld;
    private readonly int[] _loaded;

    // In units of the largest item, like the tolerance for ties. By its own load a tiny item might never get a line.
    private readonly double _negligible;

    public Truck(Scenario scenario)
    {
        IReadOnlyList<Item> items = scenario.Items;
        HasTwoLimits = scenario.SecondCapacity is not null;
        FirstLoads = Fours.Of(items, item => item.UnitLoad / scenario.Capacity);
        SecondLoads = Fours.Of(items, item => item.SecondUnitLoad / scenario.SecondCapacity ?? 0);
        (_packs, _packsPerUnit) = (Fours.Of(items, item => item.PackSize ?? 0), Fours.Of(items, item => 1 / item.PackSize ?? 0));
        _smallestPack = (SmallestPack(FirstLoads), SmallestPack(SecondLoads));
        _negligible = Negligible / items.Max(scenario.ShareOfTruck);
        (OnBoard, _loaded, _withheld) = (Fours.Zeros(items.Count), new int[items.Count], new RemainderBuckets(items.Count));
    }

    public bool HasTwoLimits { get; }

    public double[] FirstLoads { get; }

    public double[] SecondLoads { get; }

    /// <summary>The units of each item.</summary>
    public double[] OnBoard { get; }

    public double FirstRoom { get; private set; } = 1;

    public double SecondRoom { get; private set; } = 1;

    /// <summary>After rounding, only a pack of more than half a truck that did not fit can leave it so.</summary>
    public bool IsMostlyEmpty => Math.Min(FirstRoom, SecondRoom) > 0.5 + Limits.Tie;

    public bool HasHugePack(int item) => _packs[item] * Load(item) > 0.5;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool FitsPack(int item) => Fits(item, _packs[item]);

    /// <summary>The share of a truck that one unit takes, under the limit that it uses more of.</summary>
    public double Load(int item) => Math.Max(FirstLoads[item], SecondLoads[item]);

    /// <summary>The least quantity of whole packs that covers this one.</summary>
    public double RoundUp(int item, double quantity) =>
        _packs[item] is > 0 and var pack ? Math.Ceiling(quantity / pack - Limits.Tie) * pack : quantity;

    /// <summary>What is not on board of a quantity of whole packs, free of the error of subtracting many.</summary>
    public double RestOf(int item, double quantity) => _packs[item] is > 0 and var pack
        ? Math.Round((quantity - OnBoard[item]) / pack) * pack
        : quantity - OnBoard[item];

    /// <summary>The loads of some quantities under each limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double First, double Second) LoadsOf(double[] quantities) =>
        (Fours.Dot(quantities, FirstLoads), HasTwoLimits ? Fours.Dot(quantities, SecondLoads) : 0);

    /// <summary>Adds one pack of an item, if it comes in packs and one fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddPack(int item)
    {
        if (FitsPack(item))
        {
            Add(item, _packs[item]);
        }
    }

    /// <summary>Adds as much of a quantity as fits, in whole packs.</summary>
    public void AddUpTo(int item, double quantity)
    {
        double slack = _packs[item] > 0 || Fits(item, quantity) ? Limits.Tie : 0;
        double most = (FirstRoom + slack) / FirstLoads[item];
        most = SecondLoads[item] > 0 ? Math.Min(most, (SecondRoom + slack) / SecondLoads[item]) : most;
        quantity = _packs[item] is > 0 and var pack
            ? Math.Floor(Math.Min(quantity / pack + Limits.Tie, most / pack)) * pack
            : Math.Min(quantity, most);
        if (quantity > (_packs[item] > 0 ? 0 : _negligible))
        {
            Add(item, quantity);
        }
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
    /// Adds quantities that fit together, rounded to whole packs by largest remainder: all are rounded down, and then
    /// each in turn is rounded up if the pack fits. Should one not fit, less room is left than that pack needs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRounded(double[] quantities, double scale = 1)
    {
        AddRoundedDown(quantities, scale);
        if (MayFitAPack())
        {
            _withheld.Start();
            while (MayFitAPack() && _withheld.Next(this) is [_, ..] items)
            {
                foreach (int item in items)
                {
                    AddPack(item);
                }
            }
        }
    }

    /// <summary>Writes the truck's lines, adds them to the items' balances, and starts an empty truck.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Depart(Span<TruckLine> lines, double[] balances)
    {
        double[] onBoard = OnBoard;
        Span<int> loaded = Fours.Above(onBoard, 0, _loaded);
        for (int line = 0; line < loaded.Length; line++)
        {
            int item = loaded[line];
            lines[line] = new TruckLine(item, onBoard.At(item));
            balances[item] += onBoard.At(item);
            onBoard.At(item) = 0;
        }

        (FirstRoom, SecondRoom) = (1, 1);
        return loaded.Length;
    }

    public void Unload()
    {
        Array.Clear(OnBoard);
        (FirstRoom, SecondRoom) = (1, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRoundedDown(double[] quantities, double scale)
    {
        Span<Vector256<double>> onBoard = OnBoard.ByFours();
        Span<Vector256<double>> quantity = quantities.ByFours();
        Span<Vector256<double>> pack = _packs.ByFours();
        Span<Vector256<double>> perUnit = _packsPerUnit.ByFours();
        Span<Vector256<double>> remainder = _withheld.Remainders.ByFours();
        (Vector256<double> tie, Vector256<double> negligible) = (Vector256.Create(Limits.Tie), Vector256.Create(_negligible));
        for (int i = 0; i < onBoard.Length; i++)
        {
            Vector256<double> units = quantity.At(i) * scale;
            Vector256<double> packs = units * perUnit.At(i);
            Vector256<double> whole = Vector256.Floor(packs + tie);
            Vector256<double> isLoose = Vector256.IsZero(pack.At(i)) & Vector256.GreaterThan(units, negligible);
            onBoard[i] += whole * pack.At(i) + (isLoose & units);
            remainder.At(i) = packs - whole;
        }

        (double first, double second) = LoadsOf(OnBoard);
        (FirstRoom, SecondRoom) = (1 - first, 1 - second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayFitAPack() =>
        _smallestPack.First <= FirstRoom + Limits.Tie && _smallestPack.Second <= SecondRoom + Limits.Tie;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(int item, double quantity) =>
        quantity * FirstLoads.At(item) <= FirstRoom + Limits.Tie && quantity * SecondLoads.At(item) <= SecondRoom + Limits.Tie;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int item, double quantity)
    {
        OnBoard[item] += quantity;
        FirstRoom -= quantity * FirstLoads[item];
        SecondRoom -= quantity * SecondLoads[item];
    }

    private double SmallestPack(double[] loads) =>
        _packs.Zip(loads, (pack, load) => pack > 0 ? pack * load : double.PositiveInfinity).Min();
}
