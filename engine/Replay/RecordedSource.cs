using FullTruckload.Sim.Demand;

namespace FullTruckload.Sim.Replay;

/// <summary>A recorded history as a source of demand. It holds one block, however long the history.</summary>
/// <remarks>
/// A history is one epoch. Its times come from a calendar, so restarting the clock would add no precision.
/// </remarks>
/// <param name="history">Demands in order of time. Those with equal times are served in the order given.</param>
/// <param name="end">Where the last block ends.</param>
internal sealed class RecordedSource(IEnumerator<RecordedDemand> history, double end) : IDemandSource
{
    private readonly DemandEvent[] _block = new DemandEvent[512];
    private bool _hasNext = history.MoveNext();
    private bool _isDone;

    public bool TryTake(out DemandBlock block)
    {
        int count = 0;
        for (; _hasNext && count < _block.Length; _hasNext = history.MoveNext())
        {
            (double time, int item, double size) = history.Current;
            _block[count++] = new DemandEvent(time, size, item);
        }

        block = new DemandBlock(_block.AsSpan(0, count), _hasNext ? history.Current.Time : end, endsEpoch: false);
        bool isBlock = !_isDone;
        _isDone = !_hasNext;
        return isBlock;
    }
}
