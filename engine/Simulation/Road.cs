namespace FullTruckload.Sim.Simulation;

/// <summary>The trucks that have left and not yet arrived, first in, first out. Their lines lie end to end in one buffer.</summary>
internal sealed class Road
{
    /// <summary>A truck due within this share of the lead time after a demand counts as due at the same instant.</summary>
    private const double TieTolerance = 1e-9;

    private readonly Queue<(double Arrival, int Lines)> _trucks = new();
    private TruckLine[] _lines = [];
    private int _head;
    private int _tail;
    private int _itemCount;
    private double _leadTime;

    /// <summary>Demands from this time on come after the next delivery. Infinite if the road is empty.</summary>
    public double NextArrival { get; private set; }

    public void Start(Scenario scenario)
    {
        (_itemCount, _leadTime, _head, _tail) = (scenario.Items.Count, scenario.LeadTime, 0, 0);
        _trucks.Clear();
        LookAhead();
    }

    /// <summary>Room for the lines of the next truck to leave.</summary>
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

    /// <summary>Sends off the first <paramref name="lines"/> of the loading bay, and returns them.</summary>
    public ReadOnlySpan<TruckLine> Depart(double time, int lines)
    {
        _trucks.Enqueue((time + _leadTime, lines));
        LookAhead();
        _tail += lines;
        return _lines.AsSpan(_tail - lines, lines);
    }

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

        LookAhead();
    }

    private void LookAhead() =>
        NextArrival = _trucks.TryPeek(out var truck) ? truck.Arrival - TieTolerance * _leadTime : double.PositiveInfinity;
}
