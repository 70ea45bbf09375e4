using FullTruckload.Sim.Experiments.Orders;

namespace FullTruckload.Sim.Experiments.Fitting;

/// <summary>All that is kept of one item's demands.</summary>
internal sealed class ItemSample(string name, Periods periods)
{
    /// <summary>Fewer lines say next to nothing of a variance.</summary>
    public const int FewestLines = 5;

    /// <summary>
    /// That of the exponential distribution: demands that come at random, in sizes that vary as much.
    /// </summary>
    public const double DefaultScv = 1;

    /// <summary>
    /// Among a few ordinary lines, one often has half the units. It is seldom this many times their mean.
    /// </summary>
    private const double DominantRatio = 20;

    private RunningMoments _gaps;
    private RunningMoments _sizes;
    private double _lastTime;
    private double _largest;

    public string Name => name;

    public long Lines => _sizes.Count;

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
        _largest = Math.Max(_largest, demand.Quantity);
        Series.Add(slice, demand.Quantity);
    }

    public FittedItem Fit(Window window)
    {
        if (Lines == 0)
        {
            return new FittedItem(name, Lines);
        }

        (double? gapScv, double? sizeScv) = Lines >= FewestLines ? (_gaps.Scv, _sizes.Scv) : (null, null);
        double others = _sizes.Sum - _largest;
        bool isDominated =
            Lines >= FewestLines && _largest > others && _largest >= DominantRatio * others / (Lines - 1);
        return new FittedItem(name, Lines)
        {
            InterarrivalMean = window.Length / Lines,
            InterarrivalScv = Math.Min(gapScv ?? DefaultScv, Setting.InterarrivalScv.Maximum),
            SizeMean = _sizes.Mean,
            SizeScv = Math.Min(sizeScv ?? DefaultScv, Setting.SizeScv.Maximum),
            HasDefault = gapScv is null,
            IsCapped = gapScv > Setting.InterarrivalScv.Maximum || sizeScv > Setting.SizeScv.Maximum,
            DominantSize = isDominated ? _largest : null,
        };
    }
}
