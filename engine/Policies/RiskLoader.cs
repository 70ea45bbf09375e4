namespace FullTruckload.Sim.Policies;

/// <summary>Loads the trucks of the risk policy by water-filling, with the items' scales as widths.</summary>
internal sealed class RiskLoader(Scenario scenario, Exposure[] items)
{
    private readonly Truck _truck = new(scenario);
    private readonly double[] _cycleDemands = CycleDemands(scenario);
    private readonly double[] _scales = Array.ConvertAll(items, item => item.Scale);
    private readonly double[] _contents = new double[items.Length];
    private readonly double[] _wanted = new double[items.Length];

    /// <summary>Loads a truck, and moves the items' positions by it.</summary>
    /// <param name="lines">Room for a line for every item.</param>
    /// <param name="caller">The item with the most risk. It gets a pack first, if it is below its level.</param>
    /// <param name="excess">The items' excess, summed afresh so that rounding cannot build up in it.</param>
    public int Load(Span<TruckLine> lines, int caller, out double excess)
    {
        for (int item = 0; item < items.Length; item++)
        {
            _contents[item] = items[item].Surplus - _cycleDemands[item];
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
