namespace FullTruckload.Bench.Following;

/// <summary>What a rule did in a back-test.</summary>
/// <param name="FillRate">Of all units.</param>
/// <param name="Preventable">The same without the unpreventable misses.</param>
/// <param name="OfItems">The mean of the items' own fill rates.</param>
/// <param name="Days">The mean stock, in days of mean demand.</param>
internal sealed record Served(double FillRate, double Preventable, double OfItems, double Days)
{
    public static Served Of(BacktestResult result)
    {
        SimulationResult achieved = result.Replay.Achieved;
        (double units, double missed) =
            (result.Days.Sum(day => day.UnitsDemanded), result.Days.Sum(day => day.UnitsMissed));
        return new(
            1 - missed / units,
            (units - missed) / (units - result.UnitsUnpreventable.Sum()),
            achieved.Items.Average(item => item.FillRate?.Value).GetValueOrDefault(),
            achieved.TotalStock.Value / units * result.Days.Count);
    }

    /// <summary>
    /// A rule at a fill rate, between its runs on either side and in logarithms; or null if they do not reach it.
    /// </summary>
    public static Served? At(double fillRate, IEnumerable<Served> runs)
    {
        Served[] rising = [.. runs.Where(run => run.FillRate < 1).OrderBy(run => run.FillRate)];
        int next = rising.Count(run => run.FillRate < fillRate);
        if (next == 0 || next == rising.Length)
        {
            return null;
        }

        (Served low, Served high) = (rising[next - 1], rising[next]);
        double share =
            Math.Log((1 - fillRate) / (1 - low.FillRate)) / Math.Log((1 - high.FillRate) / (1 - low.FillRate));
        return new(
            fillRate,
            double.Lerp(low.Preventable, high.Preventable, share),
            double.Lerp(low.OfItems, high.OfItems, share),
            low.Days * Math.Pow(high.Days / low.Days, share));
    }
}
