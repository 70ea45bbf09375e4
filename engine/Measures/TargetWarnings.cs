using System.Globalization;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Measures;

/// <summary>Says where the measuring runs show levels to miss their aim, or cannot show whether they do.</summary>
internal static class TargetWarnings
{
    /// <summary>The <see cref="AtTarget.Doubt"/> of about 30 shortages, the fewest to be trusted.</summary>
    private const double MostDoubt = 0.4;

    /// <summary>The doubt that the advised length leaves.</summary>
    private const double SmallDoubt = 0.15;

    private const int MostNamed = 5;

    private const string HeldUp = "with lost sales, lower levels would keep sales from calling trucks";

    public static IEnumerable<string> Of(SimulationResult result)
    {
        static bool HasTarget(ItemResult item) => item.Item is { HasDemand: true, TargetFillRate: not null };
        ItemResult[] items = [.. result.Items.Where(HasTarget)];
        if (result.Plan.IsReplay)
        {
            return [];
        }

        string remedy = result.Scenario.LevelMethod switch
        {
            LevelMethod.Calibrated when result.Plan.Obstacle == Obstacle.Search =>
                "with lost sales, calibration found no levels nearer the aim",
            LevelMethod.Calibrated => "longer runs give surer levels",
            LevelMethod.Following => "following levels are corrected by the misses of all items together",
            _ => "level_method calibrated finds the levels that meet the targets",
        };
        string WhyAbove(ItemResult item, int index) =>
            result.Plan.IsHeldUp.ElementAtOrDefault(index) ? HeldUp
            : item.AtTarget?.IsRounded == true ? "levels are whole numbers, and one unit less would miss the target"
            : remedy;
        IEnumerable<IGrouping<string, ItemResult>> above = result.Items.Index()
            .Where(each => result.Scenario.AimsAtTargets && HasTarget(each.Item) && AimMiss.IsFarAbove(each.Item))
            .GroupBy(each => WhyAbove(each.Item, each.Index), each => each.Item)
            .OrderBy(group => group.Key != remedy);
        string?[] warnings =
        [
            Stalled(result),
            Overall(result, remedy),
            OverBudget(result, remedy),
            Unsure(items),
            Missed("clearly short of", items.Where(AimMiss.IsShort), remedy),
            .. above.Select(group => Missed("far above", group, group.Key)),
        ];
        return warnings.OfType<string>();
    }

    /// <summary>"item 'a' (0.736 ± 0.003 for 0.95)", with no more than a few names.</summary>
    public static string Describe(IReadOnlyList<ItemResult> items)
    {
        static string One(ItemResult item) =>
            $"'{item.Item.Name}' ({(item.FillRate is { } fill ? Show(fill) : "no demand")}"
            + (AimMiss.AimOf(item) is { } aim ? $" for {Wording.Number(aim)})" : ")");
        return $"{(items.Count == 1 ? "item" : "items")} {string.Join(", ", items.Take(MostNamed).Select(One))}"
            + (items.Count > MostNamed ? $" and {items.Count - MostNamed} more" : "");
    }

    /// <summary>To the second digit of the half-width.</summary>
    private static string Show(Estimate fillRate)
    {
        int decimals = 3;
        for (double unit = 0.01; unit > fillRate.HalfWidth && decimals < 9; unit /= 10)
        {
            decimals++;
        }

        string Text(double value) => value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return Text(fillRate.Value) + (fillRate.HalfWidth is { } half ? $" ± {Text(half)}" : "");
    }

    private static string? Overall(SimulationResult result, string remedy)
    {
        if (result is not { Scenario.OverallFillRate: { } aim, OverallFillRate: { } fill })
        {
            return null;
        }

        string Text(string how, string why) =>
            $"the overall fill rate is {Show(fill)}, {how} {Wording.Number(aim)}; {why}";
        return AimMiss.IsShort(result) ? Text("clearly short of", remedy)
            : AimMiss.IsFarAbove(result) && result.Plan.IsHeldUp.Contains(true) ? Text("far above", HeldUp)
            : null;
    }

    /// <summary>Where the items' own targets are the cause, the plan has said so.</summary>
    private static string? OverBudget(SimulationResult result, string remedy)
    {
        if (!AimMiss.IsOverBudget(result) || result.Plan.Obstacle == Obstacle.OwnTargets)
        {
            return null;
        }

        string why = result.Plan.Obstacle == Obstacle.Search && result.Plan.IsHeldUp.Contains(true)
            ? "with lost sales, calibration found no levels within it at which sales still call trucks; "
                + "smaller loads need less stock"
            : remedy;
        double percent = Math.Round(100 * (1 + AimMiss.Excess(result).Value));
        return $"the mean stock is {Wording.Number(percent)} % of the stock_budget; {why}";
    }

    private static string? Stalled(SimulationResult result) => AimMiss.IsStalled(result)
        ? "no truck left: with lost sales, the levels are too low for what is sold ever to call one"
        : null;

    private static string? Missed(string how, IEnumerable<ItemResult> items, string advice)
    {
        ItemResult[] worstFirst =
            [.. items.OrderByDescending(item => Math.Abs(item.FillRate?.Value - AimMiss.AimOf(item) ?? 0))];
        return worstFirst.Length == 0
            ? null
            : $"the fill rate is {how} the target for {Describe(worstFirst)}; {advice}";
    }

    private static string? Unsure(ItemResult[] items)
    {
        (ItemResult Item, double Doubt)[] unsure =
        [
            .. from item in items
               let doubt = item.AtTarget?.Doubt ?? 0
               where doubt > MostDoubt
               orderby doubt descending
               select (item, doubt),
        ];
        if (unsure is not [var (worst, most), ..])
        {
            return null;
        }

        double demands = worst.Result.Demands * (most / SmallDoubt) * (most / SmallDoubt);
        return $"too few shortages were seen to trust the level of {Describe([.. unsure.Select(each => each.Item)])}; "
            + $"ask for demands {Wording.Number(RunOptions.RoundUp(demands))}";
    }
}
