using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

// How quantities that fit together become whole packs.
internal sealed partial class Truck
{
    /// <summary>
    /// Remainders are first sorted only down to this share of the smallest one that the previous truck rounded up.
    /// Smaller ones seldom get a pack.
    /// </summary>
    private const double Likely = 0.87;

    /// <summary>With this many items or fewer, that smallest remainder varies too much to be a guide.</summary>
    private const int FewItems = 100;

    private readonly (double First, double Second) _smallestPack;
    private readonly Remainders _withheld;
    private readonly int[] _wanting;
    private double _leastRoundedUp;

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
        if (_leastLines is not null)
        {
            AddWithMinimums(quantities, scale, _leastLines);
            return;
        }

        if (_packed.Length == 0)
        {
            AddLoose(quantities, scale);
            return;
        }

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

    /// <summary>Where no item comes in packs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLoose(double[] quantities, double scale)
    {
        (Vector256<double> first, Vector256<double> second) = (default, default);
        for (int item = 0; item < OnBoard.Length; item += 4)
        {
            Vector256<double> four = quantities.VectorAt(item) * scale;
            four &= Vector256.GreaterThan(four, Vector256.Create(_negligible));
            (first, second) = (first + four * FirstLoads.VectorAt(item), second + four * SecondLoads.VectorAt(item));
            OnBoard.VectorAt(item) += four;
        }

        (FirstRoom, SecondRoom) = (FirstRoom - VectorArray.Sum(first), SecondRoom - VectorArray.Sum(second));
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayFitAPack(double first, double second) =>
        _smallestPack.First <= first + Limits.Tie && _smallestPack.Second <= second + Limits.Tie;

    private double SmallestPack(double[] loads) =>
        _packed.Length > 0 ? _packed.Min(item => _packs[item] * loads[item]) : double.PositiveInfinity;
}
