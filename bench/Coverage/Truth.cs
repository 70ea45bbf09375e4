namespace FullTruckload.Bench.Coverage;

/// <summary>
/// One very long run of a scenario at a ladder of given levels. What holds at any level between is read off by
/// interpolation, so that one run serves all seeds. Neither calibration nor any interval enters.
/// </summary>
/// <param name="rungs">The results, from each item's lowest level to its highest.</param>
internal sealed class Truth(IReadOnlyList<SimulationResult> rungs)
{
    public double Demands => rungs[0].Demands;

    private IReadOnlyList<Item> Items => rungs[0].Scenario.Items;

    /// <summary>The levels that give exactly the targets.</summary>
    public double[] ExactLevels(IReadOnlyList<Item> targets) =>
    [
        .. targets.Select((item, i) =>
            Interpolate(i, each => each.FillRate!.Value.Value, each => each.Level, item.TargetFillRate!.Value)),
    ];

    public double Of(Measure<ItemResult> measure, int item, double[] levels) =>
        Interpolate(item, each => each.Level, each => measure.Of(each)!.Value.Value, levels[item]);

    /// <summary>A measure of the whole run. Those that depend on the levels are put together from the items'.</summary>
    public double Of(Measure<SimulationResult> measure, double[] levels)
    {
        double Sum(Measure<ItemResult> part, Func<Item, double?> weight) =>
            Items.Select((item, i) => Of(part, i, levels) * (weight(item) ?? 0)).Sum();
        double Total(params Measure<SimulationResult>[] parts) => parts.Sum(part => Of(part, levels));

        return measure == Measure.TotalStock ? Sum(Measure.MeanStock, _ => 1)
            : measure == Measure.OverallFillRate
                ? Sum(Measure.FillRate, item => item.DemandRate) / Items.Sum(item => item.DemandRate)
            : measure == Measure.HoldingCostRate ? Sum(Measure.MeanStock, item => item.HoldingCost)
            : measure == Measure.BackorderCostRate ? Sum(Measure.MeanBackorders, item => item.BackorderCost)
            : measure == Measure.TotalCost
                ? Total(Measure.TruckCostRate, Measure.LineCostRate, Measure.HoldingCostRate, Measure.BackorderCostRate)
            : measure.Of(rungs[0])?.Value ?? double.NaN;
    }

    private double Interpolate(int item, Func<ItemResult, double> x, Func<ItemResult, double> y, double at)
    {
        ItemResult[] points = [.. rungs.Select(rung => rung.Items[item]).DistinctBy(each => each.Level)];
        int above = Math.Clamp(points.Count(point => x(point) < at), 1, points.Length - 1);
        (ItemResult low, ItemResult high) = (points[above - 1], points[above]);
        return y(low) + (y(high) - y(low)) * (at - x(low)) / (x(high) - x(low));
    }
}
