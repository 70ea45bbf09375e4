using System.Runtime.CompilerServices;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Simulation;

/// <summary>Splits each truck among a <see cref="RoadLane"/> for each lead time, and merges their arrivals.</summary>
internal sealed class LanesByLeadTime
{
    private readonly RoadLane[] _lanes;
    private readonly int[] _laneOfItem;
    private readonly int[] _itemsInLane;

    // The lanes that are not empty, by their next arrival.
    private readonly PriorityQueue<int, double> _busy = new();

    // While a truck is split: the lanes that it uses, and its lines in each lane.
    private readonly List<int> _used = [];
    private readonly int[] _linesInLane;

    public LanesByLeadTime(ResolvedScenario scenario)
    {
        double[] leadTimes = [.. scenario.Items.Select(scenario.LeadTimeOf).Distinct().Order()];
        _lanes = new RoadLane[leadTimes.Length];
        for (int lane = 0; lane < _lanes.Length; lane++)
        {
            _lanes[lane] = new RoadLane();
            _lanes[lane].Start(leadTimes[lane]);
        }

        _laneOfItem = [.. scenario.Items.Select(item => Array.BinarySearch(leadTimes, scenario.LeadTimeOf(item)))];
        _itemsInLane = new int[_lanes.Length];
        Array.ForEach(_laneOfItem, lane => _itemsInLane[lane]++);
        _linesInLane = new int[_lanes.Length];
    }

    public double NextArrival => _busy.TryPeek(out _, out double time) ? time : double.PositiveInfinity;

    public IEnumerable<TruckLine> Lines => _lanes.SelectMany(lane => lane.Lines.ToArray());

    public Span<RoadLane> Lanes => _lanes;

    /// <summary>Sends off a truck, and returns the mean time that its lines will take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Depart(double time, ReadOnlySpan<TruckLine> lines, float? draw)
    {
        foreach (TruckLine line in lines)
        {
            int lane = _laneOfItem[line.ItemIndex];
            if (_linesInLane[lane] == 0)
            {
                _used.Add(lane);
            }

            _lanes[lane].RoomFor(_itemsInLane[lane])[_linesInLane[lane]++] = line;
        }

        double leadTimes = 0;
        foreach (int lane in _used)
        {
            bool wasEmpty = _lanes[lane].Lines.IsEmpty;
            leadTimes += _linesInLane[lane] * _lanes[lane].Depart(time, _linesInLane[lane], draw);
            _linesInLane[lane] = 0;
            if (wasEmpty)
            {
                Schedule(lane);
            }
        }

        _used.Clear();
        return leadTimes / lines.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<TruckLine> Arrive(out double time)
    {
        int lane = _busy.Dequeue();
        ReadOnlySpan<TruckLine> lines = _lanes[lane].Arrive(out time);
        Schedule(lane);
        return lines;
    }

    public void RestartClock(double time)
    {
        _busy.Clear();
        for (int lane = 0; lane < _lanes.Length; lane++)
        {
            _lanes[lane].RestartClock(time);
            Schedule(lane);
        }
    }

    private void Schedule(int lane)
    {
        if (_lanes[lane].NextArrival is < double.PositiveInfinity and double arrival)
        {
            _busy.Enqueue(lane, arrival);
        }
    }
}
