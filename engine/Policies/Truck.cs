using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Policies;

/// <summary>A truck that is being loaded, within one or two limits and in whole packs. It is reused.</summary>
/// <remarks>Room and loads are shares of a truck. With no second limit every second load is 0.</remarks>
internal sealed class Truck
{
    /// <summary>A load below this share of a truck is the rounding error of a tie, and makes no line.</summary>
    public const double Negligible = 1e-13;

    private readonly double[] _firstLoads;
    private readonly double[] _secondLoads;

    // 0 for an item that is loaded in any quantity.
    private readonly double[] _packs;
    private readonly double[] _quantities;
    private readonly double[] _scratch;
    private readonly double[] _moreScratch;
    private readonly int[] _order;

    // In units of the largest item, like the tolerance for ties. By its own load a tiny item might never get a line.
    private readonly double _negligible;
    private double _firstRoom = 1;
    private double _secondRoom = 1;

    public Truck(Scenario scenario)
    {
        Count = scenario.Items.Count;
        HasTwoLimits = scenario.SecondCapacity is not null;
        _firstLoads = [.. scenario.Items.Select(item => item.UnitLoad / scenario.Capacity)];
        _secondLoads = [.. scenario.Items.Select(item => item.SecondUnitLoad / scenario.SecondCapacity ?? 0)];
        _packs = [.. scenario.Items.Select(item => item.PackSize ?? 0)];
        _negligible = Negligible / scenario.Items.Max(scenario.ShareOfTruck);
        (_quantities, _order) = (new double[Count], new int[Count]);
        _scratch = new double[WaterFilling.PaddedLength(Count)];
        _moreScratch = new double[_scratch.Length];
    }

    public int Count { get; }

    public bool HasTwoLimits { get; }

    /// <summary>The units of an item that are on board.</summary>
    public double this[int item] => _quantities[item];

    /// <summary>After rounding, only a pack of more than half a truck that did not fit can leave it so.</summary>
    public bool IsMostlyEmpty => Math.Min(_firstRoom, _secondRoom) > 0.5 + Limits.Tie;

    public bool HasHugePack(int item) => _packs[item] * Load(item) > 0.5;

    public double FirstLoad(int item) => _firstLoads[item];

    public double SecondLoad(int item) => _secondLoads[item];

    /// <summary>The share of a truck that one unit takes, under the limit that it uses more of.</summary>
    public double Load(int item) => Math.Max(_firstLoads[item], _secondLoads[item]);

    /// <summary>The least quantity of whole packs that covers this one.</summary>
    public double RoundUp(int item, double quantity) =>
        _packs[item] is > 0 and var pack ? Math.Ceiling(quantity / pack - Limits.Tie) * pack : quantity;

    /// <summary>What is not on board of a quantity of whole packs, free of the error of subtracting many.</summary>
    public double RestOf(int item, double quantity) => _packs[item] is > 0 and var pack
        ? Math.Round((quantity - _quantities[item]) / pack) * pack
        : quantity - _quantities[item];

    /// <summary>The loads of some quantities under each limit.</summary>
    public (double First, double Second) LoadsOf(ReadOnlySpan<double> quantities)
    {
        (double first, double second) = (0, 0);
        for (int item = 0; item < Count; item++)
        {
            first += quantities[item] * _firstLoads[item];
            second += quantities[item] * _secondLoads[item];
        }

        return (first, second);
    }

    /// <summary>Scales quantities down, all alike, until they fit in the room that is left.</summary>
    public void ScaleToFit(Span<double> quantities)
    {
        (double first, double second) = LoadsOf(quantities);
        double excess = Math.Max(first / _firstRoom, second / _secondRoom);
        for (int item = 0; excess > 1 + Limits.Tie && item < Count; item++)
        {
            quantities[item] /= excess;
        }
    }

    /// <summary>
    /// Fills the room that is left with max(0, widthᵢ × h − contentᵢ − on boardᵢ) of each item, rounded to packs, with
    /// h as high as both limits allow. An item with width 0 gets nothing.
    /// </summary>
    public void Fill(ReadOnlySpan<double> contents, ReadOnlySpan<double> widths, Span<double> scratch)
    {
        Pour(contents, widths, scratch);
        AddRounded(scratch);
        if (IsMostlyEmpty)
        {
            // The room that a huge pack could not use goes to the other items.
            for (int item = 0; item < Count; item++)
            {
                scratch[item] = HasHugePack(item) ? 0 : widths[item];
            }

            Pour(contents, scratch, scratch);
            AddRounded(scratch);
        }
    }

