using FullTruckload.Sim.Model;

namespace FullTruckload.Bench.Baseline;

/// <summary>
/// The yardstick: the model in ordinary C#, as a good engineer would first write it. A seeded Random, Math.Log, a
/// PriorityQueue with one pending arrival for each item, and arrays. It collects every measure that the engine does.
/// </summary>
internal sealed class PlainBaseline
{
    private readonly Scenario _scenario;
    private readonly int _count;
    private readonly Random _random;
    private readonly MixedErlang[] _gaps;
    private readonly MixedErlang[] _sizes;
    private readonly PlainPolicy _policy;
    private readonly Queue<(double Arrival, double[] Load)> _road = new();
    private readonly Stack<double[]> _spareLoads = new();
    private readonly Stock[] _stock;
    private double _lastTruck;

    public PlainBaseline(Scenario scenario, int seed)
    {
        (_scenario, _count, _random) = (scenario, scenario.Items.Count, new Random(seed));
        _gaps = [.. scenario.Items.Select(item => MixedErlang.Fit(item.InterarrivalMean, item.InterarrivalScv))];
        _sizes = [.. scenario.Items.Select(item => MixedErlang.Fit(item.SizeMean, item.SizeScv))];
        _policy = new PlainPolicy(scenario);
        _stock =
        [
            .. scenario.Items.Select(
                (item, i) => new Stock { Net = item.Level.GetValueOrDefault() + _policy.Surplus(i) }),
        ];
    }

    public (long Count, long Lines, double Cycles, double SquaredCycles, double Units) Trucks { get; private set; }

    /// <summary>Runs once, with no warm-up, and returns the overall fill rate and the total mean stock.</summary>
    public (double FillRate, double TotalStock) Run(double demands)
    {
        var arrivals = new PriorityQueue<int, double>(_count);
        for (int item = 0; item < _count; item++)
        {
            arrivals.Enqueue(item, Draw(_gaps[item]));
        }

        double end = demands / ResolvedScenario.Of(_scenario).ArrivalRate;
        while (arrivals.TryPeek(out int item, out double time) && time < end)
        {
            arrivals.DequeueEnqueue(item, time + Draw(_gaps[item]));
            DeliverUntil(time);
            double size = Draw(_sizes[item]);
            _stock[item].Serve(time, size);
            _policy.Record(item, size);
            while (_policy.IsTruckDue(item))
            {
                SendTruck(time, item);
            }
        }

        DeliverUntil(end);
        for (int item = 0; item < _count; item++)
        {
            _stock[item].Change(end, 0);
        }

        double fillRate = _stock.Sum(each => each.Served) / _stock.Sum(each => each.Demanded);
        return (fillRate, _stock.Sum(each => each.StockArea) / end);
    }

    private double Draw(in MixedErlang distribution)
    {
        if (distribution.Scv == 1)
        {
            return -distribution.Mean * Math.Log(1 - _random.NextDouble());
        }

        ErlangPhase phase = _random.NextDouble() < distribution.First.Weight ? distribution.First : distribution.Second;
        double product = 1;
        for (int i = 0; i < phase.Shape; i++)
        {
            product *= 1 - _random.NextDouble();
        }

        return -Math.Log(product) / phase.Rate;
    }

    private void SendTruck(double time, int item)
    {
        double[] load = _spareLoads.TryPop(out double[]? spare) ? spare : new double[_count];
        _policy.Load(load, item);
        _road.Enqueue((time + _scenario.LeadTime, load));

        (long count, long lines, double cycles, double squares, double units) = Trucks;
        foreach (double quantity in load)
        {
            lines += quantity > 0 ? 1 : 0;
            units += quantity;
        }

        double cycle = time - _lastTruck;
        Trucks = (count + 1, lines, cycles + cycle, squares + cycle * cycle, units);
        _lastTruck = time;
    }

    private void DeliverUntil(double time)
    {
        while (_road.TryPeek(out var truck) && truck.Arrival <= time)
        {
            for (int item = 0; item < _count; item++)
            {
                _stock[item].Change(truck.Arrival, truck.Load[item]);
            }

            _spareLoads.Push(_road.Dequeue().Load);
        }
    }

    private struct Stock
    {
        public double Net;
        public double Since;
        public double StockArea;
        public double BackorderArea;
        public double Demanded;
        public double Served;
        public long Lines;
        public long LinesServed;

        public void Serve(double time, double size)
        {
            Demanded += size;
            Lines++;
            if (Net >= size)
            {
                Served += size;
                LinesServed++;
            }
            else if (Net > 0)
            {
                Served += Net;
            }

            Change(time, -size);
        }

        public void Change(double time, double quantity)
        {
            if (Net > 0)
            {
                StockArea += Net * (time - Since);
            }
            else
            {
                BackorderArea -= Net * (time - Since);
            }

            Since = time;
            Net += quantity;
        }
    }
}
