namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>What a way of ordering did on some lanes, in the days that were measured.</summary>
/// <param name="Units">Demanded.</param>
/// <param name="Missed">Those of them that were not served at once.</param>
/// <param name="Unpreventable">Those of the missed that no level could have prevented.</param>
/// <param name="Stock">Its mean value, or its mean units where no item has a unit cost.</param>
/// <param name="Trucks">Ordered.</param>
/// <param name="Freight">What those cost.</param>
internal sealed record Score(
    double Units, double Missed, double Unpreventable, double Stock, double Trucks, double Freight)
{
    /// <summary>The target that it was run for, or is read at; null if it has none.</summary>
    public double? Target { get; init; }

    public double FillRate => Units > 0 ? 1 - Missed / Units : 1;

    public double WithoutUnpreventable => Units > Unpreventable ? (Units - Missed) / (Units - Unpreventable) : 1;

    public static Score Of(BacktestResult result, bool hasPrices)
    {
        SimulationResult achieved = result.Replay.Achieved;
        int trucks = result.Days.Sum(day => day.Trucks);
        return new(
            result.Days.Sum(day => day.UnitsDemanded),
            result.Days.Sum(day => day.UnitsMissed),
            result.UnitsUnpreventable.Sum(),
            achieved.Items.Sum(each => each.MeanStock.Value * (hasPrices ? each.Item.UnitCost ?? 0 : 1)),
            trucks,
            trucks * achieved.Scenario.TruckCost ?? 0);
    }

    public static Score Sum(IEnumerable<Score> scores) => scores.Aggregate((a, b) => new(
        a.Units + b.Units,
        a.Missed + b.Missed,
        a.Unpreventable + b.Unpreventable,
        a.Stock + b.Stock,
        a.Trucks + b.Trucks,
        a.Freight + b.Freight));

    /// <summary>The runs that no other beats with both more service and less stock, by rising fill rate.</summary>
    public static Score[] Efficient(IReadOnlyList<Score> runs) =>
    [
        .. runs.Where(run => !runs.Any(other => other.Missed <= run.Missed && other.Stock < run.Stock))
            .OrderBy(run => run.FillRate),
    ];

    /// <summary>
    /// What it takes to reach a fill rate: read between the efficient runs on either side, by the logarithm of the
    /// misses. Below them all it is the least of them, which serves more; above them all it is null.
    /// </summary>
    public static Score? At(double fillRate, IReadOnlyList<Score> runs)
    {
        Score[] curve = Efficient(runs);
        int next = curve.Count(run => run.FillRate < fillRate);
        if (next == 0 || next == curve.Length || curve[next].FillRate == fillRate)
        {
            return curve.ElementAtOrDefault(next);
        }

        (Score low, Score high, double missed) = (curve[next - 1], curve[next], (1 - fillRate) * curve[next].Units);
        double share = high.Missed > 0
            ? Math.Log(missed / low.Missed) / Math.Log(high.Missed / low.Missed)
            : 1 - missed / low.Missed;
        double Between(Func<Score, double> part) => double.Lerp(part(low), part(high), share);
        return new(
            high.Units,
            missed,
            Between(each => each.Unpreventable),
            Between(each => each.Stock),
            Between(each => each.Trucks),
            Between(each => each.Freight))
        {
            Target = low.Target + share * (high.Target - low.Target),
        };
    }
}
