using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Replay;

/// <summary>A recorded history as a source of demand. It holds one block, however long the history.</summary>
/// <remarks>
/// A history is one epoch. Its times come from a calendar, so restarting the clock would add no precision.
/// </remarks>
/// <param name="history">Demands in order of time. Those with equal times are served in the order given.</param>
internal sealed class RecordedSource(IEnumerator<RecordedDemand> history) : IDemandSource
{
    private readonly DemandEvent[] _block = new DemandEvent[512];
    private bool _hasNext = history.MoveNext();
    private double _origin;
    private double _until;
    private double _end;
    private bool _isDone;

    private bool HasNext => _hasNext && history.Current.Time < _until;

    /// <summary>Goes on with the demands before a time, and gives their times from an origin.</summary>
    /// <param name="origin">In the history's time.</param>
    /// <param name="until">Likewise.</param>
    /// <param name="end">Where the last block ends, from the origin.</param>
    public RecordedSource Stretch(double origin, double until, double end)
    {
        (_origin, _until, _end, _isDone) = (origin, until, end, false);
        return this;
    }

    public bool TryTake(out DemandBlock block)
    {
        int count = 0;
        for (; HasNext && count < _block.Length; _hasNext = history.MoveNext())
        {
            (double time, int item, double size) = history.Current;
            _block[count++] = new DemandEvent(time - _origin, size, item);
        }

        double end = HasNext ? history.Current.Time - _origin : _end;
        block = new DemandBlock(_block.AsSpan(0, count), end, endsEpoch: false);
        bool isBlock = !_isDone;
        _isDone = !HasNext;
        return isBlock;
    }

    /// <summary>
    /// Each item's total of a period as equal demands at noon of its days. With no periods, as it is.
    /// </summary>
    public static IEnumerable<RecordedDemand> Spread(IEnumerable<RecordedDemand> history, IReadOnlyList<int> ends)
    {
        return ends.Count == 0 ? history : ByPeriod();

        IEnumerable<RecordedDemand> ByPeriod()
        {
            using IEnumerator<RecordedDemand> demands = history.GetEnumerator();
            bool hasNext = demands.MoveNext();
            foreach ((int start, int end) in ends.Prepend(0).Zip(ends))
            {
                OrderedDictionary<int, double> totals = [];
                for (; hasNext && demands.Current.Time < end; hasNext = demands.MoveNext())
                {
                    (_, int item, double size) = demands.Current;
                    totals[item] = totals.GetValueOrDefault(item) + size;
                }

                foreach (int day in Enumerable.Range(start, end - start))
                {
                    foreach ((int item, double total) in totals)
                    {
                        yield return new RecordedDemand(day + 0.5, item, total / (end - start));
                    }
                }
            }
        }
    }

    /// <summary>The loop trusts its demands, down to leaving their items' indices unchecked.</summary>
    public static IEnumerable<RecordedDemand> Checked(
        IEnumerable<RecordedDemand> history, IReadOnlyList<Scenario> scenarios, double length)
    {
        double[] shareOfTruck =
            [.. scenarios[0].Items.Select((_, i) => scenarios.Max(each => each.ShareOfTruck(each.Items[i])))];
        (long number, double before) = (0, 0);
        foreach (RecordedDemand demand in history)
        {
            (double time, int item, double size) = demand;
            string? fault = demand switch
            {
                _ when !(time >= before) => "is out of order: times start at 0 and never fall",
                _ when !(time < length) => "is not before the end of the history",
                _ when (uint)item >= shareOfTruck.Length => "is for an item that the scenarios lack",
                _ when !(size > 0) => "has no size above 0",
                _ when size * shareOfTruck[item] > Limits.TrucksPerRecordedDemand =>
                    $"would fill more than the limit of {Wording.Number(Limits.TrucksPerRecordedDemand)} trucks",
                _ => null,
            };
            (number, before) = (number + 1, time);
            yield return fault is null
                ? demand
                : throw new ArgumentException($"Demand number {number} {fault}.", nameof(history));
        }
    }
}
