namespace FullTruckload.Sim.Demand;

/// <summary>A demand history, given out a block at a time. Every source runs through the same loop.</summary>
internal interface IDemandSource
{
    /// <summary>Gives the next block, which is valid until the next call, or false at the end.</summary>
    bool TryTake(out DemandBlock block);
}
