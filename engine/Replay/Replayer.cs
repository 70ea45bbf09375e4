using System.Diagnostics;
using FullTruckload.Sim.Demand;

namespace FullTruckload.Sim.Replay;

/// <summary>
/// A source of demand blocks that is given its demands, one at a time, and feeds them to any number of passes. It
/// holds one block, however long the history.
/// </summary>
/// <remarks>
/// A history is one epoch. Its times come from a calendar, so restarting the clock would add no precision.
/// </remarks>
internal sealed class Replayer(IReadOnlyList<ReplayPass> passes, int blockLength = 4096)
{
    /// <summary>One demand that fills more trucks is a wrong unit or a misread cell, and might never end.</summary>
    public const double MostTrucksPerDemand = 1e6;

    private readonly DemandEvent[] _block = new DemandEvent[blockLength];
    private int _count;

    /// <summary>Adds the next demand. Those with equal times are served in the order in which they are added.</summary>
    public void Add(double time, int item, double size)
    {
        Debug.Assert(size > 0 && time >= (_count > 0 ? _block[_count - 1].Time : 0), "Demands come in order of time.");
        if (_count == _block.Length)
        {
            Flush(end: time);
        }

        _block[_count++] = new DemandEvent(time, size, item);
    }

    /// <summary>Runs each pass to the end of its period, and returns what it measured.</summary>
    public ReplayResult[] Finish()
    {
        Flush(end: passes.Max(pass => pass.End));
        return [.. passes.Select(pass => pass.Result())];
    }

    private void Flush(double end)
    {
        foreach (ReplayPass pass in passes)
        {
            pass.Consume(new DemandBlock(_block.AsSpan(0, _count), end, endsEpoch: false));
        }

        _count = 0;
    }
}
