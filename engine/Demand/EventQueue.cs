using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Demand;

/// <summary>
/// Turns the items' renewal processes into blocks of demands in order of time. Each item has one pending arrival. For
/// a block, every item runs forward to the block's end, and <see cref="TimeSorter"/> merges what they gave.
/// </summary>
/// <remarks>The buffers are kept from one replication to the next, and none grows with the length of the run.</remarks>
internal sealed class EventQueue
{
    /// <summary>An item draws at most this far ahead. Longer runs of draws are no cheaper.</summary>
    private const int MostDrawsAhead = 256;

    private readonly TimeSorter _sorter = new();
    private Cursor[] _cursors = [];
    private double[] _gaps = [];
    private double[] _sizes = [];
    private DemandModel _model = null!;
    private Trial _trial;
    private double _now;
    private double _horizon;

    /// <summary>Begins a history that lasts until <paramref name="horizon"/>.</summary>
    public void Start(DemandModel model, Trial trial, double horizon)
    {
        (_model, _trial, _now, _horizon) = (model, trial, 0, horizon);
        Buffers.Reserve(ref _cursors, model.Processes.Length);
        int offset = 0;
        for (int item = 0; item < model.Processes.Length; item++)
        {
            ref readonly DemandProcess process = ref model.Processes[item];
            int ahead = (int)Math.Min(process.ArrivalRate * Math.Min(2 * model.BlockLength, horizon), MostDrawsAhead - 1);
            int end = offset + (ahead / Sampler.Batch + 1) * Sampler.Batch;
            _cursors[item] = new Cursor { Arrival = process.FirstArrival(trial), Start = offset, Next = end, End = end };
            offset = end;
        }

        Buffers.Reserve(ref _gaps, offset);
        Buffers.Reserve(ref _sizes, offset);
    }

    /// <summary>Gives the next block, which is valid until the next call, or false at the horizon.</summary>
    public bool TryTake(out DemandBlock block)
    {
        if (_now >= _horizon)
        {
            block = default;
            return false;
        }

        double end = Math.Min(_now + _model.BlockLength, Math.Min(_model.EpochLength, _horizon));
        Span<Cursor> cursors = _cursors.AsSpan(0, _model.Processes.Length);
        block = new DemandBlock(_sorter.Sort(Collect(cursors, end), _now, end), end, endsEpoch: end == _model.EpochLength);
        _now = end;
        if (block.EndsEpoch)
        {
            (_now, _horizon) = (0, _horizon - end);
            foreach (ref Cursor cursor in cursors)
            {
                cursor.Arrival -= end;
            }
        }

        return true;
    }

    /// <summary>Hands the sorter every demand before <paramref name="end"/>, item by item, and counts them.</summary>
    private int Collect(Span<Cursor> cursors, double end)
    {
        int count = 0;
        for (int item = 0; item < cursors.Length; item++)
        {
            ref Cursor cursor = ref cursors[item];
            while (cursor.Arrival < end)
            {
                if (cursor.Next == cursor.End)
                {
                    DrawAhead(item, ref cursor);
                }

                count += Emit(item, ref cursor, end, _sorter.Input(count, cursor.End - cursor.Next));
            }
        }

        return count;
    }

    /// <summary>Writes an item's demands until the block ends or its draws, one for each place in the output, run out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Emit(int item, ref Cursor cursor, double end, Span<DemandEvent> output)
    {
        ReadOnlySpan<double> gaps = _gaps.AsSpan(cursor.Next, output.Length);
        ReadOnlySpan<double> sizes = _sizes.AsSpan(cursor.Next, output.Length);
        double time = cursor.Arrival;
        int count = 0;
        for (; count < output.Length && time < end; count++)
        {
            output[count] = new DemandEvent(time, sizes[count], item);
            time += gaps[count];
        }

        cursor.Arrival = time;
        cursor.Next += count;
        return count;
    }

    private void DrawAhead(int item, ref Cursor cursor)
    {
        int count = cursor.End - cursor.Start;
        _model.Processes[item].Draw(_trial, cursor.Drawn, _gaps.AsSpan(cursor.Start, count), _sizes.AsSpan(cursor.Start, count));
        cursor.Drawn += count;
        cursor.Next = cursor.Start;
    }

    /// <summary>An item's pending arrival, and its part of the buffers of gaps and sizes, of which Next is unread.</summary>
    [StructLayout(LayoutKind.Auto)]
    private struct Cursor
    {
        public double Arrival;
        public long Drawn;
        public int Start;
        public int Next;
        public int End;
    }
}
