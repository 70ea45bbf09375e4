using System.Runtime.CompilerServices;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Simulation;

/// <summary>The lines that have left and not yet arrived.</summary>
/// <remarks>Where lead times are random, each truck draws one factor for all its lines.</remarks>
internal sealed class Road
{
    private static readonly ulong LeadTimeKey = RandomStream.Hash("", "lead times");

    private readonly float[] _draws = new float[4 * Sampler.Batch];
    private int _itemCount;

    // Trucks are loaded in place in this lane, and travel in it unless the items' lead times differ.
    private RoadLane _lane = new();
    private LanesByLeadTime? _lanes;

    // Null where the lead time is constant.
    private Sampler? _sampler;
    private RandomStream _stream;
    private long _drawn;

    /// <summary>Demands from this time on come after the next delivery. Infinite if the road is empty.</summary>
    public double NextArrival { get; private set; }

    /// <summary>The lines of all the trucks on the road.</summary>
    public IEnumerable<TruckLine> Lines => _lanes?.Lines ?? _lane.Lines.ToArray();

    /// <summary>The lanes in which they travel.</summary>
    public Span<RoadLane> Lanes => _lanes is null ? new Span<RoadLane>(ref _lane) : _lanes.Lanes;

    public void Start(ResolvedScenario scenario, Trial trial)
    {
        _itemCount = scenario.Items.Count;
        _lane.Start(scenario.LongestLeadTime);
        _lanes = scenario.HasOneLeadTime ? null : new LanesByLeadTime(scenario);
        _sampler = scenario.LeadTimeScv > 0 ? new Distribution(1, scenario.LeadTimeScv).NewSampler() : null;
        (_stream, _drawn) = (trial.Stream(LeadTimeKey), 0);
        NextArrival = double.PositiveInfinity;
    }

    /// <summary>Room for the lines of the next truck to leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<TruckLine> LoadingBay(int spare = 0) => _lane.RoomFor(_itemCount + spare);

    /// <summary>
    /// Sends off the first <paramref name="lines"/> of the loading bay, and returns the mean time that they will take.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Depart(double time, int lines)
    {
        float? draw = _sampler is null ? null : Draw(_sampler);
        if (_lanes is not null)
        {
            return Split(time, lines, draw);
        }

        double leadTime = _lane.Depart(time, lines, draw);
        NextArrival = _lane.NextArrival;
        return leadTime;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<TruckLine> Arrive(out double time)
    {
        ReadOnlySpan<TruckLine> lines = _lanes is null ? _lane.Arrive(out time) : _lanes.Arrive(out time);
        NextArrival = _lanes is null ? _lane.NextArrival : _lanes.NextArrival;
        return lines;
    }

    public void RestartClock(double time)
    {
        _lane.RestartClock(time);
        _lanes?.RestartClock(time);
        NextArrival = _lanes?.NextArrival ?? _lane.NextArrival;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double Split(double time, int lines, float? draw)
    {
        double leadTime = _lanes!.Depart(time, LoadingBay()[..lines], draw);
        NextArrival = _lanes.NextArrival;
        return leadTime;
    }

    private float Draw(Sampler sampler)
    {
        if (_drawn % _draws.Length == 0)
        {
            sampler.Fill(_stream, _drawn, _draws);
        }

        return _draws[_drawn++ % _draws.Length];
    }
}
