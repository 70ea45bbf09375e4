namespace FullTruckload.Sim.Experiments.Fitting;

/// <summary>How far apart the different times of a history's demands lie.</summary>
internal sealed class Spacing
{
    private double _last = double.NaN;

    /// <summary>The steps from one time to the next that differs.</summary>
    public long Steps { get; private set; }

    public double Shortest { get; private set; } = double.PositiveInfinity;

    public double Longest { get; private set; }

    /// <summary>The time at which the longest step starts.</summary>
    public double LongestFrom { get; private set; }

    /// <summary>Times must come in order.</summary>
    public void Add(double time)
    {
        double step = time - _last;
        if (step > 0)
        {
            Steps++;
            Shortest = Math.Min(Shortest, step);
            (Longest, LongestFrom) = step > Longest ? (step, _last) : (Longest, LongestFrom);
        }

        _last = time;
    }
}
