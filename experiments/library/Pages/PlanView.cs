using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Pages;

/// <summary>What ftl plan and ftl simulate print.</summary>
internal static class PlanView
{
    /// <summary>Columns of the summary that mean nothing outside a grid.</summary>
    private static readonly ColumnInfo[] OfGrids =
        [Columns.Point, Columns.Case, Columns.Variant, Columns.Count, Columns.ItemCount, Columns.GroupStockDifference];

    private static readonly ColumnInfo[] ForPeople =
    [
        Columns.Item, Columns.TargetFillRate, Columns.Level, Columns.FillRate, Columns.LineFillRate, Columns.MeanStock,
        Columns.MeanBackorders,
    ];

    public static void Print(Outcome[] outcomes, OutputFormat format, Terminal terminal, string? timeUnit = null)
    {
        if (format != OutputFormat.Table)
        {
            TablePrinter.Write(WithTimeUnit(ItemsTable(outcomes), timeUnit), format, terminal.Output);
            return;
        }

        foreach (Outcome outcome in outcomes)
        {
            terminal.Print(Heading(outcome) + (timeUnit is null ? "" : $", with time in {timeUnit}"));
            terminal.Print("");
            Frame frame = RowBuffer.ToFrame(ResultTable.Summary, [outcome]);
            bool hasTargets = outcome.Scenario.Items.Any(item => item.TargetFillRate is not null);
            TablePrinter.Write(
                frame.Select(ForPeople.Where(column => hasTargets || column != Columns.TargetFillRate)),
                format,
                terminal.Output);
            terminal.Print("");
            foreach ((string label, string value) in Overall(outcome).Concat(Comparison(outcome, outcomes[0])))
            {
                terminal.Print($"{label,-30}{value}");
            }

            terminal.Print("");
        }

        terminal.Print("Intervals are 95 %.");
    }

    /// <summary>
    /// A valid items table: the item's columns, the policy and level, the measures, and then the settings.
    /// </summary>
    public static Frame ItemsTable(Outcome[] outcomes)
    {
        ColumnInfo[] first =
        [
            Columns.Item,
            .. ItemParameters.All.Select(each => each.Parameter)
                .Except([Parameter.Level, .. ItemParameters.OfTrucksAndCosts])
                .Select(Columns.Of),
            Columns.Policy,
            Columns.Level,
        ];
        return RowBuffer.ToFrame(ResultTable.Summary, outcomes)
            .Select(first.Union(Columns.Summary.Except(Columns.Settings)).Union(Columns.Settings).Except(OfGrids));
    }

    /// <summary>
    /// Passes on the unit of the table that was read, so that a replay of this one counts time alike.
    /// </summary>
    public static Frame WithTimeUnit(Frame frame, string? timeUnit) => timeUnit is null
        ? frame
        : new([.. frame.Columns, new TextColumn("time_unit", [.. Enumerable.Repeat(timeUnit, frame.RowCount)])]);

    public static string Heading(Outcome outcome)
    {
        Scenario scenario = outcome.Scenario;
        string method = scenario.LevelMethod == LevelMethod.Approximation
            ? "by approximation"
            : Names.Of(scenario.LevelMethod);
        IEnumerable<string> settings =
            from key in Definitions.Keys.Scenario
            where key.IsRequired || key.Get(scenario) > 0
            select $"{key.Parameter.Name.Replace('_', ' ')} {Parameter.Show(key.Get(scenario).GetValueOrDefault())}";
        return $"{outcome.Name}, {string.Join(", ", settings)}, levels {method}: "
            + $"{outcome.Replications.Count} × {Parameter.Show(outcome.Result.Demands)} demands";
    }

    private static IEnumerable<(string, string)> Overall(Outcome outcome)
    {
        SimulationResult result = outcome.Result;
        yield return ("overall fill rate", Show(result.OverallFillRate));
        yield return ("total mean stock", Show(result.TotalStock));
        yield return ("time between trucks", $"{Show(result.CycleMean)}, scv {Show(result.CycleScv)}");
        yield return ("items per truck", Show(result.ItemsPerTruck));
        foreach ((string, string) line in OfTrucks(result).Concat(OfCosts(result.Costs)))
        {
            yield return line;
        }

        if (outcome.Deviations is { OfMean: not null } deviations)
        {
            yield return ("mean |fill rate - target|", Show(deviations.OfMean));
            yield return ("by replication, (18) and (19)", $"{Show(deviations.Average)}, at most "
                + $"{NumberText.Fixed(deviations.Above, 4)} above and {NumberText.Fixed(deviations.Below, 4)} below");
        }
    }

    private static IEnumerable<(string, string)> Comparison(Outcome outcome, Outcome baseline)
    {
        if (outcome != baseline)
        {
            string units = Show(outcome.Result.TotalStockLess(baseline.Result));
            string share = Show(outcome.TotalStockDifference);
            yield return ($"stock less that of {baseline.Name}", $"{units}, or {share} % of its own (paired)");
        }
    }

    /// <summary>What only some policies and trucks have to tell.</summary>
    private static IEnumerable<(string, string)> OfTrucks(SimulationResult result)
    {
        Scenario scenario = result.Scenario;
        if (scenario.Policy == Policy.Qs && scenario.SecondCapacity is null)
        {
            double levels = result.Items.Sum(item => item.Level * item.Item.UnitLoad);
            yield return ("aggregate reorder level s", NumberText.Rounded(levels - scenario.Capacity));
        }

        if (!scenario.HasPlainLoads() || !scenario.Policy.FillsTrucks)
        {
            string second = scenario.SecondCapacity is null
                ? ""
                : $", and {Show(result.SecondUtilisation)} of the second limit";
            yield return ("utilisation", Show(result.Utilisation) + second);
        }

        if (scenario.LeadTimeScv > 0)
        {
            yield return ("realised lead time", Show(result.RealisedLeadTime));
        }
    }

    private static IEnumerable<(string, string)> OfCosts(Costs? costs) => costs is null
        ? []
        :
        [
            ("cost per unit of time", Show(costs.Total)),
            ("  trucks", Show(costs.Trucks)),
            ("  lines", Show(costs.Lines)),
            ("  holding", Show(costs.Holding)),
            ("  backorders", Show(costs.Backorders)),
        ];

    private static string Show(Estimate? estimate) => NumberText.Interval(estimate?.Value, estimate?.HalfWidth);
}
