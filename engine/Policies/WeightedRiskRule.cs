using System.Runtime.CompilerServices;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The risk policy with unit loads, a second limit or packs. The risks of <see cref="RiskRule{TFilling}"/> are summed
/// once for each limit, weighted by what the items take of it, and a truck leaves when either sum is due.
/// </summary>
/// <remarks>
/// In a single sum, an item that takes little of that limit could not call a truck, and stock to spare of heavy goods
/// would hide a lack of bulky ones. A limit's sum is due when its excess reaches the room that a cycle's demand leaves
/// under it, which is 0 for the limit that binds on average. For large κ that is the trigger of QS: the demand not yet
/// ordered reaches either limit.
/// </remarks>
internal struct WeightedRiskRule : IOrderingRule
{
    private readonly ItemRisks _risks;
    private readonly Truck _truck;
    private readonly TruckWaterFilling _filling;
    private readonly double[] _contents;
    private readonly double[] _tried;

    // θ in shares of each limit.
    private readonly double[] _firstWeights;
    private readonly double[] _secondWeights;
    private readonly (double First, double Second) _totalWeight;
    private readonly double _firstDueAt;
    private readonly double _secondDueAt;
    private double _firstExcess;
    private double _secondExcess;

    /// <summary>Starts the items one truck above their levels.</summary>
    public WeightedRiskRule(ResolvedScenario scenario)
    {
        _risks = new ItemRisks(scenario);
        _truck = new Truck(scenario);
        _contents = _risks.AtLevels();
        _filling = new TruckWaterFilling(_truck, _risks.Scales);
        _firstWeights = [.. _risks.Scales.Zip(_truck.FirstLoads, (scale, load) => scale * load)];
        _secondWeights = [.. _risks.Scales.Zip(_truck.SecondLoads, (scale, load) => scale * load)];
        (_tried, _totalWeight) = (new double[_contents.Length], (_firstWeights.Sum(), _secondWeights.Sum()));

        double cycle = scenario.MeanCycle;
        _firstDueAt = 1 - cycle / scenario.FirstCycle - ItemRisks.Tolerance(_totalWeight.First);
        _secondDueAt = 1 - cycle / scenario.SecondCycle - ItemRisks.Tolerance(_totalWeight.Second);
        Load(new TruckLine[scenario.Items.Count]);
    }

    public readonly bool IsTruckDue => _firstExcess >= _firstDueAt || _secondExcess >= _secondDueAt;

    public readonly Trigger Trigger => Trigger.Total(Wait((_firstExcess, _secondExcess)));

    public readonly double StartingSurplus(int item) => _risks.Surplus(item, _contents[item]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        double change = _risks.Update(item, _contents.At(item) -= size);
        _firstExcess += change * _firstWeights.At(item);
        _secondExcess += change * _secondWeights.At(item);
        return IsTruckDue;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RecordTotals(ReadOnlySpan<double> totals) =>
        (_firstExcess, _secondExcess) = ExcessAfter(totals, _contents, _risks.Growths);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly double WaitAfter(ReadOnlySpan<double> totals) => Wait(ExcessAfter(totals, _tried, _tried));

    public readonly void Review()
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(Span<TruckLine> lines)
    {
        if (Caller() is { } caller)
        {
            _truck.AddPack(caller);
        }

        _filling.Fill(_contents);
        int count = _truck.Depart(lines, _contents);
        _risks.Update(lines[..count], _contents);

        // Summed afresh, so that rounding cannot build up.
        (_firstExcess, _secondExcess) = ExcessOf(_risks.Growths);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double Wait((double First, double Second) excess) => _truck.TimeToFill(
        ItemRisks.Room(excess.First, _firstDueAt, _totalWeight.First),
        ItemRisks.Room(excess.Second, _secondDueAt, _totalWeight.Second));

    /// <summary>Also writes the contents and the growths that the totals leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly (double, double) ExcessAfter(ReadOnlySpan<double> totals, double[] contents, double[] growths)
    {
        VectorArray.Add(_contents, totals, -1, contents);
        _risks.GrowthsAt(contents, growths);
        return ExcessOf(growths);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly (double, double) ExcessOf(double[] growths) =>
        (VectorArray.Dot(growths, _firstWeights), _truck.HasTwoLimits ? VectorArray.Dot(growths, _secondWeights) : 0);

    /// <summary>
    /// Of the items below their levels, the one with the most risk under the limit whose sum is further past being due.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly int? Caller()
    {
        bool isFirst = !_truck.HasTwoLimits || _firstExcess - _firstDueAt >= _secondExcess - _secondDueAt;
        (double[] growths, double[] weights) = (_risks.Growths, isFirst ? _firstWeights : _secondWeights);
        (int caller, double most) = (0, 0);
        for (int item = 0; item < growths.Length; item++)
        {
            if (growths[item] * weights.At(item) > most)
            {
                (caller, most) = (item, growths[item] * weights[item]);
            }
        }

        return most > 0 ? caller : null;
    }
}
