namespace FullTruckload.Sim.Measures;

/// <summary>Whether a result misses what its levels aim at, by more than noise and more than a trifle.</summary>
internal static class AimMiss
{
    /// <summary>The share of a budget that stock may be over it, beyond its interval.</summary>
    private const double BudgetSlack = 0.01;

    /// <summary>The share of a budget that may be left, beyond the stock's interval.</summary>
    private const double BudgetRest = 0.05;

    /// <summary>The margin of a stock from one replication, which has no interval, as a share of the budget.</summary>
    private const double LoneMargin = 0.05;

    /// <summary>The sum of the clear misses, and so 0 if there are none. Infinite if no truck left.</summary>
    public static double Of(SimulationResult result)
    {
        if (IsStalled(result))
        {
            return double.PositiveInfinity;
        }

        double ofItems = result.Items.Where(IsShort).Sum(item => AimOf(item) - item.FillRate?.Value ?? 0);
        bool missesPooled = IsShort(result) || (IsOverBudget(result) && result.Plan.Obstacle != Obstacle.OwnTargets);
        return ofItems + (missesPooled ? Excess(result).Value : 0);
    }

    /// <summary>The share by which stock is over the budget, or else the overall fill rate under its aim.</summary>
    public static Statistic Excess(SimulationResult result) => result.Scenario.StockBudget is { } budget
        ? Stock(result) * (1 / budget) - 1
        : (Measure.OverallFillRate.Pool(result).GetValueOrDefault() - (result.Scenario.OverallFillRate ?? 0)) * -1;

    /// <summary>The mean stock, weighed as the levels were.</summary>
    public static Statistic Stock(SimulationResult result)
    {
        double[] weights = result.Scenario.StockWeights();
        return result.Mean(run => run.Items.Select((item, i) => weights[i] * item.MeanStock).Sum());
    }

    /// <summary>Lost sales are never ordered, so with low enough levels nothing calls a truck.</summary>
    public static bool IsStalled(SimulationResult result) =>
        result.Scenario.LosesSales && result.Replications.All(run => run.Trucks.Count == 0);

    public static bool IsOverBudget(SimulationResult result) =>
        OverBudget(result) is { } over && over.Value - (over.HalfWidth ?? LoneMargin) > BudgetSlack;

    public static bool LeavesBudget(SimulationResult result) =>
        OverBudget(result) is { } over && over.Value + over.HalfWidth < -BudgetRest;

    public static bool IsShort(SimulationResult result) =>
        IsShort(result.OverallFillRate?.Value + Margin(result), result.Scenario.OverallFillRate);

    public static bool IsShort(ItemResult item) => IsShort(item.FillRate?.Value + Margin(item), AimOf(item));

    public static bool IsFarAbove(SimulationResult result) =>
        IsFarAbove(result.OverallFillRate?.Value - Margin(result), result.Scenario.OverallFillRate);

    public static bool IsFarAbove(ItemResult item) => IsFarAbove(item.FillRate?.Value - Margin(item), AimOf(item));

    public static double? AimOf(ItemResult item) => item.AtTarget?.Target ?? item.Item.TargetFillRate;

    private static Estimate? OverBudget(SimulationResult result) =>
        result.Scenario.StockBudget is null ? null : Excess(result).ToEstimate();

    /// <summary>Beyond its interval, it misses a fifth more units than it may, or 0.01 of all.</summary>
    private static bool IsShort(double? most, double? aim) => most < aim - Math.Min(0.2 * (1 - aim ?? 0), 0.01);

    /// <summary>Beyond its interval, it misses only half the units that it may, or 0.03 of all fewer.</summary>
    private static bool IsFarAbove(double? least, double? aim) => least > aim + Math.Min(0.5 * (1 - aim ?? 0), 0.03);

    private static double? Margin(ItemResult item) => Margin(item.FillRate, Shortages.ShareOfOne(item));

    private static double? Margin(SimulationResult result) =>
        Margin(result.OverallFillRate, Shortages.ShareOfOne(result));

    /// <summary>One replication has no interval, so there it is twice what independent shortages would give.</summary>
    private static double? Margin(Estimate? fillRate, double shareOfOne) => fillRate is { } fill
        ? fill.HalfWidth ?? 4 * Math.Sqrt(shareOfOne * (1 - fill.Value + shareOfOne))
        : null;
}
