using System.Globalization;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// The settings that <see cref="Scenario.Choose"/> leaves to a search: which, where to begin, and how far.
/// </summary>
internal static class OpenSettings
{
    private const double LeastScale = 0.1, MostScale = 160;

    /// <summary>The scenario with a first guess at each setting that is to be chosen.</summary>
    public static Scenario Guess(Scenario scenario)
    {
        if (!scenario.Choose)
        {
            return scenario;
        }

        // The cycle of the economic order quantity: for all items at once, and for each with a truck of its own.
        Item[] items = [.. scenario.Items.Where(item => item.HasDemand)];
        double holding = items.Sum(item => item.HoldingCost.GetValueOrDefault() * item.DemandRate) / 2;
        (double truck, double lines) = (scenario.TruckCost ?? 0, items.Sum(scenario.LineCostOf));
        double full = ResolvedScenario.Of(scenario).MeanCycle;
        double joint = Math.Min(Math.Sqrt((truck + lines) / holding), full);
        double alone = Math.Min(Math.Sqrt((truck * items.Length + lines) / holding), full * items.Length);
        double cover = scenario.Policy.Uses(Setting.CanOrderCover) ? 2 * joint : alone;

        // Whole loads come first, since a truck that is used in part must still hold a unit of every item.
        foreach (Setting<Scenario> setting in Of(scenario).OrderBy(setting => setting != Setting.WholeLoads))
        {
            scenario = setting == Setting.RiskScale ? scenario.Policy.WithMiddleChoice(scenario)
                : setting == Setting.RiskCostPower || setting == Setting.WholeLoads ? setting.Set(scenario, 1)
                : setting == Setting.CapacityUsed ? With(scenario, setting, scenario.Capacity * (joint / full))
                : setting == Setting.MustOrderCover ? With(scenario, setting, cover)
                : With(scenario, setting, setting == Setting.CanOrderCover ? joint / 2 : joint);
        }

        return scenario;
    }

    /// <summary>
    /// Where trucks and lines cost nothing, the smallest load would be best, and so the whole truck is kept.
    /// </summary>
    public static Setting<Scenario>[] Of(Scenario scenario) =>
    [
        .. from setting in Setting.OfScenario
           where setting.Get(scenario) is null && scenario.Policy.Uses(setting)
           where setting == scenario.Policy.ChosenSetting
               || (scenario.Policy.Needs.Contains(setting) && scenario.Lacks(setting))
               || (setting == Setting.CapacityUsed && scenario.HasOrderCosts())
               || (setting == Setting.RiskCostPower && HasUnequalCosts(scenario))
               || (setting == Setting.WholeLoads && HasWholeDemands(scenario))
           select setting,
    ];

    /// <summary>To three digits or a whole <see cref="Step"/>, and within what the other settings allow.</summary>
    public static Scenario With(Scenario scenario, Setting<Scenario> setting, double value)
    {
        double PackOf(Item item) => (item.PackSize ?? (scenario.WholeLoads ? 1 : 0)) * scenario.ShareOfTruck(item);
        double largestPack = Math.Min(scenario.Items.Max(PackOf), 1);
        (double least, double most) = setting == Setting.RiskScale ? (LeastScale, MostScale)
            : setting == Setting.CapacityUsed ? (largestPack * scenario.Capacity, scenario.Capacity)
            : setting == Setting.MustOrderCover ? (LeastMustOrderCover(scenario), setting.Maximum)
            : setting == Setting.CanOrderCover ? (0, MostCanOrderCover(scenario))
            : (setting.Minimum, setting.Maximum);
        double rounded = Step(scenario, setting) is { } unit
            ? Math.Max(Math.Round(value / unit), 1) * unit
            : double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return setting.Set(scenario, value >= most ? most : Math.Clamp(rounded, least, most));
    }

    /// <summary>
    /// What a setting should be a whole multiple of, if anything: a load, or the period of all demand.
    /// </summary>
    public static double? Step(Scenario scenario, Setting<Scenario> setting) =>
        setting == Setting.CapacityUsed ? LoadUnit(scenario)
        : setting == Setting.ReviewPeriod
            ? scenario.Items.Min(item => item.IsPeriodic ? item.InterarrivalMean : (double?)null)
        : null;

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
