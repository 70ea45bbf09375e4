using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Demand;

/// <summary>The items' demand processes, prepared once for all replications.</summary>
internal sealed class DemandModel
{
    /// <summary>About this many demands make an epoch, so a time is resolved to 2⁻³² of the mean gap or better.</summary>
    private const int EpochDemands = 1 << 20;

    /// <summary>A block of this many demands, sorted and unsorted, fits a first-level cache or nearly.</summary>
    private const int SmallestBlock = 1024;

    /// <summary>Each block visits every item, and this many demands an item pay for the visit.</summary>
    private const int BlockDemandsPerItem = 8;

    /// <param name="items">The items.</param>
    /// <param name="blockDemands">Expected demands in a block. It affects speed, and no result.</param>
    public DemandModel(IReadOnlyList<Item> items, int? blockDemands = null)
    {
        double arrivalRate = items.Sum(item => item.ArrivalRate);
        BlockDemands = blockDemands ?? Math.Clamp(items.Count * BlockDemandsPerItem, SmallestBlock, EpochDemands);
        BlockLength = BlockDemands / arrivalRate;

        // A power of two, so that subtracting it from a later time is exact.
        EpochLength = Math.ScaleB(1, Math.ILogB(EpochDemands / arrivalRate));
        Processes = [.. items.Select(item => new DemandProcess(item))];
    }

    public DemandProcess[] Processes { get; }

    public int BlockDemands { get; }

    /// <summary>The time that a block covers, unless its epoch or the run ends first.</summary>
    public double BlockLength { get; }

    public double EpochLength { get; }
}

/// <summary>One item's compound renewal process. Draw j is the size of its demand j, and the gap that follows it.</summary>
internal readonly struct DemandProcess
{
    private readonly Sampler _gaps;
    private readonly Sampler _sizes;
    private readonly Sampler _spanningGap;
    private readonly ulong _gapKey;
    private readonly ulong _sizeKey;
    private readonly ulong _startKey;

    public DemandProcess(Item item)
    {
        var gaps = MixedErlang.Fit(item.InterarrivalMean, item.InterarrivalScv);
        ArrivalRate = item.ArrivalRate;
        _gaps = Sampler.For(gaps);
        _spanningGap = Sampler.ForLengthBiased(gaps);
        _sizes = Sampler.For(MixedErlang.Fit(item.SizeMean, item.SizeScv));
        _gapKey = RandomStream.Hash(item.Name, "gaps");
        _sizeKey = RandomStream.Hash(item.Name, "sizes");
        _startKey = RandomStream.Hash(item.Name, "start");
    }

    public double ArrivalRate { get; }

    /// <summary>Time 0 lies at a uniform point of a length-biased gap, which makes the process stationary from the start.</summary>
    public double FirstArrival(Trial trial)
    {
        if (ArrivalRate == 0)
        {
            return double.PositiveInfinity;
        }

        RandomStream stream = trial.Stream(_startKey);
        Span<double> gap = stackalloc double[Sampler.Batch];
        _spanningGap.Fill(stream.Branch(1), 0, gap);
        return stream.Uniform(0) * gap[0];
    }

    public void Draw(Trial trial, long first, Span<double> gaps, Span<double> sizes)
    {
        _gaps.Fill(trial.Stream(_gapKey), first, gaps);
        _sizes.Fill(trial.Stream(_sizeKey), first, sizes);
    }
}
