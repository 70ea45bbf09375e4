using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Demand;

/// <summary>
/// One item's compound renewal process. Draw j is the size of its demand j, and the gap that follows it.
/// </summary>
internal readonly struct DemandProcess(Item item, MixedErlangSampler gaps, Sampler sizes)
{
    private readonly MixedErlangSampler _spanningGap = gaps.LengthBiased();
    private readonly ulong _gapKey = RandomStream.Hash(item.Name, "gaps");
    private readonly ulong _sizeKey = RandomStream.Hash(item.Name, "sizes");
    private readonly ulong _startKey = RandomStream.Hash(item.Name, "start");

    public double ArrivalRate => item.ArrivalRate;

    public Variable Gaps(Trial trial) => new(gaps, trial.Stream(_gapKey), item.Gaps.Unit);

    public Variable Sizes(Trial trial) => new(sizes, trial.Stream(_sizeKey), item.Sizes.Unit);

    /// <summary>
    /// Unless demand starts at zero, time 0 lies at a uniform point of a length-biased gap. That makes the process
    /// stationary from the start.
    /// </summary>
    public double FirstArrival(Trial trial) => item.HasDemand ? GapAtTheStart(trial).Left : double.PositiveInfinity;

    /// <summary>The time from the last demand before the run until time 0.</summary>
    public double StartingAge(Trial trial) => GapAtTheStart(trial).Age;

    private (double Age, double Left) GapAtTheStart(Trial trial)
    {
        if (item.DemandStart == DemandStart.Zero)
        {
            return (0, 0);
        }

        RandomStream stream = trial.Stream(_startKey);
        Span<float> gap = stackalloc float[Sampler.Batch];
        _spanningGap.Fill(stream.Branch(1), 0, gap);
        double rest = stream.Uniform(0) * gap[0] * item.InterarrivalMean;
        return (gap[0] * item.InterarrivalMean - rest, rest);
    }
}

/// <summary>A sequence of draws: each is a draw from the sampler, times the unit.</summary>
internal readonly record struct Variable(Sampler Sampler, RandomStream Stream, double Unit)
{
    public void Fill(long first, Span<float> units) => Sampler.Fill(Stream, first, units);
}
