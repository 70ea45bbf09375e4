namespace FullTruckload.Sim.Experiments.Results;

/// <summary>The columns in which ftl follow explains a level.</summary>
internal static class FollowColumns
{
    public static IReadOnlyList<(string Name, Func<FollowedItem, double?> Value)> Numbers { get; } =
    [
        (CommandColumns.DemandRate, each => each.Item.DemandRate),
        (CommandColumns.RateChange, each => each.RateChange),
        (CommandColumns.SeasonalFactor, each => each.SeasonalFactor),
        (CommandColumns.LeadTimeDemand, each => each.LeadTimeDemand),
        (CommandColumns.CycleStock, each => each.CycleStock),
        (CommandColumns.SafetyStock, each => each.SafetyStock),
    ];

    public static IEnumerable<string> Names => Numbers.Select(column => column.Name).Append(CommandColumns.Date);
}
