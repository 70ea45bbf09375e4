using MathNet.Numerics;

namespace FullTruckload.Tests.PlainReference;

/// <summary>
/// The yardstick for following levels that docs/measurements.md describes, with a plain simulator of QS.
/// </summary>
internal sealed class SimpleRule(int items, double capacity, double leadTime, double target)
{
    private const int Start = 28;

    private readonly (double Recent, double Usual, double Squares, double Solved)[] _sums =
        new (double, double, double, double)[items];
    private readonly double[] _levels = new double[items];
    private readonly double[] _net = new double[items];
    private readonly double[] _positions = new double[items];
    private readonly Queue<(double Arrival, double[] Load)> _road = new();
    private double _recentDays, _usualDays, _recentUnits, _correction, _shortfall, _onHand, _area, _now;

    /// <summary>E(X − x)⁺ for a gamma X of scale 1.</summary>
    public static double Loss(double shape, double x) => shape * Above(shape + 1, x) - x * Above(shape, x);

    public (double FillRate, double Stock, double MeanOfFillRates) Run(RecordedDemand[] history, int first, int days)
    {
        ILookup<int, RecordedDemand> byDay = history.ToLookup(line => (int)line.Time);
        (double[] units, double[] missed) = (new double[items], new double[items]);
        for (int day = 0; day < days; day++)
        {
            if (day == Start)
            {
                _road.Clear();
                _levels.CopyTo(_net, 0);
                _levels.CopyTo(_positions, 0);
                _onHand = _net.Sum();
            }

            _area = day == first ? 0 : _area;
            _shortfall = Enumerable.Range(0, items).Sum(Shortfall);
            Send();
            (double[] today, double missedToday) = (new double[items], 0);
            foreach ((double time, int item, double size) in byDay[day])
            {
                Advance(time);
                double lack = size - Math.Clamp(_net[item], 0, size);
                (today[item], missedToday) = (today[item] + size, missedToday + lack);
                (units[item], missed[item]) = day >= first ? (units[item] + size, missed[item] + lack) : (0, 0);
                Change(item, -size);
                _shortfall -= Shortfall(item);
                _positions[item] -= size;
                _shortfall += Shortfall(item);
                Send();
            }

            Advance(day + 1);
            Learn(day + 1, today, missedToday);
        }

        double mean = units.Zip(missed).Where(each => each.First > 0).Average(each => 1 - each.Second / each.First);
        return (1 - missed.Sum() / units.Sum(), _area / (days - first), mean);
    }

    private static double Above(double shape, double x) => SpecialFunctions.GammaUpperRegularized(shape, x);

    private double Shortfall(int item) => Math.Max(_levels[item] - _positions[item], 0);

    private void Change(int item, double by) => _onHand += -Math.Max(_net[item], 0) + Math.Max(_net[item] += by, 0);

    private void Advance(double time)
    {
        while (_road.TryPeek(out var truck) && truck.Arrival <= time + 1e-9)
        {
            (_area, _now) = (_area + _onHand * (truck.Arrival - _now), truck.Arrival);
            foreach ((int item, double load) in _road.Dequeue().Load.Index())
            {
                Change(item, load);
            }
        }

        (_area, _now) = (_area + _onHand * (time - _now), time);
    }

    private void Send()
    {
        for (; _shortfall >= capacity * (1 - 1e-9); _shortfall -= capacity)
        {
            double[] load = [.. Enumerable.Range(0, items).Select(item => Shortfall(item) * capacity / _shortfall)];
            _positions.Zip(load, (position, more) => position + more).ToArray().CopyTo(_positions, 0);
            _road.Enqueue((_now + leadTime, load));
        }
    }

    private void Learn(int day, double[] today, double missed)
    {
        (double recent, double usual) = (Math.Pow(0.5, 1.0 / 14), Math.Pow(0.5, 1.0 / 224));
        for (int item = 0; item < items; item++)
        {
            ref var sums = ref _sums[item];
            double mean = sums.Usual / _usualDays;
            double units = sums.Usual > 0 && day > 7
                ? Math.Min(today[item], mean + 10 * Math.Max(Math.Sqrt(Variance(item)), mean))
                : today[item];
            sums = (sums.Recent * recent + units, sums.Usual * usual + units, sums.Squares * usual + units * units,
                sums.Solved);
        }

        (_recentDays, _usualDays) = (_recentDays * recent + 1, _usualDays * usual + 1);
        _recentUnits = _recentUnits * recent + today.Sum();
        _correction += day > Start
            ? Math.Min((missed - (1 - target) * today.Sum()) / (7 * _recentUnits / _recentDays), 0.15) : 0;
        double cycle = capacity * _recentDays / _sums.Sum(sums => sums.Recent);
        for (int item = 0; item < items && day >= Start; item++)
        {
            _levels[item] = _sums[item].Recent > 0 ? Solve(item, cycle) * Math.Exp(_correction) : 0;
        }
    }

    private double Variance(int item) =>
        Math.Max(_sums[item].Squares / _usualDays - Math.Pow(_sums[item].Usual / _usualDays, 2), 1e-9);

    /// <summary>Newton's method on the logarithm of the units missed in a cycle, from yesterday's level.</summary>
    private double Solve(int item, double cycle)
    {
        double scale = Variance(item) * _usualDays / _sums[item].Usual;
        double shape = _sums[item].Recent / _recentDays / scale;
        (double near, double far) = (shape * leadTime, shape * (leadTime + cycle));
        double x = _sums[item].Solved > 0 ? _sums[item].Solved / scale : far;
        for (double step = x, round = 0; Math.Abs(step) > 1e-3 * x && round < 40; round++, x += step)
        {
            (double missed, double slope) = (Loss(far, x) - Loss(near, x), Above(far, x) - Above(near, x));
            step = missed > 0 && slope > 0 ? Math.Log(missed / ((1 - target) * shape * cycle)) * missed / slope : -x;
            step = Math.Clamp(step, -x / 2, x + 1);
        }

        return _sums[item].Solved = x * scale;
    }
}
