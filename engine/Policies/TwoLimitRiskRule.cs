using System.Runtime.CompilerServices;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Policies;

/// <summary>
/// The risk policy with two limits. The risks of <see cref="RiskRule"/> are summed once for each limit, weighted by
/// what the items take of it, and a truck leaves when either sum is due. It is loaded as with one limit.
/// </summary>
/// <remarks>
/// In a single sum, an item that takes little of that limit could not call a truck, and stock to spare of heavy goods
/// would hide a lack of bulky ones. A limit's sum is due when its excess reaches the room that a cycle's demand leaves
/// under it, which is 0 for the limit that binds on average. For large κ that is the trigger of QS: the demand not yet
/// ordered reaches either limit.
/// </remarks>
internal struct TwoLimitRiskRule : IOrderingRule
{
    private readonly RiskLoader _loader;

    // Each item's excess is in shares of the limit that it uses more of. The weights turn it into shares of each limit.
    private readonly Exposure[] _items;
    private readonly (double First, double Second)[] _weights;
    private readonly double _firstDueAt;
    private readonly double _secondDueAt;
    private double _firstExcess;
    private double _secondExcess;

    public TwoLimitRiskRule(Scenario scenario)
    {
        _items = RiskRule.Exposures(scenario);
        _weights =
        [
            .. from item in scenario.Items
               let share = scenario.ShareOfTruck(item)
               select (item.UnitLoad / scenario.Capacity / share,
                   item.SecondUnitLoad / scenario.SecondCapacity / share ?? 0),
        ];
        _loader = new RiskLoader(scenario, _items);

        double cycle = scenario.MeanCycle();
        (double first, double second) = Sums(item => item.WeightedScale);
        _firstDueAt = 1 - cycle / scenario.FirstCycle() - RiskRule.Tolerance(first);
        _secondDueAt = 1 - cycle / scenario.SecondCycle() - RiskRule.Tolerance(second);

        // The items start one truck above their levels.
        Load(new TruckLine[_items.Length]);
    }

    public readonly bool IsTruckDue => _firstExcess >= _firstDueAt || _secondExcess >= _secondDueAt;

    public readonly double StartingSurplus(int item) => _items[item].Surplus;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size)
    {
        double change = _items.At(item).Move(-size);
        (double first, double second) = _weights.At(item);
        _firstExcess += change * first;
        _secondExcess += change * second;
        return IsTruckDue;
    }

    public int Load(Span<TruckLine> lines)
    {
        int count = _loader.Load(lines, Caller(), out _);
        (_firstExcess, _secondExcess) = Sums(static item => item.Excess);
        return count;
    }

    /// <summary>The item with the most risk under the limit whose sum is further past being due.</summary>
    private readonly int Caller()
    {
        bool isFirst = _firstExcess - _firstDueAt >= _secondExcess - _secondDueAt;
        (int caller, double most) = (0, double.NegativeInfinity);
        for (int item = 0; item < _items.Length; item++)
        {
            double excess = _items[item].Excess * (isFirst ? _weights[item].First : _weights[item].Second);
            (caller, most) = excess > most ? (item, excess) : (caller, most);
        }

        return caller;
    }

    private readonly (double First, double Second) Sums(Func<Exposure, double> term)
    {
        (double first, double second) = (0, 0);
        for (int item = 0; item < _items.Length; item++)
        {
            double value = term(_items[item]);
            first += value * _weights[item].First;
            second += value * _weights[item].Second;
        }

        return (first, second);
    }
}
