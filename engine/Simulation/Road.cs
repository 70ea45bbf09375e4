using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Simulation;

/// <summary>The trucks that have left and not yet arrived, first in, first out.</summary>
internal sealed class Road
{
    private static readonly ulong LeadTimeKey = RandomStream.Hash("", "lead times");

    private readonly float[] _draws = new float[4 * Sampler.Batch];
    private Fifo<(double Arrival, int Lines)> _trucks = new();
    private Fifo<TruckLine> _lines = new();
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
    public ReadOnlySpan<TruckLine> Lines => _lines.Contents;

    public void Start(ResolvedScenario scenario, Trial trial)
    {
        (_itemCount, _leadTime, _lastArrival) = (scenario.Items.Count, scenario.LeadTime, 0);
        _sampler = scenario.LeadTimeScv > 0 ? new Distribution(1, scenario.LeadTimeScv).NewSampler() : null;
        (_stream, _drawn) = (trial.Stream(LeadTimeKey), 0);
        _trucks.Clear();
        _lines.Clear();
        LookAhead();
    }

    /// <summary>Room for the lines of the next truck to leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<TruckLine> LoadingBay() => _lines.RoomFor(_itemCount);

    /// <summary>
    /// Sends off the first <paramref name="lines"/> of the loading bay, and returns the time that they will take.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Depart(double time, int lines)
    {
        double leadTime = _sampler is null ? _leadTime : Math.Max(_leadTime * Draw(_sampler), _lastArrival - time);
        _lastArrival = double.MaxNative(time + leadTime, _lastArrival);
        _trucks.RoomFor(1).At(0) = (_lastArrival, lines);
        _trucks.Add(1);
        _lines.Add(lines);
        LookAhead();
        return leadTime;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<TruckLine> Arrive(out double time)
    {
        (time, int lines) = _trucks.Take(1)[0];
        LookAhead();
        return _lines.Take(lines);
    }

    public void RestartClock(double time)
    {
        foreach (ref (double Arrival, int Lines) truck in _trucks.Contents)
        {
            truck.Arrival -= time;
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
    private void LookAhead() => NextArrival =
        _trucks.Contents is [var truck, ..] ? truck.Arrival - Limits.Tie * _leadTime : double.PositiveInfinity;
}