    /// <summary>Adds one pack of an item, if it comes in packs and one fits.</summary>
    public void AddPack(int item) => AddUpTo(item, _packs[item]);

    /// <summary>Adds as much of a quantity as fits, in whole packs.</summary>
    public void AddUpTo(int item, double quantity)
    {
        double slack = _packs[item] > 0 || Fits(item, quantity) ? Limits.Tie : 0;
        double most = (_firstRoom + slack) / _firstLoads[item];
        most = _secondLoads[item] > 0 ? Math.Min(most, (_secondRoom + slack) / _secondLoads[item]) : most;
        Add(item, _packs[item] is > 0 and var pack
            ? Math.Floor(Math.Min(quantity / pack + Limits.Tie, most / pack)) * pack
            : Math.Min(quantity, most));
    }

    /// <summary>
    /// Adds quantities that fit together, rounded to whole packs by largest remainder: all are rounded down, and then
    /// each in turn is rounded up if the pack fits. Should one not fit, less room is left than that pack needs.
    /// </summary>
    public void AddRounded(ReadOnlySpan<double> quantities)
    {
        int count = 0;
        for (int item = 0; item < Count; item++)
        {
            double before = _quantities[item];
            if (quantities[item] > 0)
            {
                AddUpTo(item, quantities[item]);
            }

            double withheld = quantities[item] - (_quantities[item] - before);
            if (_packs[item] > 0 && withheld / _packs[item] is > Limits.Tie and var remainder)
            {
                (_scratch[count], _order[count++]) = (-remainder, item);
            }
        }

        _scratch.AsSpan(0, count).Sort(_order.AsSpan(0, count));
        foreach (int item in _order.AsSpan(0, count))
        {
            AddPack(item);
        }
    }

    /// <summary>Writes the truck's lines, adds them to the items' balances, and starts an empty truck.</summary>
    public int Depart(Span<TruckLine> lines, Span<double> balances)
    {
        int count = 0;
        for (int item = 0; item < Count; item++)
        {
            if (_quantities[item] > 0)
            {
                lines[count++] = new TruckLine(item, _quantities[item]);
                balances[item] += _quantities[item];
            }
        }

        Unload();
        return count;
    }

    public void Unload()
    {
        Array.Clear(_quantities);
        (_firstRoom, _secondRoom) = (1, 1);
    }

    private bool Fits(int item, double quantity) =>
        quantity * _firstLoads[item] <= _firstRoom + Limits.Tie
        && quantity * _secondLoads[item] <= _secondRoom + Limits.Tie;

    private void Add(int item, double quantity)
    {
        if (quantity > 0 && (_packs[item] > 0 || quantity > _negligible))
        {
            _quantities[item] += quantity;
            _firstRoom -= quantity * _firstLoads[item];
            _secondRoom -= quantity * _secondLoads[item];
        }
    }

    /// <summary>The quantities of <see cref="Fill"/>, not yet rounded. They may overwrite the widths.</summary>
    private void Pour(ReadOnlySpan<double> contents, ReadOnlySpan<double> widths, Span<double> quantities)
    {
        double height = Height(contents, widths, _firstLoads, _firstRoom);
        height = HasTwoLimits ? Math.Min(height, Height(contents, widths, _secondLoads, _secondRoom)) : height;
        for (int item = 0; item < Count; item++)
        {
            double lack = widths[item] * height - contents[item] - _quantities[item];
            quantities[item] = widths[item] > 0 ? Math.Max(0, lack) : 0;
        }
    }

    private double Height(ReadOnlySpan<double> contents, ReadOnlySpan<double> widths, double[] loads, double room)
    {
        for (int item = 0; item < _scratch.Length; item++)
        {
            bool takesPart = item < Count && widths[item] * loads[item] > 0;
            _scratch[item] = takesPart ? (contents[item] + _quantities[item]) * loads[item] : double.PositiveInfinity;
            _moreScratch[item] = takesPart ? widths[item] * loads[item] : 0;
        }

        return WaterFilling.Height(_scratch, _moreScratch, Math.Max(room, 0));
    }
}
