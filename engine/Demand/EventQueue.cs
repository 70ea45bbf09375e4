using System.Runtime.CompilerServices;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Demand;

/// <summary>
/// Turns the items' renewal processes into blocks of demands in order of time. Each item has one pending arrival. The
/// queue works a window of time at once: every item runs forward to its end, and <see cref="TimeSorter"/> merges them.
/// </summary>
/// <remarks>The buffers are kept from one replication to the next, and none grows with the length of the run.</remarks>
/// <param name="sorter">One that it shares with other queues, if each uses up a window before the next opens.</param>
internal sealed class EventQueue(TimeSorter? sorter = null) : IGeneratedDemand
{
    /// <summary>A block stays in the first-level cache while the passes take turns on it.</summary>
    private const int BlockDemands = 512;

    private readonly Timeline _timeline = new();
    private readonly TimeSorter _sorter = sorter ?? new();
    private double _arrivalRate;
    private int _handedOut;
    private bool _isWindowOpen;
    private bool _hasZeroSizes;

    /// <summary>
    /// Whether demands of size 0 stay in the blocks, for a ledger that must know when each gap began.
    /// </summary>
    public bool KeepsZeros { get; set; }

    public void Start(DemandModel model, Trial trial, double horizon)
    {
        _timeline.Start(model, trial, horizon, model.WindowLength);
        _isWindowOpen = false;
        (_arrivalRate, _hasZeroSizes) = (model.ArrivalRate, model.HasZeroSizes);
    }

    public bool TryTake(out DemandBlock block)
    {
        if (!_isWindowOpen && !TryOpenWindow())
        {
            block = default;
            return false;
        }

        Span<DemandEvent> left = _sorter.Sorted[_handedOut..];
        Span<DemandEvent> demands = left[..Math.Min(left.Length, BlockDemands)];
        _handedOut += demands.Length;
        _isWindowOpen = _handedOut < _sorter.Count;
        double end = _isWindowOpen ? left[demands.Length].Time : _timeline.WindowEnd;
        Span<DemandEvent> kept = _hasZeroSizes && !KeepsZeros ? WithoutZeros(demands) : demands;
        block = new(kept, end, !_isWindowOpen && _timeline.EndsEpoch)
        {
            Count = demands.Length,
            HasZeros = _hasZeroSizes && KeepsZeros,
        };
        return true;
    }

    /// <summary>
    /// The next block of a history without end, which stops at a time if it reaches it. With steady demand the window
    /// stops there too, so that none is left open.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DemandBlock TakeBefore(double time)
    {
        if (!_isWindowOpen)
        {
            TryOpenWindow(_timeline.Clocks is null ? time : double.PositiveInfinity);
        }

        Span<DemandEvent> demands = _sorter.Sorted[_handedOut..];
        _isWindowOpen = time < _timeline.WindowEnd;
        if (_isWindowOpen)
        {
            int count = 0;
            while (count < demands.Length && demands[count].Time < time)
            {
                count++;
            }

            demands = demands[..count];
            _handedOut += count;
        }

        double end = _isWindowOpen ? time : _timeline.WindowEnd;
        return new(_hasZeroSizes ? WithoutZeros(demands) : demands, end, !_isWindowOpen && _timeline.EndsEpoch);
    }

    /// <summary>A size of 0 is no demand, so no rule is told of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<DemandEvent> WithoutZeros(Span<DemandEvent> demands)
    {
        int kept = 0;
        foreach (DemandEvent demand in demands)
        {
            demands[kept] = demand;
            kept += demand.Size > 0 ? 1 : 0;
        }

        return demands[..kept];
    }

    /// <summary>Hands the sorter every demand in the next window, item by item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryOpenWindow(double latest = double.PositiveInfinity)
    {
        if (!_timeline.TryAdvance(latest))
        {
            return false;
        }

        Span<Cursor> cursors = _timeline.Cursors;
        double end = _timeline.WindowEnd;
        (double start, ItemClocks? clocks) = (_timeline.WindowStart, _timeline.Clocks);
        _sorter.Begin(start, end, _arrivalRate / (clocks?.SlownessAt(start) ?? 1));
        for (int item = 0; item < cursors.Length; item++)
        {
            ref Cursor cursor = ref cursors[item];
            if (clocks is not null)
            {
                cursor.SetPace(start, clocks.FirstPace(item));
            }

            while (cursor.Arrival < end)
            {
                Draws draws = cursor.Next(_timeline.Draws);
                cursor.Used += _sorter.Add(item, ref cursor.Arrival, draws);
            }
        }

        _sorter.Sort();
        _handedOut = 0;
        return true;
    }
}
