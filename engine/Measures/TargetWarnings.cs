using System.Globalization;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Measures;

/// <summary>Says where the measuring runs show a level to miss its target, or cannot show whether it does.</summary>
internal static class TargetWarnings
{
    /// <summary>The <see cref="AtTarget.Doubt"/> of about 30 shortages, the fewest to be trusted.</summary>
    private const double MostDoubt = 0.4;

    /// <summary>The doubt that the advised length leaves.</summary>
    private const double SmallDoubt = 0.15;

    private const int MostNamed = 5;

    public static IEnumerable<string> Of(SimulationResult result)
    {
        ItemResult[] items =
            [.. result.Items.Where(item => item.Item is { HasDemand: true, TargetFillRate: not null })];
        if (result.Plan.IsReplay)
        {
            return [];
        }

        string remedy = result.Scenario.LevelMethod switch
        {
            LevelMethod.Calibrated => "longer runs give surer levels",
            LevelMethod.Following => "following levels are corrected by the misses of all items together",
            _ => "level_method calibrated finds the levels that meet the targets",
        };
        ILookup<bool, ItemResult> above = items.Where(item => result.Scenario.AimsAtTargets && IsFarAbove(item))
            .ToLookup(item => item.AtTarget?.IsRounded == true);
        string?[] warnings =
        [
            Stalled(result),
            OverallShort(result),
            Unsure(items),
            Missed("clearly short of", items.Where(IsShort), remedy),
            Missed("far above", above[false], remedy),
            Missed("far above", above[true], "levels are whole numbers, and one unit less would miss the target"),
        ];
        return warnings.OfType<string>();
    }

    /// <summary>"item 'a' (0.736 ± 0.003 for 0.95)", with no more than a few names.</summary>
    public static string Describe(IReadOnlyList<ItemResult> items)
    {
        static string One(ItemResult item) =>
            $"'{item.Item.Name}' ({(item.FillRate is { } fill ? Show(fill) : "no demand")}"
            + (AimOf(item) is { } aim ? $" for {Wording.Number(aim)})" : ")");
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

    private static double? AimOf(ItemResult item) => item.AtTarget?.Target ?? item.Item.TargetFillRate;

    /// <summary>Beyond its interval, it misses a fifth more units than it may, or 0.01 of all.</summary>
    private static bool IsShort(ItemResult item) => IsShort(item.FillRate?.Value + Margin(item), AimOf(item));

    private static bool IsShort(double? most, double? aim) => most < aim - Math.Min(0.2 * (1 - aim ?? 0), 0.01);

    private static string? OverallShort(SimulationResult result) =>
        result.Scenario.OverallFillRate is { } aim && result.OverallFillRate is { } fill
        && IsShort(fill.Value + fill.HalfWidth, aim)
            ? $"the overall fill rate is {Show(fill)}, clearly short of {Wording.Number(aim)}; "
                + "longer runs give surer levels"
            : null;

    /// <summary>Lost sales are never ordered, so with low enough levels nothing calls another truck.</summary>
    private static string? Stalled(SimulationResult result) =>
        result.Scenario.LosesSales && result.Replications.All(run => run.Trucks.Count == 0)
            ? "no truck left: with lost sales, the levels are too low for what is sold ever to call one"
            : null;

    /// <summary>Beyond its interval, it misses only half the units that it may, or 0.03 of all fewer.</summary>
    private static bool IsFarAbove(ItemResult item) =>
        AimOf(item) is { } aim && item.FillRate?.Value - Margin(item) > aim + Math.Min(0.5 * (1 - aim), 0.03);

    /// <summary>One replication has no interval, so there it is twice what independent shortages would give.</summary>
    private static double? Margin(ItemResult item)
    {
        double one = Shortages.ShareOfOne(item);
        return item.FillRate is { } fill ? fill.HalfWidth ?? 4 * Math.Sqrt(one * (1 - fill.Value + one)) : null;
    }

    private static string? Missed(string how, IEnumerable<ItemResult> items, string advice)
    {
        ItemResult[] worstFirst =
            [.. items.OrderByDescending(item => Math.Abs(item.FillRate?.Value - AimOf(item) ?? 0))];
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
