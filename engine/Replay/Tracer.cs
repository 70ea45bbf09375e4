using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Replay;

/// <summary>Turns what a ledger and a pass are told into <see cref="TraceEvent"/>s, while measuring lasts.</summary>
internal sealed class Tracer(ResolvedScenario scenario, Action<TraceEvent> onEvent)
{
    private readonly double[] _netStock = new double[scenario.Items.Count];
    private readonly double[] _onOrder = new double[scenario.Items.Count];

    // The trucks that bring each item's lines, in their order of arrival.
    private readonly Queue<long?>[] _trucks = [.. scenario.Items.Select(_ => new Queue<long?>())];

    // The number of the latest truck. It is null until measuring starts.
    private long? _truck;
    private double _epochStart;

    public void Start(int item, double netStock) => _netStock[item] = netStock;

    public void Open(double time)
    {
        _truck = 0;
        for (int item = 0; item < _netStock.Length; item++)
        {
            Tell(new() { Time = _epochStart + time, Kind = TraceEventKind.Start, ItemIndex = item });
        }
    }

    public void RestartClock(double time) => _epochStart += time;

    /// <summary>
    /// Notes a demand, of which <paramref name="taken"/> is served or backordered and the rest is lost.
    /// </summary>
    public void Demand(int item, double time, double size, double taken)
    {
        bool isWhole = size - _netStock[item] <= scenario.ShortageTolerance(scenario.Items[item]);
        double served = isWhole ? size : Math.Clamp(_netStock[item], 0, taken);
        _netStock[item] -= taken;
        Tell(new()
        {
            Time = _epochStart + time,
            Kind = TraceEventKind.Demand,
            ItemIndex = item,
            Quantity = size,
            Served = served,
        });
    }

    /// <summary>Notes a truck that leaves, at a time from the start of the run.</summary>
    public void Order(double runTime, ReadOnlySpan<TruckLine> lines)
    {
        _truck++;
        foreach ((int item, double quantity) in lines)
        {
            _trucks[item].Enqueue(_truck);
            _onOrder[item] += quantity;
            Tell(new()
            {
                Time = runTime,
                Kind = TraceEventKind.Order,
                ItemIndex = item,
                Quantity = quantity,
                Truck = _truck,
            });
        }
    }

    public void Deliver(TruckLine line, double time)
    {
        (int item, double quantity) = line;
        long? truck = _trucks[item].Dequeue();
        _netStock[item] += quantity;
        _onOrder[item] = _trucks[item].Count > 0 ? _onOrder[item] - quantity : 0;
        Tell(new()
        {
            Time = _epochStart + time,
            Kind = TraceEventKind.Delivery,
            ItemIndex = item,
            Quantity = quantity,
            Truck = truck,
        });
    }

    private void Tell(TraceEvent each)
    {
        if (_truck is not null)
        {
            double netStock = _netStock[each.ItemIndex];
            onEvent(each with { NetStock = netStock, InventoryPosition = netStock + _onOrder[each.ItemIndex] });
        }
    }
}
