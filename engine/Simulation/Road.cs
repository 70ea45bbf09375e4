using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// The trucks that have left and not yet arrived, first in, first out. Their lines lie end to end in one buffer.
/// </summary>
internal sealed class Road
{
    private static readonly ulong LeadTimeKey = RandomStream.Hash("", "lead times");

    private readonly Queue<(double Arrival, int Lines)> _trucks = new();
    private readonly float[] _draws = new float[4 * Sampler.Batch];
    private TruckLine[] _lines = [];
    private int _head;
    private int _tail;
    private int _itemCount;
    private double _leadTime;
    private double _lastArrival;

    // Null where the lead time is constant.
    private Sampler? _sampler;
    private RandomStream _stream;
    private long _drawn;

    /// <summary>Demands from this time on come after the next delivery. Infinite if the road is empty.</summary>
    public double NextArrival { get; private set; }

    /// <summary>The lines of all the trucks on the road.</summary>
    public ReadOnlySpan<TruckLine> Lines => _lines.AsSpan(_head.._tail);

    public void Start(Scenario scenario, Trial trial)
    {
        (_itemCount, _leadTime, _head, _tail, _lastArrival) = (scenario.Items.Count, scenario.LeadTime, 0, 0, 0);
        (_sampler, _stream, _drawn) =
            (scenario.LeadTimeScv > 0 ? Sampler.For(scenario.LeadTimeScv) : null, trial.Stream(LeadTimeKey), 0);
        _trucks.Clear();
        LookAhead();
    }

    /// <summary>Room for the lines of the next truck to leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<TruckLine> LoadingBay()
    {
        if (_tail + _itemCount > _lines.Length)
        {
            // With three times the room that is in use, a line is seldom moved.
            _lines.AsSpan(_head.._tail).CopyTo(_lines);
            (_head, _tail) = (0, _tail - _head);
            Buffers.Reserve(ref _lines, Math.Max(2 * (_tail + _itemCount), 512));
        }

        return _lines.AsSpan(_tail, _itemCount);
    }

    /// <summary>
    /// Sends off the first <paramref name="lines"/> of the loading bay, and returns the time that they will take.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Depart(double time, int lines)
    {
        double leadTime = _sampler is null ? _leadTime : Math.Max(_leadTime * Draw(_sampler), _lastArrival - time);
        _lastArrival = Math.Max(time + leadTime, _lastArrival);
        _trucks.Enqueue((_lastArrival, lines));
        LookAhead();
        _tail += lines;
        return leadTime;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<TruckLine> Arrive(out double time)
    {
        (time, int lines) = _trucks.Dequeue();
        LookAhead();
        _head += lines;
        return _lines.AsSpan(_head - lines, lines);
    }

    public void RestartClock(double time)
    {
        for (int left = _trucks.Count; left > 0; left--)
        {
            (double arrival, int lines) = _trucks.Dequeue();
            _trucks.Enqueue((arrival - time, lines));
        }

        _lastArrival -= time;
        LookAhead();
    }

    private float Draw(Sampler sampler)
    {
        if (_drawn % _draws.Length == 0)
        {
            sampler.Fill(_stream, _drawn, _draws);
        }

        return _draws[_drawn++ % _draws.Length];
    }

    /// <summary>A truck due within a tie of a demand counts as due at the same instant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LookAhead() =>
        NextArrival = _trucks.TryPeek(out var truck) ? truck.Arrival - Limits.Tie * _leadTime : double.PositiveInfinity;
}
