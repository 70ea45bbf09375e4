using System.Runtime.CompilerServices;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Demand;

/// <summary>
/// Turns the items' renewal processes into blocks of demands in order of time. Each item has one pending arrival. The
/// queue works a window of time at once: every item runs forward to its end, and <see cref="TimeSorter"/> merges them.
/// </summary>
/// <remarks>The buffers are kept from one replication to the next, and none grows with the length of the run.</remarks>
internal sealed class EventQueue : IDemandSource
{
    /// <summary>A block stays in the first-level cache while the passes take turns on it.</summary>
    private const int BlockDemands = 512;

    /// <summary>An item draws at most this far ahead. Longer runs of draws are no cheaper.</summary>
    private const int MostDrawsAhead = 256;

    private readonly TimeSorter _sorter = new();
    private readonly DemandEvent[] _block = new DemandEvent[BlockDemands];
    private Cursor[] _cursors = [];

    // For each item, its gaps and then its sizes.
    private float[] _draws = [];
    private DemandModel _model = null!;
    private double _windowEnd;
    private double _horizon;
    private int _handedOut;
    private bool _isWindowOpen;

    /// <summary>Begins a history that lasts until <paramref name="horizon"/>.</summary>
    public void Start(DemandModel model, Trial trial, double horizon)
    {
        (_model, _windowEnd, _horizon, _isWindowOpen) = (model, 0, horizon, false);
        Buffers.Reserve(ref _cursors, model.Processes.Length);
        int offset = 0;
        for (int item = 0; item < model.Processes.Length; item++)
        {
            ref readonly DemandProcess process = ref model.Processes[item];
            int expected =
                (int)Math.Min(process.ArrivalRate * Math.Min(model.WindowLength, horizon), MostDrawsAhead - 1);
            int ahead = (expected / Sampler.Batch + 1) * Sampler.Batch;
            _cursors[item] =
                new Cursor(process.FirstArrival(trial), process.Gaps(trial), process.Sizes(trial), offset, ahead);
            offset += 2 * ahead;
        }

        Buffers.Reserve(ref _draws, offset);
    }

    public bool TryTake(out DemandBlock block)
    {
        if (!_isWindowOpen && !TryOpenWindow())
        {
            block = default;
            return false;
        }

        Span<DemandEvent> demands = _block.AsSpan(0, Math.Min(_sorter.Count - _handedOut, BlockDemands));
        _sorter.CopyTo(_handedOut, demands);
        _handedOut += demands.Length;
        _isWindowOpen = _handedOut < _sorter.Count;
        block = _isWindowOpen
            ? new DemandBlock(demands, _sorter[_handedOut].Time, endsEpoch: false)
            : new DemandBlock(demands, _windowEnd, endsEpoch: _windowEnd == _model.EpochLength);
        return true;
    }

    private bool TryOpenWindow()
    {
        Span<Cursor> cursors = _cursors.AsSpan(0, _model.Processes.Length);
        double start = _windowEnd;
        if (start >= _horizon)
        {
            return false;
        }

        if (start == _model.EpochLength)
        {
            foreach (ref Cursor cursor in cursors)
            {
                cursor.Arrival -= start;
            }

            (start, _horizon) = (0, _horizon - start);
        }

        _windowEnd = Math.Min(start + _model.WindowLength, Math.Min(_model.EpochLength, _horizon));
        _sorter.Begin(start, _windowEnd, _model.ArrivalRate);
        Collect(cursors);
        _sorter.Sort();
        _handedOut = 0;
        return true;
    }

    /// <summary>Hands the sorter every demand in the window, item by item.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Collect(Span<Cursor> cursors)
    {
        for (int item = 0; item < cursors.Length; item++)
        {
            ref Cursor cursor = ref cursors[item];
            while (cursor.Arrival < _windowEnd)
            {
                Span<float> gaps = _draws.AsSpan(cursor.Offset, cursor.Ahead);
                Span<float> sizes = _draws.AsSpan(cursor.Offset + cursor.Ahead, cursor.Ahead);
                if (cursor.Used == cursor.Ahead)
                {
                    cursor.Gaps.Fill(cursor.Drawn, gaps);
                    cursor.Sizes.Fill(cursor.Drawn, sizes);
                    (cursor.Drawn, cursor.Used) = (cursor.Drawn + cursor.Ahead, 0);
                }

                cursor.Used += _sorter.Add(
                    item,
                    ref cursor.Arrival,
                    new Draws(gaps[cursor.Used..], cursor.Gaps.Mean),
                    new Draws(sizes[cursor.Used..], cursor.Sizes.Mean));
            }
        }
    }

    /// <summary>An item's pending arrival, and how far it has come through its draws.</summary>
    private struct Cursor(double arrival, Variable gaps, Variable sizes, int offset, int ahead)
    {
        public readonly Variable Gaps = gaps;
        public readonly Variable Sizes = sizes;
        public readonly int Offset = offset;
        public readonly int Ahead = ahead;
        public double Arrival = arrival;
        public long Drawn;
        public int Used = ahead;
    }
}
