namespace FullTruckload.Bench.Coverage;

/// <summary>One interval, and the value that it should hold.</summary>
/// <param name="Kind">The name of its column.</param>
/// <param name="Estimate">What the run printed.</param>
/// <param name="True">What the long run gave.</param>
internal readonly record struct Check(string Kind, Estimate Estimate, double True)
{
    public bool Holds => Math.Abs(Estimate.Value - True) <= Estimate.HalfWidth;
}

/// <summary>Pairs each interval of a run with its truth.</summary>
internal static class Checks
{
    /// <summary>It holds the truth more often than it says, since a whole number is often certain.</summary>
    public const string WholeLevel = "level, whole";

    /// <summary>
    /// Two policies on one seed, the baseline first. Values that are exact have no interval to check.
    /// </summary>
    public static IEnumerable<Check> Of(IReadOnlyList<SimulationResult> results, IReadOnlyList<Truth> truths)
    {
        Run[] runs = [.. results.Zip(truths, (result, truth) => new Run(result, truth))];
        return runs.SelectMany(OfOne).Concat(Differences(runs[1], runs[0])).Where(check =>
            check.Kind == WholeLevel || Math.Abs(check.Estimate.Value - check.True) > 1e-9 * Math.Abs(check.True));
    }

    private static IEnumerable<Check> OfOne(Run run)
    {
        (SimulationResult result, Truth truth) = run;
        double deviation = 0;
        foreach ((int i, ItemResult item) in result.Items.Index())
        {
            var level = new Estimate(item.Level, item.LevelHalfWidth);
            yield return double.IsInteger(item.Level)
                ? new Check(WholeLevel, level, Math.Ceiling(run.Exact[i]))
                : new Check("level", level, run.Exact[i]);
            yield return Of(Measure.StockAtTarget, item, truth.Of(Measure.MeanStock, i, run.Exact));
            foreach (Measure<ItemResult> measure in Measure.OfItems)
            {
                bool isPerRun = measure == Measure.UnitsDemanded || measure == Measure.UnitsServed;
                yield return Of(measure, item, truth.Of(measure, i, run.Levels) * (isPerRun ? run.LengthRatio : 1));
            }

            deviation += Math.Abs(truth.Of(Measure.FillRate, i, run.Levels) - item.Item.TargetFillRate!.Value);
        }

        yield return Of(Measure.DeviationOfMean, result, deviation / result.Items.Count);
        yield return Of(Measure.TotalStockAtTarget, result, truth.Of(Measure.TotalStock, run.Exact));
        yield return Of(Measure.TotalCostAtTarget, result, truth.Of(Measure.TotalCost, run.Exact));
        foreach (Measure<SimulationResult> measure in Measure.Overall.Where(each => each.Of(result) is not null))
        {
            yield return Of(measure, result, truth.Of(measure, run.Levels));
        }
    }

    private static IEnumerable<Check> Differences(Run own, Run other)
    {
        Check Difference<T>(string kind, Measure<T> measure, Func<Run, T> of, Func<Run, double> truth) => new(
            kind + "_difference",
            measure.PercentDifference(of(own), of(other)).GetValueOrDefault(),
            100 * (1 - truth(other) / truth(own)));
        Check Overall(Measure<SimulationResult> measure, Func<Run, double> truth) =>
            Difference(measure.Name, measure, run => run.Result, truth);

        yield return Overall(Measure.TotalStockAtTarget, run => run.Truth.Of(Measure.TotalStock, run.Exact));
        yield return Overall(Measure.TotalCostAtTarget, run => run.Truth.Of(Measure.TotalCost, run.Exact));
        yield return Overall(Measure.TotalStock, run => run.Truth.Of(Measure.TotalStock, run.Levels));
        yield return Overall(Measure.TotalCost, run => run.Truth.Of(Measure.TotalCost, run.Levels));
        foreach (int i in Enumerable.Range(0, own.Levels.Length))
        {
            double StockAt(Run run, double[] levels) => run.Truth.Of(Measure.MeanStock, i, levels);
            ItemResult Item(Run run) => run.Result.Items[i];
            yield return Difference("stock_at_target", Measure.StockAtTarget, Item, run => StockAt(run, run.Exact));
            yield return Difference("stock", Measure.MeanStock, Item, run => StockAt(run, run.Levels));
        }
    }

    private static Check Of<T>(Measure<T> measure, T result, double truth) =>
        new(measure.Name, measure.Of(result).GetValueOrDefault(), truth);

    private sealed record Run(SimulationResult Result, Truth Truth)
    {
        public double[] Levels { get; } = [.. Result.Items.Select(item => item.Level)];

        public double[] Exact { get; } = Truth.ExactLevels(Result.Scenario.Items);

        public double LengthRatio => Result.Demands / Truth.Demands;
    }
}
