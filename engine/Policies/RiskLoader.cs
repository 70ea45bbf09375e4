namespace FullTruckload.Sim.Policies;

/// <summary>Loads the trucks of <see cref="RiskRule"/> by water-filling, with the items' scales as widths.</summary>
internal sealed class RiskLoader(Scenario scenario, Exposure[] items)
{
    private readonly Truck _truck = new(scenario);
    private readonly double[] _cycleDemands = CycleDemands(scenario);
    private readonly double[] _scales = Array.ConvertAll(items, item => item.Scale);
    private readonly double[] _contents = new double[items.Length];
    private readonly double[] _wanted = new double[items.Length];

    /// <summary>Puts the items one truck above their levels, and returns their summed excess.</summary>
    public double Start()
    {
        Load(new TruckLine[items.Length], out double excess);
        return excess;
    }

    /// <summary>Loads a truck. The excess is summed afresh, so that rounding cannot build up in it.</summary>
    public int Load(Span<TruckLine> lines, out double excess)
    {
        // The item with the most risk is the one that called, and gets a pack first.
        int caller = 0;
        for (int item = 0; item < items.Length; item++)
        {
            _contents[item] = items[item].Surplus - _cycleDemands[item];
            caller = items[item].Excess > items[caller].Excess ? item : caller;
        }

        if (items[caller].Excess > 0)
        {
            _truck.AddPack(caller);
        }

        _truck.Fill(_contents, _scales, _wanted);
        excess = 0;
        for (int item = 0; item < items.Length; item++)
        {
            items[item].Move(_truck[item]);
            excess += items[item].Excess;
        }

        return _truck.Depart(lines, _contents);
    }

    private static double[] CycleDemands(Scenario scenario)
    {
        double cycle = scenario.MeanCycle();
        return [.. scenario.Items.Select(item => item.DemandRate * cycle)];
    }
}
