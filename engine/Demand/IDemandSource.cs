using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Demand;

/// <summary>A demand history, given out a block at a time. Every source runs through the same loop.</summary>
internal interface IDemandSource
{
    /// <summary>Gives the next block, which is valid until the next call, or false at the end.</summary>
    bool TryTake(out DemandBlock block);
}

/// <summary>A source that draws its demands, and is used for one history after another.</summary>
internal interface IGeneratedDemand : IDemandSource
{
    /// <summary>Begins a history that lasts until <paramref name="horizon"/>.</summary>
    void Start(DemandModel model, Trial trial, double horizon);
}
