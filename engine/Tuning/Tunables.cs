using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Tuning;

/// <summary>The built-in settings that calibration can choose.</summary>
internal static partial class Tunables
{
    /// <summary>
    /// Whole loads come first, since a truck that is used in part must still hold a unit of each item.
    /// </summary>
    public static IReadOnlyList<Tunable<Scenario>> OfScenario { get; } =
    [
        new(Setting.WholeLoads) { IsOpen = (scenario, _) => HasWholeDemands(scenario), Guess = (_, _) => 1 },
        new(Setting.RiskScale)
        {
            IsOpen = (scenario, _) => scenario.Policy.ChosenSetting == Setting.RiskScale,
            Guess = (_, scenario) => scenario.Policy.WithMiddleChoice(scenario).RiskScale.GetValueOrDefault(),
            Range = (_, _) => (0.1, 160),

            // Cost is very flat in it.
            Step = (value, factor) => value * factor * factor,
        },
        new(Setting.ReviewPeriod)
        {
            IsFor = policy => policy.Needs.Contains(Setting.ReviewPeriod) || policy.Uses(Setting.ChooseReview),
            IsOpen = (scenario, _) => scenario.ChooseReview == ReviewKind.Period
                || (scenario.ChooseReview == ReviewKind.None && IsNeeded(Setting.ReviewPeriod, scenario)),
            Guess = (cycles, _) => cycles.ForReviews,
            Unit = (scenario, _) => scenario.Items.Min(item => item.IsPeriodic ? item.InterarrivalMean : (double?)null),
        },
        new(Setting.ReviewQuantity)
        {
            AskedBy = Setting.ChooseReview,
            IsFor = policy => policy.Uses(Setting.ChooseReview),
            IsOpen = (scenario, _) => scenario.ChooseReview == ReviewKind.Quantity,
            Guess = (cycles, scenario) => cycles.ForReviews * scenario.Items.Sum(item => item.DemandRate),
            Unit = (scenario, _) => scenario.Items.All(item => item.Sizes.IsWhole || !item.HasDemand) ? 1 : null,
        },

        // The covers are searched only for a policy whose items cannot have their own.
        new(Setting.MustOrderCover)
        {
            IsOpen = (scenario, _) =>
                IsNeeded(Setting.MustOrderCover, scenario) && !scenario.Policy.Uses(Setting.MustOrderUnits),
            Guess = (cycles, scenario) => scenario.Policy.Uses(Setting.CanOrderCover) ? 2 * cycles.Joint : cycles.Alone,
            Range = (scenario, _) => (LeastMustOrderCover(scenario), Setting.MustOrderCover.Maximum),
        },
        new(Setting.CanOrderCover)
        {
            IsOpen = (scenario, _) =>
                IsNeeded(Setting.CanOrderCover, scenario) && !scenario.Policy.Uses(Setting.CanOrderUnits),
            Guess = (cycles, _) => cycles.Joint / 2,
            Range = (scenario, _) => (0, MostCanOrderCover(scenario)),
        },
        new(Setting.CapacityUsed)
        {
            // Where trucks and lines cost nothing, the smallest load would be best, and so the whole truck is kept.
            IsOpen = (scenario, _) => scenario.HasCapacity && scenario.HasOrderCosts(),
            Guess = (cycles, scenario) => scenario.Capacity * (cycles.Joint / cycles.Full),
            Range = (scenario, _) => (LargestPack(scenario) * scenario.Capacity, scenario.Capacity),
            Unit = (scenario, _) => LoadUnit(scenario),
        },
        new(Setting.IndexCycle)
        {
            // With no line costs an item's values do not enter its index, and the cycle hardly matters.
            AskedBy = null,
            IsOpen = (scenario, _) => scenario.Items.Any(item => scenario.LineCostOf(item) > 0),
            Guess = (cycles, scenario) => scenario.HasCapacity ? ResolvedScenario.Of(scenario).MeanCycle : cycles.Base,
            Range = (scenario, _) => (scenario.ReviewPeriod ?? Setting.IndexCycle.Minimum, Setting.IndexCycle.Maximum),
        },
        new(Setting.IndexThreshold) { AskedBy = null, Guess = (_, _) => 1 },
        new(Setting.RiskCostPower) { IsOpen = (scenario, _) => HasUnequalCosts(scenario), Guess = (_, _) => 1 },
    ];

    private static bool IsNeeded(Setting<Scenario> setting, Scenario scenario) =>
        scenario.Policy.Needs.Contains(setting) && scenario.Lacks(setting);

    /// <summary>As a share of a truck.</summary>
    private static double LargestPack(Scenario scenario) => Math.Min(
        scenario.Items.Max(item => (item.LeastLine ?? (scenario.WholeLoads ? 1 : 0)) * scenario.ShareOfTruck(item)), 1);

    /// <summary>The items that have no S − s of their own take the cover, which must be at least their S − c.</summary>
    private static double LeastMustOrderCover(Scenario scenario) => scenario.Items
        .Where(item => item is { HasDemand: true, MustOrderCover: null, MustOrderUnits: null })
        .Select(item => item.CanOrderUnits / item.DemandRate ?? item.CanOrderCover)
        .Append(scenario.CanOrderCover)
        .Max() ?? 0;

    /// <summary>The items that have no S − c of their own take the cover, which must be at most their S − s.</summary>
    private static double MostCanOrderCover(Scenario scenario) => scenario.Items
        .Where(item => item is { HasDemand: true, CanOrderCover: null, CanOrderUnits: null })
        .Select(item => item.MustOrderUnits / item.DemandRate ?? item.MustOrderCover)
        .Append(scenario.MustOrderCover)
        .Min() ?? 0;

    /// <summary>
    /// What every pack, or every constant demand, takes of a truck, if that is the same for all items.
    /// </summary>
    private static double? LoadUnit(Scenario scenario) => scenario.Items.Where(item => item.HasDemand)
        .Select(item => item.UnitLoad * (item.PackSize ?? (item.SizeScv == 0 ? item.SizeMean : null)))
        .Distinct().Take(2).ToArray() is [var only] ? only : null;

    private static bool HasUnequalCosts(Scenario scenario) => scenario.Items.Where(item => item.HasDemand)
        .DistinctBy(item => item.HoldingCost / scenario.ShareOfTruck(item)).Skip(1).Any();

    /// <summary>
    /// Whether all demand is in whole units, of which some items have no pack and a truck takes several.
    /// </summary>
    private static bool HasWholeDemands(Scenario scenario) => scenario.Items.Any(item => item.PackSize is null)
        && scenario.Items.All(item => (item.Sizes.IsWhole || !item.HasDemand)
            && scenario.ShareOfTruck(item) is > 1e-6 and double share
            && share * scenario.Capacity < (scenario.CapacityUsed ?? scenario.Capacity));
}
