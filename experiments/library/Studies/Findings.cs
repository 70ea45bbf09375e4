using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>What a replay says in words, on a terminal and on a page alike.</summary>
internal static class Findings
{
    public const string Caution =
        "Real demand is not the model's. It has trends, seasons and orders that come together, and a history is one "
        + "short sample of it. Expect single items to miss their planned fill rates, some by far.";

    private const string CureForTheStart =
        "which lowers the fill rates; --steady-start starts in a state typical of the policy's long run";

    /// <summary>An item whose fill rate is further below the planned one is counted as having missed it.</summary>
    private const double ClearMiss = 0.05;

    /// <summary>The policy and its settings. One that all scenarios have is left out where it is 0.</summary>
    public static string Settings(Scenario scenario) => string.Join(
        ", ",
        Assemble.SettingsUsedBy(scenario.Policy, scenario.LevelMethod)
            .Where(each => each != Setting.Choose && each.Get(scenario) is { } value
                && (value != 0 || each.IsRequired || !Setting.OfScenario.Contains(each)))
            .Select(each => $"{each.Name.Replace('_', ' ')} {each.Text(each.Get(scenario)!.Value)}")
            .Prepend(scenario.Policy.Name));

    public static IEnumerable<string> Of(Comparison comparison) =>
        [.. Misses(comparison), Start(comparison), Source(comparison)];

    public static IEnumerable<string> Warnings(IReadOnlyList<ReplayResult> results, ReplayOptions options) =>
        [.. Unexpected(results[0].Achieved), .. results.SelectMany(result => ShortAtTheStart(result, options))];

    /// <summary>
    /// A start with less on hand than the plan holds on average lacks at least a lead time's demand, since its road is
    /// empty too. One with backorders has a warning already.
    /// </summary>
    public static IEnumerable<string> LowStart(Comparison comparison, ReplayOptions options)
    {
        IReadOnlyList<double> start = comparison.Result.StartingStock;
        return MeasuresDefaultStart(comparison.Result, options) && start.Min() >= 0
            && comparison.Planned.Figures.At(Measure.TotalStock.Name) is { } planned && start.Sum() < planned
            ? [$"{comparison.Scenario.Policy}: the start has {NumberText.Rounded(start.Sum())} units where the plan "
                + $"holds {NumberText.Rounded(planned)} on average, and nothing on the road, {CureForTheStart}"]
            : [];
    }

    /// <summary>An item that rides on the trucks that others call can have a level far below 0.</summary>
    private static IEnumerable<string> ShortAtTheStart(ReplayResult result, ReplayOptions options) =>
        MeasuresDefaultStart(result, options) && result.StartingStock.Count(net => net < 0) is > 0 and int count
            ? [$"{result.Achieved.Scenario.Policy}: negative levels start {LineCounts.Of(count, "item")} with "
                + $"backorders, {CureForTheStart}"]
            : [];

    /// <summary>No truck arrives in the first lead time, and those that make up for the start take longer.</summary>
    private static bool MeasuresDefaultStart(ReplayResult result, ReplayOptions options) =>
        !options.SteadyStart && options.WarmUp <= 2 * result.Achieved.Scenario.LeadTime;

    private static IEnumerable<string> Unexpected(SimulationResult achieved)
    {
        Item[] items =
            [.. from each in achieved.Items where !each.Item.HasDemand && each.FillRate is not null select each.Item];
        return items.Length == 0
            ? []
            : [$"the plan expects no demand for {Wording.Items(items)}, but the history has some; it is replayed, "
                + "and a policy that loads by demand rate, as allocation does, never restocks such an item"];
    }

    private static IEnumerable<string> Misses(Comparison comparison)
    {
        Frame table = comparison.Achieved;
        double?[] achieved = table.Numbers(Measure.FillRate.Name);
        int[] ordered = [.. Enumerable.Range(0, table.RowCount).Where(item => achieved[item] is not null)];
        int lowest = ordered.MinBy(item => achieved[item]);
        int missed = ordered.Count(
            item => table.At(PlannedFigures.NameOf(Measure.FillRate.Name), item) - achieved[item] > ClearMiss);
        yield return $"The lowest fill rate is {NumberText.Fixed(achieved[lowest], 3)}, "
            + $"of item {CellText.Quote(comparison.Scenario.Items[lowest].Name)}; "
            + $"{missed:N0} of {LineCounts.Of(ordered.Length, "ordered item")} "
            + $"fell more than {ClearMiss} short of the plan.";
    }

    private static string Start(Comparison comparison)
    {
        IReadOnlyList<double> stock = comparison.Result.StartingStock;
        double backorders = stock.Sum(net => Math.Max(-net, 0));
        double onOrder = comparison.Result.StartingOnOrder.Sum();
        return $"Starting stock is {NumberText.Rounded(stock.Sum(net => Math.Max(net, 0)))} units"
            + (backorders > 0 ? $" on hand and {NumberText.Rounded(backorders)} backordered, " : ", ")
            + $"with each item {comparison.Result.StartInWords} and "
            + $"{(onOrder > 0 ? $"{NumberText.Rounded(onOrder)} units" : "nothing")} on the road.";
    }

    private static string Source(Comparison comparison) => comparison.Planned.IsSimulated
        ? "The planned figures are simulated from the plan's levels: it records none for these settings and items."
        : "The planned figures are those that the plan records.";
}
