namespace FullTruckload.Sim.Demand;

/// <summary>One demand. Its time counts from the start of the current epoch.</summary>
internal readonly record struct DemandEvent(double Time, double Size, int Item);

/// <summary>The next stretch of a demand history, in order of time.</summary>
/// <param name="demands">Every demand since the previous block, up to <paramref name="end"/>.</param>
/// <param name="end">No later block has a demand before this time.</param>
/// <param name="endsEpoch">
/// Whether later times count from <paramref name="end"/>. Restarting the clock keeps its precision however long the
/// run.
/// </param>
internal readonly ref struct DemandBlock(ReadOnlySpan<DemandEvent> demands, double end, bool endsEpoch)
{
    public ReadOnlySpan<DemandEvent> Demands { get; } = demands;

    /// <summary>
    /// The demands that were drawn for it, those of size 0 too. <see cref="DemandRuns"/> gives only this count, and
    /// holds the demands itself.
    /// </summary>
    public int Count { get; init; } = demands.Length;

    /// <summary>Whether <see cref="Demands"/> may hold some of size 0.</summary>
    public bool HasZeros { get; init; }

    public double End => end;

    public bool EndsEpoch => endsEpoch;
}
