using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Simulation;

/// <summary>The loads on the road that have one mean lead time. None arrives before the one ahead of it.</summary>
internal struct RoadLane()
{
    private Fifo<(double Arrival, int Lines)> _loads = new();
    private Fifo<TruckLine> _lines = new();
    private double _leadTime;
    private double _lastArrival;

    /// <summary>
    /// Demands from this time on come after its next delivery, and one within a tie of the delivery counts as at the
    /// same instant. It is infinite if the lane is empty.
    /// </summary>
    public readonly double NextArrival
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _loads.Contents is [var load, ..] ? load.Arrival - Limits.Tie * _leadTime : double.PositiveInfinity;
    }

    public readonly ReadOnlySpan<TruckLine> Lines => _lines.Contents;

    /// <summary>When each load arrives, and how many of the <see cref="Lines"/> are its own.</summary>
    public readonly ReadOnlySpan<(double Arrival, int Lines)> Loads => _loads.Contents;

    public void Start(double leadTime)
    {
        (_leadTime, _lastArrival) = (leadTime, 0);
        _loads.Clear();
        _lines.Clear();
    }

    /// <summary>Room for the lines of the next load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<TruckLine> RoomFor(int lines) => _lines.RoomFor(lines);

    /// <summary>Sends off the first lines of that room, and returns the time that they will take.</summary>
    /// <param name="time">Now.</param>
    /// <param name="lines">Their number.</param>
    /// <param name="draw">The truck's lead time over the mean, unless that is constant.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Depart(double time, int lines, float? draw)
    {
        double leadTime = draw is { } factor ? Math.Max(_leadTime * factor, _lastArrival - time) : _leadTime;
        _lastArrival = double.MaxNative(time + leadTime, _lastArrival);
        _loads.RoomFor(1).At(0) = (_lastArrival, lines);
        _loads.Add(1);
        _lines.Add(lines);
        return leadTime;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<TruckLine> Arrive(out double time)
    {
        (time, int lines) = _loads.Take(1)[0];
        return _lines.Take(lines);
    }

    /// <inheritdoc cref="Fifo{T}.Compact"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Compact()
    {
        _loads.Compact();
        _lines.Compact();
    }

    public void RestartClock(double time)
    {
        foreach (ref (double Arrival, int Lines) load in _loads.Contents)
        {
            load.Arrival -= time;
        }

        _lastArrival -= time;
    }
}
