using MathNet.Numerics.Distributions;

namespace FullTruckload.Tests.PlainReference;

/// <summary>
/// One item under QS where all demand is Poisson and of one unit. The total not yet ordered is uniform on 0 … Q − 1,
/// the item's part of it is binomial, and its shortfall is that plus its Poisson demand in a lead time.
/// </summary>
internal sealed class ExactQs
{
    private readonly double[] _shortfall;

    public ExactQs(Scenario scenario, int item)
    {
        int capacity = (int)scenario.Capacity;
        double rate = 1 / scenario.Items[item].InterarrivalMean;
        double share = rate / scenario.Items.Sum(other => 1 / other.InterarrivalMean);
        double onRoad = rate * scenario.LeadTime;
        int mostOnRoad = onRoad > 0 ? (int)(onRoad + 10 * Math.Sqrt(onRoad) + 20) : 0;
        _shortfall = new double[capacity + mostOnRoad];
        for (int own = 0; own < capacity; own++)
        {
            double chance = Enumerable.Range(own, capacity - own).Sum(total => Binomial.PMF(share, total, own));
            for (int ordered = 0; ordered <= mostOnRoad; ordered++)
            {
                _shortfall[own + ordered] += chance / capacity * (onRoad > 0 ? Poisson.PMF(onRoad, ordered) : 1);
            }
        }
    }

    public double FillRate(double level) => Mean(shortfall => Math.Clamp(level - shortfall, 0, 1));

    public double MeanStock(double level) => Mean(shortfall => Math.Max(level - shortfall, 0));

    public double MeanBackorders(double level) => Mean(shortfall => Math.Max(shortfall - level, 0));

    private double Mean(Func<int, double> of) => _shortfall.Select((chance, shortfall) => chance * of(shortfall)).Sum();
}
