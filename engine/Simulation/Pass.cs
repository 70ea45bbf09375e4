using FullTruckload.Sim.Demand;

namespace FullTruckload.Sim.Simulation;

/// <summary>The time over which a run is measured, from its start up to but not including its end.</summary>
internal readonly record struct Period(double Start, double Length)
{
    public double End => Start + Length;
}

/// <summary>Is told of a truck as it leaves, with the time since the start of the run.</summary>
internal delegate void TruckObserver(double time, ReadOnlySpan<TruckLine> lines);

/// <summary>One policy and one ledger on their way through a demand history.</summary>
internal abstract class Pass<TLedger>
    where TLedger : struct, ILedger
{
    public TruckObserver? OnTruck { get; set; }

    public abstract TLedger Ledger { get; }

    /// <summary>The trucks that left in the measured period.</summary>
    public abstract TruckTotals Trucks { get; }

    /// <summary>Runs to the end of the block. Blocks after the measured period are ignored.</summary>
    public abstract void Consume(DemandBlock block);
}
