namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>
/// Orders by a <see cref="UsualRule"/> in a back-test. It learns each item's mean and standard deviation from the last
/// weeks, and has its trucks loaded by the allocation policy, which tops items up by days of supply.
/// </summary>
internal sealed class TopUpBuyer
{
    /// <summary>The days that it learns from, and those before its first order.</summary>
    private const int Memory = 91, FirstDay = 21;

    /// <summary>
    /// The share of a truck that the items at their reorder points must need, for one to be ordered. If any one item
    /// could call a truck, a lane of slow items would order twice what it sells.
    /// </summary>
    private const double LeastNeed = 0.25;

    private readonly Scenario _trucks;
    private readonly Clock _clock;
    private readonly ReorderPoint _pointOf;
    private readonly HashSet<int> _periodEnds;
    private readonly bool _hasReviews;
    private readonly double[] _positions, _sums, _squares, _rates, _points;
    private readonly List<Dictionary<int, double>> _days = [[]];
    private IReadOnlyList<TruckLine>? _due;

    // The days that have been added to the sums. A total is known only when its period ends.
    private int _known;

    private TopUpBuyer(Scenario trucks, Clock clock, ReorderPoint pointOf, int[] periodEnds)
    {
        (_trucks, _clock, _pointOf, _periodEnds) = (trucks, clock, pointOf, [.. periodEnds]);
        _hasReviews = Reviews.Any(each => each.Get(trucks) is not null);
        double[] Zeros() => new double[trucks.Items.Count];
        (_positions, _sums, _squares, _rates, _points) = (Zeros(), Zeros(), Zeros(), Zeros(), Zeros());
    }

    /// <summary>An item's reorder point, from the mean and standard deviation of its demand on a day.</summary>
    public delegate double ReorderPoint(int item, double mean, double deviation);

    private static Setting<Scenario>[] Reviews => [Setting.ReviewPeriod, Setting.ReviewQuantity, Setting.OrderDays];

    /// <summary>A scenario with a lane's items, trucks and reviews, in which such a buyer orders.</summary>
    /// <param name="lane">A scenario whose levels follow demand.</param>
    /// <param name="name">Of the policy.</param>
    /// <param name="pointOf">The rule.</param>
    /// <param name="periodEnds">Those of a history of totals.</param>
    public static Scenario ScenarioOf(Scenario lane, string name, ReorderPoint pointOf, int[] periodEnds)
    {
        // The history stands in for the demand, and stock is counted from levels of 0.
        Item Bare(Item item) => Setting.OfItem.Where(each => each.IsOfPolicy)
            .Aggregate(item with { SizeMean = 1, Level = 0 }, (so, each) => each.Set(so, null));
        Scenario bare = Setting.OfScenario
            .Where(each => each.Method is not null || (each.IsOfPolicy && !Reviews.Contains(each)))
            .Aggregate(lane, (so, each) => each.Set(so, null)) with
        {
            Items = [.. lane.Items.Select(Bare)],
            LevelMethod = LevelMethod.Given,
            Policy = Policy.Allocation,
        };
        var options = new PolicyOptions { Settings = [.. Reviews.Where(each => each.Get(lane) is not null)] };
        return bare with
        {
            Policy = Policy.Create(name, (_, clock) => new Rule(new(bare, clock, pointOf, periodEnds)), options),
        };
    }

    /// <summary>Ends the days that have passed, and sets the reorder points for the one under way.</summary>
    private void CatchUp()
    {
        int today = (int)(_clock.Now + 1e-9);
        if (today < _days.Count)
        {
            return;
        }

        while (_days.Count <= today)
        {
            for (bool isKnown = _periodEnds.Count == 0 || _periodEnds.Contains(_days.Count);
                isKnown && _known < _days.Count;
                _known++)
            {
                Count(_days[_known], 1);
                Count(_known >= Memory ? _days[_known - Memory] : [], -1);
            }

            _days.Add([]);
        }

        int days = Math.Clamp(_known, 1, Memory);
        for (int item = 0; item < _rates.Length; item++)
        {
            // What is left of a sum whose days have all gone is a rounding error.
            _rates[item] = _sums[item] > 1e-9 * Math.Sqrt(Math.Abs(_squares[item])) + 1e-6 ? _sums[item] / days : 0;
            double variance = _squares[item] / days - _rates[item] * _rates[item];
            _points[item] = _pointOf(item, _rates[item], _rates[item] > 0 ? Math.Sqrt(Math.Max(variance, 0)) : 0);
        }
    }

    private void Count(Dictionary<int, double> day, int sign)
    {
        foreach ((int item, double units) in day)
        {
            (_sums[item], _squares[item]) = (_sums[item] + sign * units, _squares[item] + sign * units * units);
        }
    }

    private bool IsLow(int item) =>
        _rates[item] > 0 ? _positions[item] <= _points[item] : _positions[item] < _points[item];

    /// <summary>The trucks that would bring the low items to their points, and a cycle's demand above.</summary>
    private double Need()
    {
        double ShareOf(int item) => _trucks.ShareOfTruck(_trucks.Items[item]);
        IEnumerable<int> items = Enumerable.Range(0, _rates.Length);
        double trucksADay = items.Sum(item => _rates[item] * ShareOf(item));
        return trucksADay == 0 ? 0 : items.Where(IsLow)
            .Sum(item => (_points[item] - _positions[item] + _rates[item] / trucksADay) * ShareOf(item));
    }

    /// <summary>Finds the truck that is due now, if one is.</summary>
    private void Order()
    {
        _due = null;
        if (_days.Count > FirstDay && Need() >= LeastNeed)
        {
            Item[] items = [.. _trucks.Items.Select((own, i) => own with { SizeMean = _rates[i], Level = _points[i] })];
            _due = Simulator.DueTrucks(_trucks with { Items = items }, _positions).FirstOrDefault();
        }
    }

    private readonly struct Rule(TopUpBuyer buyer) : IOrderingRule
    {
        public bool IsTruckDue => buyer._due is not null;

        public double StartingSurplus(int item) => 0;

        public bool Record(int item, double size)
        {
            buyer.CatchUp();
            buyer._days[^1][item] = buyer._days[^1].GetValueOrDefault(item) + size;
            buyer._positions[item] -= size;
            if (!buyer._hasReviews && buyer.IsLow(item))
            {
                buyer.Order();
            }

            return IsTruckDue;
        }

        public void Review()
        {
            buyer.CatchUp();
            buyer.Order();
        }

        public int Load(Span<TruckLine> lines)
        {
            IReadOnlyList<TruckLine> truck = buyer._due!;
            foreach ((int index, TruckLine line) in truck.Index())
            {
                lines[index] = line;
                buyer._positions[line.ItemIndex] += line.Quantity;
            }

            buyer.Order();
            return truck.Count;
        }
    }
}
