using FullTruckload.Sim;
using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>What a replay says in words, on a terminal and on a page alike.</summary>
internal static class Findings
{
    public const string Caution =
        "Real demand is not the model's. It has trends, seasons and orders that come together, and a history is one "
        + "short sample of it. Expect single items to miss their planned fill rates, some by far.";

    /// <summary>An item whose fill rate is further below the planned one is counted as having missed it.</summary>
    private const double ClearMiss = 0.05;

    public static string Settings(Scenario scenario) => string.Join(
        ", ",
        Keys.Scenario
            .Where(key => key.IsRequired || key.Get(scenario) is not (null or 0))
            .Select(key => $"{key.Parameter.Name.Replace('_', ' ')} {Parameter.Show(key.Get(scenario) ?? 0)}")
            .Prepend(scenario.Policy.Name));

    public static IEnumerable<string> Of(Comparison comparison) =>
        [.. Misses(comparison), Start(comparison), Source(comparison)];

    public static IEnumerable<string> Warnings(ReplayStudy study) =>
        Unexpected(study.Policies[0]).Concat(study.WarmUp > 0 ? [] : study.Policies.SelectMany(ShortAtTheStart));

    /// <summary>An item that rides on the trucks that others call can have a level far below 0.</summary>
    private static IEnumerable<string> ShortAtTheStart(Comparison comparison) =>
        comparison.Result.StartingStock.Count(net => net < 0) is > 0 and int count
            ? [$"{comparison.Scenario.Policy}: negative levels start {LineCounts.Of(count, "item")} with backorders, "
                + "which lowers the fill rates; --warm-up leaves the start out of the measures"]
            : [];

    private static IEnumerable<string> Unexpected(Comparison comparison)
    {
        Item[] items =
        [
            .. comparison.Scenario.Items.Where(
                (item, index) => !item.HasDemand && comparison.Result.Totals.Items[index].LinesDemanded > 0),
        ];
        return items.Length == 0
            ? []
            : [$"the plan expects no demand for {ItemList.Of(items)}, but the history has some; it is replayed, and a "
                + "policy that loads by demand rate, as allocation does, never restocks such an item"];
    }

    private static IEnumerable<string> Misses(Comparison comparison)
    {
        Frame table = comparison.Achieved;
        double?[] achieved = table.Numbers(Columns.FillRate.Name);
        int[] ordered = [.. Enumerable.Range(0, table.RowCount).Where(item => achieved[item] is not null)];
        int lowest = ordered.MinBy(item => achieved[item]);
        int missed = ordered.Count(
            item => table.At(ReplayColumns.PlannedFillRate.Name, item) - achieved[item] > ClearMiss);
        yield return $"The lowest fill rate is {NumberText.Fixed(achieved[lowest], 3)}, "
            + $"of item {CellText.Quote(comparison.Scenario.Items[lowest].Name)}; "
            + $"{missed:N0} of {LineCounts.Of(ordered.Length, "ordered item")} "
            + $"fell more than {ClearMiss} short of the plan.";
    }

    private static string Start(Comparison comparison)
    {
        double[] stock = comparison.Result.StartingStock;
        string rule = stock.SequenceEqual(comparison.Outcome.Result.Plan.Levels) ? "at its level"
            : comparison.Scenario.Policy == Policy.Allocation ? "at its level plus its share of one truck"
            : "where the policy starts it from its level";
        double backorders = stock.Sum(net => Math.Max(-net, 0));
        return $"Starting stock is {NumberText.Rounded(stock.Sum(net => Math.Max(net, 0)))} units"
            + (backorders > 0 ? $" on hand and {NumberText.Rounded(backorders)} backordered, " : ", ")
            + $"with each item {rule} and nothing on the road.";
    }

    private static string Source(Comparison comparison) => comparison.Planned.IsSimulated
        ? "The planned figures are simulated from the plan's levels: it records none for these settings and items."
        : "The planned figures are those that the plan records.";
}
