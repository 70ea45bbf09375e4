using FullTruckload.Sim.Analysis;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Experiments.Results;

/// <summary>One variant's result at one grid point, with all that the result tables say of it.</summary>
internal sealed class Outcome
{
    private readonly SimulationResult? _baseline;
    private readonly Dictionary<string, int> _groupSizes;
    private Dictionary<string, Estimate?>? _groupDifferences;
    private Deviations? _deviations;

    private Outcome(int index, GridPoint point, int variant, IReadOnlyList<SimulationResult> results)
    {
        (Index, Point, VariantIndex, Result) = (index, point, variant, results[variant]);
        _baseline = variant == point.Baseline ? null : results[point.Baseline];
        _groupSizes = point.Groups.CountBy(group => group ?? "").ToDictionary();
        WarmUp = Sim.Simulation.WarmUp.For(Scenario, point.Run).Length;
    }

    public int Index { get; }

    public GridPoint Point { get; }

    public int VariantIndex { get; }

    public string Name => Point.Variants[VariantIndex].Name;

    public SimulationResult Result { get; }

    public Scenario Scenario => Result.Scenario;

    public IReadOnlyList<Replication> Replications => Result.Replications;

    public double WarmUp { get; }

    public Deviations Deviations => _deviations ??= Deviations.Of(Result);

    public Estimate? TotalStockDifference => PercentDifference(result => result.Stock);

    public Estimate? TotalCostDifference =>
        Result.Costs is null || _baseline?.Costs is null
            ? null
            : PercentDifference(result => result.Costs!.TotalStatistic);

    /// <summary>The outcomes of a point, from the results of its variants.</summary>
    public static Outcome[] Of(int index, GridPoint point, IReadOnlyList<SimulationResult> results) =>
        [.. results.Select((_, variant) => new Outcome(index, point, variant, results))];

    public int GroupSize(int item) => _groupSizes[GroupOf(item)];

    public Estimate? Deviation(int item) => Scenario.Items[item].TargetFillRate is { } target
        ? (Result.Items[item].PooledFillRate - target).ToEstimate()
        : null;

    /// <summary>Equation (23) of Kiesmüller (2008), which takes the mean of the replications' own fill rates.</summary>
    public Estimate? FillRateDifference(int item)
    {
        static Statistic MeanFillRate(ItemResult result) =>
            result.Mean(totals => totals.FillRate ?? 0) / result.Mean(totals => totals.FillRate is null ? 0 : 1);

        return _baseline is null
            ? null
            : (MeanFillRate(Result.Items[item]) - MeanFillRate(_baseline.Items[item])).ToEstimate();
    }

    public Estimate? StockDifference(int item) => PercentDifference(result => result.Items[item].Stock);

    public Estimate? GroupStockDifference(int item)
    {
        if (_baseline is null)
        {
            return null;
        }

        _groupDifferences ??= Enumerable.Range(0, Result.Items.Count).GroupBy(GroupOf).ToDictionary(
            group => group.Key,
            group => PercentDifference(result => result.Mean(run => group.Sum(member => run.Items[member].MeanStock))));
        return _groupDifferences[GroupOf(item)];
    }

    private string GroupOf(int item) => Point.Groups[item] ?? "";

    /// <summary>Equation (24): own less baseline, as a percentage of own.</summary>
    private Estimate? PercentDifference(Func<SimulationResult, Statistic> measure) =>
        _baseline is null ? null : ((measure(Result) - measure(_baseline)) / measure(Result) * 100).ToEstimate();
}
