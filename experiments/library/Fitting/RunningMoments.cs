namespace FullTruckload.Sim.Experiments.Fitting;

/// <summary>The mean and spread of values that come one at a time, by Welford's method.</summary>
internal struct RunningMoments
{
    private double _runningMean;
    private double _squaredDeviations;

    public long Count { get; private set; }

    public double Sum { get; private set; }

    /// <summary>From the sum, which is exact for whole numbers in any order.</summary>
    public readonly double Mean => Sum / Count;

    /// <summary>The sample variance over the squared mean; null without two values and a mean above 0.</summary>
    public readonly double? Scv => Count > 1 && Sum > 0 ? _squaredDeviations / (Count - 1) / (Mean * Mean) : null;

    public void Add(double value)
    {
        Count++;
        Sum += value;
        double deviation = value - _runningMean;
        _runningMean += deviation / Count;
        _squaredDeviations += deviation * (value - _runningMean);
    }
}
