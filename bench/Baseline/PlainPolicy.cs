using FullTruckload.Sim.Model;

namespace FullTruckload.Bench.Baseline;

/// <summary>Both policies for <see cref="PlainBaseline"/>, as the paper describes them.</summary>
internal sealed class PlainPolicy
{
    private readonly bool _isQs;
    private readonly double _capacity;
    private readonly double[] _rates;

    // Inventory position less level.
    private readonly double[] _surplus;
    private readonly double[] _runouts;
    private readonly int[] _order;
    private double _unordered;

    public PlainPolicy(Scenario scenario)
    {
        (_isQs, _capacity) = (scenario.Policy == Policy.Qs, scenario.Capacity);
        _rates = [.. scenario.Items.Select(item => item.DemandRate)];
        _surplus = [.. _rates.Select(rate => _isQs ? 0 : rate * ResolvedScenario.Of(scenario).MeanCycle)];
        (_runouts, _order) = (new double[_rates.Length], new int[_rates.Length]);
    }

    public double Surplus(int item) => _surplus[item];

    public void Record(int item, double size)
    {
        _surplus[item] -= size;
        _unordered += size;
    }

    public bool IsTruckDue(int lastItem) => _isQs ? _unordered >= _capacity : _surplus[lastItem] <= 0;

    public void Load(double[] load, int lastItem)
    {
        _unordered -= _capacity;
        if (_isQs)
        {
            for (int item = 0; item < load.Length; item++)
            {
                load[item] = -_surplus[item];
                _surplus[item] = 0;
            }

            load[lastItem] -= _unordered;
            _surplus[lastItem] = -_unordered;
            return;
        }

        double runout = CommonRunout();
        for (int item = 0; item < load.Length; item++)
        {
            load[item] = Math.Max(0, _rates[item] * runout - _surplus[item]);
            _surplus[item] += load[item];
        }
    }

    /// <summary>Sorts the items by runout time, and raises the shortest together until the truck is full.</summary>
    private double CommonRunout()
    {
        for (int item = 0; item < _order.Length; item++)
        {
            (_order[item], _runouts[item]) = (item, _surplus[item] / _rates[item]);
        }

        Array.Sort(_runouts, _order);
        (double stock, double rate) = (_capacity, 0);
        for (int i = 0; i < _order.Length && (i == 0 || stock > _runouts[i] * rate); i++)
        {
            stock += _surplus[_order[i]];
            rate += _rates[_order[i]];
        }

        return stock / rate;
    }
}
