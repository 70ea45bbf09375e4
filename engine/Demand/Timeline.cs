using FullTruckload.Sim.Numerics;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Demand;

/// <summary>Every item's place in one history, and the window of time that has been reached.</summary>
/// <remarks>The buffers are kept from one replication to the next, and none grows with the length of the run.</remarks>
internal sealed class Timeline
{
    /// <summary>An item draws at most this far ahead. Longer runs of draws are no cheaper.</summary>
    private const int MostDrawsAhead = 512;

    private Cursor[] _cursors = [];
    private float[] _draws = [];
    private DemandModel _model = null!;
    private double _stepLength;
    private int _steps;
    private double _horizon;
    private double _epochStart;

    public Span<Cursor> Cursors => _cursors.AsSpan(0, _model.Processes.Length);

    /// <summary>For each item, its gaps and then its sizes.</summary>
    public float[] Draws => _draws;

    /// <summary>The items' clocks in the window, if rates drift.</summary>
    public ItemClocks? Clocks { get; private set; }

    public double WindowStart { get; private set; }

    public double WindowEnd { get; private set; }

    public bool EndsEpoch => WindowEnd == _model.EpochLength;

    /// <summary>Begins a history that lasts until <paramref name="horizon"/>, in windows of so many steps.</summary>
    public void Start(DemandModel model, Trial trial, double horizon, double stepLength, int steps = 1)
    {
        (_model, _stepLength, _steps, _horizon, WindowEnd, _epochStart) = (model, stepLength, steps, horizon, 0, 0);
        Clocks = model.Drifts ? Clocks ?? new() : null;
        double window = Math.Min(steps * stepLength, horizon);
        Buffers.Reserve(ref _cursors, model.Processes.Length);
        int offset = 0;
        for (int item = 0; item < model.Processes.Length; item++)
        {
            ref readonly DemandProcess process = ref model.Processes[item];
            int expected = (int)Math.Min(process.ArrivalRate * window, MostDrawsAhead - 1);
            int ahead = (expected / Sampler.Batch + 1) * Sampler.Batch;
            _cursors[item] =
                new Cursor(process.FirstArrival(trial), process.Gaps(trial), process.Sizes(trial), offset, ahead);
            offset += 2 * ahead;
        }

        Buffers.Reserve(ref _draws, offset);
    }

    /// <summary>Moves on to the next window, which ends early where the epoch or the history does.</summary>
    /// <param name="latest">A time at which it ends at the latest, as the window's own epoch counts it.</param>
    public bool TryAdvance(double latest = double.PositiveInfinity)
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

        WindowEnd = WindowStart;
        Clocks?.StartWindow(_model, WindowStart);
        for (int step = 0; step < _steps && WindowEnd < _horizon && !EndsEpoch; step++)
        {
            (double start, double end) = (WindowEnd, Math.Min(WindowEnd + _stepLength, _model.EpochLength));
            WindowEnd = Math.Min(Math.Min(end, latest), _horizon);
            Clocks?.AddStep(WindowEnd, middle: _epochStart + (start + end) / 2);
        }

        return true;
    }
}
