namespace FullTruckload.Sim.Experiments.Results;

/// <summary>The columns in which ftl follow explains a level. docs/follow.md defines each.</summary>
internal static class FollowColumns
{
    public const string DateName = "date", RateName = "demand_rate", ChangeName = "rate_change";
    public const string SafetyName = "safety_stock";

    public static IReadOnlyList<(string Name, Func<FollowedItem, double?> Value)> Numbers { get; } =
    [
        (RateName, each => each.Item.DemandRate),
        (ChangeName, each => each.RateChange),
        ("lead_time_demand", each => each.LeadTimeDemand),
        ("cycle_stock", each => each.CycleStock),
        (SafetyName, each => each.SafetyStock),
    ];

    public static IEnumerable<string> Names => Numbers.Select(column => column.Name).Append(DateName);
}
