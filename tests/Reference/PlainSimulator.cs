namespace FullTruckload.Tests.PlainReference;

internal sealed record PlainDemand(double Time, int Item, double Size);

internal sealed record PlainTruck(double Time, double[] Loads);

/// <summary>One item's state, and what has been counted of it since measuring began.</summary>
internal sealed class PlainItem(Item item)
{
    public double Level { get; } = item.Level ?? 0;

    public double DemandRate { get; } = item.SizeMean / item.InterarrivalMean;

    /// <summary>A demand that lacks no more than this is served whole.</summary>
    public double Crumb { get; } = item.SizeMean > 0 ? 1e-6 * item.SizeMean : 1e-9;

    public double NetStock { get; set; }

    public double Position { get; set; }

    public double UnitsDemanded { get; set; }

    public double UnitsServed { get; set; }

    public int Lines { get; set; }

    public int LinesServed { get; set; }

    public double StockTime { get; set; }

    public double BackorderTime { get; set; }
}

/// <summary>
/// The model in the most obvious code: one clock, absolute net stocks and inventory positions, and every item visited
/// at every event. It shares nothing with the engine but the demands that it is given.
/// </summary>
internal sealed class PlainSimulator
{
    private readonly Scenario _scenario;
    private readonly double _warmUp;
    private readonly double _tolerance;
    private readonly Queue<PlainTruck> _road = new();
    private double _now;

    public PlainSimulator(Scenario scenario, double warmUp)
    {
        (_scenario, _warmUp, _tolerance) = (scenario, warmUp, 1e-9 * scenario.Capacity);
        Items = [.. scenario.Items.Select(item => new PlainItem(item))];
        double[] start = scenario.Policy == Policy.Qs ? new double[Items.Length] : WaterFill(new double[Items.Length]);
        for (int i = 0; i < Items.Length; i++)
        {
            Items[i].NetStock = Items[i].Position = Items[i].Level + start[i];
        }
    }

    public PlainItem[] Items { get; }

    /// <summary>Every truck, those of the warm-up too.</summary>
    public List<PlainTruck> Trucks { get; } = [];

    public void Run(IEnumerable<PlainDemand> demands, double end)
    {
        foreach (PlainDemand demand in demands)
        {
            AdvanceTo(demand.Time);
            Serve(demand);
            if (_scenario.Policy == Policy.Qs)
            {
                OrderUpToLevels(demand.Item);
            }
            else
            {
                OrderByAllocation();
            }
        }

        AdvanceTo(end);
    }

    private void AdvanceTo(double time)
    {
        // Sums of constant gaps round, so "at the same instant" needs some room.
        double sameInstant = 1e-9 * _scenario.LeadTime;
        while (_road.TryPeek(out PlainTruck truck) && truck.Time + _scenario.LeadTime <= time + sameInstant)
        {
            HoldStockUntil(Math.Min(truck.Time + _scenario.LeadTime, time));
            for (int i = 0; i < Items.Length; i++)
            {
                Items[i].NetStock += truck.Loads[i];
            }

            _road.Dequeue();
        }

        HoldStockUntil(time);
    }

    private void HoldStockUntil(double time)
    {
        double measured = Math.Max(0, time - Math.Max(_now, _warmUp));
        foreach (PlainItem item in Items)
        {
            item.StockTime += Math.Max(0, item.NetStock) * measured;
            item.BackorderTime += Math.Max(0, -item.NetStock) * measured;
        }

        _now = time;
    }

    private void Serve(PlainDemand demand)
    {
        PlainItem item = Items[demand.Item];
        if (demand.Time >= _warmUp)
        {
            item.UnitsDemanded += demand.Size;
            item.UnitsServed += Math.Clamp(item.NetStock, 0, demand.Size);
            item.Lines++;
            item.LinesServed += item.NetStock >= demand.Size - item.Crumb ? 1 : 0;
        }

        item.NetStock -= demand.Size;
        item.Position -= demand.Size;
    }

    private void OrderUpToLevels(int lastDemanded)
    {
        while (Items.Sum(item => item.Level - item.Position) >= _scenario.Capacity - _tolerance)
        {
            double[] loads = [.. Items.Select(item => item.Level - item.Position)];
            loads[lastDemanded] -= loads.Sum() - _scenario.Capacity;
            Send(loads);
        }
    }

    private void OrderByAllocation()
    {
        while (Items.Any(item => item.DemandRate > 0 && item.Position <= item.Level + _tolerance))
        {
            Send(WaterFill([.. Items.Select(item => item.Position - item.Level)]));
        }
    }

    /// <summary>Section 3 of the paper: sort by run-out time, then raise the shortest to the next, and so on.</summary>
    private double[] WaterFill(double[] aboveLevel)
    {
        double RunOut(int i) => aboveLevel[i] / Items[i].DemandRate;

        int[] order = [.. Enumerable.Range(0, Items.Length).Where(i => Items[i].DemandRate > 0).OrderBy(RunOut)];
        var loads = new double[Items.Length];
        double room = _scenario.Capacity;
        for (int raised = 1; raised <= order.Length && room > 0; raised++)
        {
            double rate = order.Take(raised).Sum(i => Items[i].DemandRate);
            double toNext = raised < order.Length ? RunOut(order[raised]) - RunOut(order[raised - 1]) : double.MaxValue;
            double rise = Math.Min(toNext, room / rate);
            foreach (int i in order.Take(raised))
            {
                loads[i] += rise * Items[i].DemandRate;
            }

            room = rise < toNext ? 0 : room - rise * rate;
        }

        return loads;
    }

    private void Send(double[] loads)
    {
        for (int i = 0; i < Items.Length; i++)
        {
            Items[i].Position += loads[i];
        }

        var truck = new PlainTruck(_now, loads);
        Trucks.Add(truck);
        _road.Enqueue(truck);
    }
}
