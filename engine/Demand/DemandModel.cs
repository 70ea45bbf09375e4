using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Demand;

/// <summary>The items' demand processes, prepared once for all replications.</summary>
internal sealed class DemandModel
{
    /// <summary>
    /// About this many demands make an epoch, so a time is resolved to 2⁻³² of the mean gap or better.
    /// </summary>
    private const int EpochDemands = 1 << 20;

    /// <summary>
    /// A window visits every item, at the cost of a mispredicted branch, so it should have many demands for each. Past
    /// the second-level cache, though, a longer window loses more than it gains.
    /// </summary>
    private const int WindowDemandsPerItem = 128;
    public const int WindowDemandsInCache = 1 << 14;
    private const int FewestWindowDemandsPerItem = 8;

    /// <summary>In a sweep a demand costs less, and an item's visit more.</summary>
    private const int SweptDemandsPerItem = 512;
    private const int FewestSweptDemandsPerItem = 32;

    /// <param name="items">The items.</param>
    /// <param name="windowDemands">Expected demands in a window. With steady demand it affects only speed.</param>
    public DemandModel(IReadOnlyList<Item> items, int? windowDemands = null)
    {
        int inCache = Math.Clamp(items.Count * WindowDemandsPerItem, 1024, WindowDemandsInCache);
        windowDemands ??= Math.Clamp(items.Count * FewestWindowDemandsPerItem, inCache, EpochDemands);
        ArrivalRate = items.Sum(item => item.ArrivalRate);
        WindowLength = Math.Min(windowDemands.Value / ArrivalRate, items.Min(Drift.Step));
        Drifts = items.Any(item => item.Drifts);
        HasZeroSizes = items.Any(item => item.Sizes.HasZero);
        int sweptInCache = Math.Clamp(items.Count * SweptDemandsPerItem, 2048, WindowDemandsInCache);
        double sweepLength = Math.Max(items.Count * FewestSweptDemandsPerItem, sweptInCache) / ArrivalRate;
        SweepSteps = Drifts ? (int)Math.Clamp(sweepLength / WindowLength, 1, ItemClocks.MostSteps) : 1;
        SweepStepLength = Drifts ? WindowLength : sweepLength;
        (Clocks, ClockOf) = Drifts ? Drift.ShareClocks(items) : ([], []);

        // A power of two, so that subtracting it from a later time is exact.
        EpochLength = Math.ScaleB(1, Math.ILogB(EpochDemands / ArrivalRate));

        Dictionary<Distribution, Sampler> samplers = [];
        Sampler SamplerOf(Distribution shape) =>
            samplers.TryGetValue(shape, out Sampler? known) ? known : samplers[shape] = shape.NewSampler();
        Processes =
        [
            .. items.Select(item =>
                new DemandProcess(item, (MixedErlangSampler)SamplerOf(item.Gaps.Shape), SamplerOf(item.Sizes.Shape))),
        ];
    }

    public DemandProcess[] Processes { get; }

    /// <summary>Whether any rate changes over time. A window is then a step of <see cref="Drift"/>.</summary>
    public bool Drifts { get; }

    /// <summary>Whether any size can be 0.</summary>
    public bool HasZeroSizes { get; }

    /// <summary>Demands per unit of time, all items together.</summary>
    public double ArrivalRate { get; }

    /// <summary>The time that a window covers, unless its epoch or the run ends first.</summary>
    public double WindowLength { get; }

    /// <summary>
    /// A window of <see cref="DemandRuns"/> has this many steps. Sums restart in each window, so it affects rounding.
    /// </summary>
    public int SweepSteps { get; }

    public double SweepStepLength { get; }

    /// <summary>For each clock of drifting demand: an item on it, and the steady rate of all its items.</summary>
    public (Item Item, double ArrivalRate)[] Clocks { get; }

    /// <summary>Where rates drift, the index of each item's clock.</summary>
    public int[] ClockOf { get; }

    public double EpochLength { get; }
}
