using FullTruckload.Sim.Numerics;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Demand;

/// <summary>Every item's place in one history, and the window of time that has been reached.</summary>
/// <remarks>The buffers are kept from one replication to the next, and none grows with the length of the run.</remarks>
internal sealed class Timeline
{
    /// <summary>An item draws at most this far ahead. Longer runs of draws are no cheaper.</summary>
    private const int MostDrawsAhead = 256;

    private Cursor[] _cursors = [];
    private float[] _draws = [];
    private DemandModel _model = null!;
    private double _windowLength;
    private double _horizon;
    private double _epochStart;

    public Span<Cursor> Cursors => _cursors.AsSpan(0, _model.Processes.Length);

    /// <summary>For each item, its gaps and then its sizes.</summary>
    public float[] Draws => _draws;

    /// <summary>Demands per unit of time in the window, all items together.</summary>
    public double ArrivalRate { get; private set; }

    public double WindowStart { get; private set; }

    public double WindowEnd { get; private set; }

    public bool EndsEpoch => WindowEnd == _model.EpochLength;

    /// <summary>Begins a history that lasts until <paramref name="horizon"/>.</summary>
    public void Start(DemandModel model, Trial trial, double horizon, double windowLength)
    {
        (_model, _windowLength, _horizon, WindowEnd, _epochStart) = (model, windowLength, horizon, 0, 0);
        ArrivalRate = model.ArrivalRate;
        Buffers.Reserve(ref _cursors, model.Processes.Length);
        int offset = 0;
        for (int item = 0; item < model.Processes.Length; item++)
        {
            ref readonly DemandProcess process = ref model.Processes[item];
            int expected = (int)Math.Min(process.ArrivalRate * Math.Min(windowLength, horizon), MostDrawsAhead - 1);
            int ahead = (expected / Sampler.Batch + 1) * Sampler.Batch;
            _cursors[item] =
                new Cursor(process.FirstArrival(trial), process.Gaps(trial), process.Sizes(trial), offset, ahead);
            offset += 2 * ahead;
        }

        Buffers.Reserve(ref _draws, offset);
    }

    /// <summary>Moves on to the next window, which ends early where the epoch or the history does.</summary>
    public bool TryAdvance()
    {
        if (WindowEnd >= _horizon)
        {
            return false;
        }

        WindowStart = WindowEnd;
        if (EndsEpoch)
        {
            foreach (ref Cursor cursor in Cursors)
            {
                cursor.Arrival -= WindowEnd;
            }

            (WindowStart, _horizon, _epochStart) = (0, _horizon - WindowEnd, _epochStart + WindowEnd);
        }

        double end = Math.Min(WindowStart + _windowLength, _model.EpochLength);
        if (_model.Drifts)
        {
            SetPaces(_epochStart + (WindowStart + end) / 2);
        }

        WindowEnd = Math.Min(end, _horizon);
        return true;
    }

    private void SetPaces(double time)
    {
        ArrivalRate = 0;
        for (int item = 0; item < _model.Processes.Length; item++)
        {
            double pace = _model.Processes[item].PaceAt(time);
            _cursors[item].SetPace(WindowStart, pace);
            ArrivalRate += pace * _model.Processes[item].ArrivalRate;
        }
    }
}
