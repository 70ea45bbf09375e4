using FullTruckload.Sim.Experiments.Orders;

namespace FullTruckload.Sim.Experiments.Fitting;

/// <summary>All that is kept of one item's demands.</summary>
internal sealed class ItemSample(string name, Periods periods)
{
    /// <summary>The fewest lines from which a variance is estimated.</summary>
    public const int FewestLines = 5;

    /// <summary>
    /// The scv used when there are too few lines. It is that of the exponential distribution: Poisson arrivals, and
    /// sizes whose standard deviation equals their mean.
    /// </summary>
    public const double DefaultScv = 1;

    private RunningMoments _gaps;
    private RunningMoments _sizes;
    private double _lastTime;
    private OrderDemand _largest;

    public string Name => name;

    public long Lines => _sizes.Count;

    public double Units => _sizes.Sum;

    /// <summary>The line that is a giant beside all the item's others together, if one is.</summary>
    public OrderDemand? Dominant => Lines >= FewestLines
        && _largest.Quantity > Units / 2
        && _largest.Quantity >= GiantSearch.Ratio * (Units - _largest.Quantity) / (Lines - 1) ? _largest : null;

    public DemandSeries Series { get; } = new(periods);

    /// <summary>Whether two of its demands have the same time.</summary>
    public bool HasTies { get; private set; }

    /// <summary>Demands must come in order of time.</summary>
    public void Add(OrderDemand demand, int slice)
    {
        if (Lines > 0)
        {
            _gaps.Add(demand.Time - _lastTime);
            HasTies |= demand.Time == _lastTime;
        }

        _sizes.Add(demand.Quantity);
        _lastTime = demand.Time;
        _largest = demand.Quantity > _largest.Quantity ? demand : _largest;
        Series.Add(slice, demand.Quantity);
    }

    public FittedItem Fit(Window window)
    {
        if (Lines == 0)
        {
            return new FittedItem(name, Lines);
        }

        (double? gapScv, double? sizeScv) = Lines >= FewestLines ? (_gaps.Scv, _sizes.Scv) : (null, null);
        return new FittedItem(name, Lines)
        {
            InterarrivalMean = window.Length / Lines,
            InterarrivalScv = Math.Min(gapScv ?? DefaultScv, Setting.InterarrivalScv.Maximum),
            SizeMean = _sizes.Mean,
            SizeScv = Math.Min(sizeScv ?? DefaultScv, Setting.SizeScv.Maximum),
            HasDefault = gapScv is null,
            IsCapped = gapScv > Setting.InterarrivalScv.Maximum || sizeScv > Setting.SizeScv.Maximum,
            IsDominated = Dominant is not null,
        };
    }
}
