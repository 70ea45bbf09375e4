using FullTruckload.Sim.Model;

namespace FullTruckload.Sim;

/// <summary>Items that share trucks from one supplier, and the policy that sends the trucks.</summary>
/// <remarks>Scenarios are equal if their settings, their policy and their items, in order, are.</remarks>
public sealed record Scenario
{
    private readonly LevelMethod? _levelMethod;

    /// <summary>The items, at least one of them with demand.</summary>
    public required IReadOnlyList<Item> Items { get; init; }

    /// <summary>When a truck leaves and what is on it.</summary>
    public required Policy Policy { get; init; }

    /// <summary>
    /// What one truck carries, Q, in the unit of <see cref="Item.UnitLoad"/>. Unless set it is infinite, which only a
    /// policy that does not fill trucks allows.
    /// </summary>
    public double Capacity { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Mean time from ordering a truck to its arrival, L. It must be set unless every item has its own.
    /// </summary>
    public double LeadTime { get => GivenLeadTime ?? 0; init => GivenLeadTime = value; }

    /// <summary>Where the levels come from. Unless set: given if any item has a level, otherwise calibrated.</summary>
    public LevelMethod LevelMethod
    {
        get => _levelMethod ?? (Items.Any(item => item.Level is not null) ? LevelMethod.Given : LevelMethod.Calibrated);
        init => _levelMethod = value;
    }

    /// <summary>A second limit, in the unit of <see cref="Item.SecondUnitLoad"/>. A truck is full at either.</summary>
    public double? SecondCapacity { get; init; }

    /// <summary>Scv of the lead time that each truck draws. No truck arrives before the one ahead of it.</summary>
    public double LeadTimeScv { get; init; }

    /// <summary>κ of <see cref="Policy.Risk"/>. Where it is not set, calibration chooses it.</summary>
    public double? RiskScale { get; init; }

    /// <summary>
    /// T of <see cref="Policy.CostIndex"/>: its tables are made for a chance to order once in this time. Calibration
    /// finds it where lines cost something. Otherwise it is the time to fill a truck, or the economic order cycle.
    /// </summary>
    public double? IndexCycle { get; init; }

    /// <summary>
    /// The summed index at which <see cref="Policy.CostIndex"/> orders, as a multiple of its mean at the end of such a
    /// cycle. Where it is not set, calibration finds it.
    /// </summary>
    public double? IndexThreshold { get; init; }

    /// <summary>The time from one review to the next. Where there are reviews, trucks leave only at them.</summary>
    public double? ReviewPeriod { get; init; }

    /// <summary>
    /// The units demanded, of all items together, from one review to the next. Beside a <see cref="ReviewPeriod"/>,
    /// whichever comes first brings the review.
    /// </summary>
    public double? ReviewQuantity { get; init; }

    /// <summary>
    /// The weekdays at whose start there is a review, in place of a <see cref="ReviewPeriod"/>. Time is then in days,
    /// and a run starts as a Monday does.
    /// </summary>
    public Weekdays OrderDays { get; init; }

    /// <summary>The share of a truck that a part load must fill to leave at a review.</summary>
    public double? MinUtilisation { get; init; }

    /// <summary>An item this far below its level, in time of its mean demand, causes an order.</summary>
    public double? MustOrderCover { get; init; }

    /// <summary>An item this far below its level, in time of its mean demand, joins an order.</summary>
    public double? CanOrderCover { get; init; }

    /// <summary>The cost of a truck, however full.</summary>
    public double? TruckCost { get; init; }

    /// <summary>The cost of each item on a truck, whatever its quantity, unless the item has its own.</summary>
    public double? LineCost { get; init; }

    /// <summary>Whether a line is paid for on each truck, or once for trucks that leave together.</summary>
    public LineCostPer LineCostPer { get; init; }

    /// <summary>Days between updates of <see cref="LevelMethod.Following"/> levels. Unless set, 1.</summary>
    public double? UpdatePeriod { get; init; }

    /// <summary>The units of time in a day, for <see cref="LevelMethod.Following"/> levels. Unless set, 1.</summary>
    public double? DayLength { get; init; }

    /// <summary>
    /// How much of the capacity a policy that fills trucks fills, and as large a share of any second.
    /// </summary>
    public double? CapacityUsed { get; init; }

    /// <summary>
    /// Under <see cref="Policy.Risk"/>, each item's scale is divided by this power of its relative holding cost, which
    /// keeps dear items closer to their levels.
    /// </summary>
    public double? RiskCostPower { get; init; }

    /// <summary>Whether a policy that tops items up loads whole units of those that have no pack.</summary>
    public bool WholeLoads { get; init; }

    /// <summary>What becomes of demand that finds no stock.</summary>
    public UnmetDemand Unmet { get; init; }

    /// <summary>What calibrated levels are to achieve.</summary>
    public Objective Objective { get; init; }

    /// <summary>
    /// The share of all items' units to serve at once, with the least holding cost; or, where none is given, with the
    /// least value or else the fewest units in stock. Items' own targets are floors.
    /// </summary>
    public double? OverallFillRate { get; init; }

    /// <summary>
    /// The mean stock with which to serve the most units at once: its value, or else its units. Items' own targets are
    /// floors.
    /// </summary>
    public double? StockBudget { get; init; }

    /// <summary>
    /// Whether calibration chooses, by least total cost, those of the policy's settings that are not set.
    /// </summary>
    public bool Choose { get; init; }

    /// <summary>
    /// The reviews that <see cref="Choose"/> is to add and tune, for a policy that ships what is ordered.
    /// </summary>
    public ReviewKind ChooseReview { get; init; }

    /// <summary>The values of the settings made by <see cref="Setting.ForPolicy"/>.</summary>
    internal PolicyValues PolicyValues { get; init; }

    internal double? GivenLeadTime { get; init; }

    internal bool HasCapacity => !double.IsPositiveInfinity(Capacity);

    /// <summary>Whether its policy waits for full trucks, rather than ship what is ordered.</summary>
    internal bool FillsTrucks => Policy.FillsTrucks || (Policy.WeighsCosts && HasCapacity);

    /// <summary>
    /// Whether settings are chosen by total cost, and not by the stock or the service that they give.
    /// </summary>
    internal bool IsJudgedByCost => Choose || Objective == Objective.Cost
        || (Policy.WeighsCosts && StockBudget is null && Items.Any(item => item.HoldingCost is not null));

    internal bool HasReviews => (ReviewPeriod ?? ReviewQuantity) is not null || OrderDays != Weekdays.None;

    internal bool LosesSales => Unmet == UnmetDemand.Lost;

    /// <summary>Whether the levels are found for all items together.</summary>
    internal bool IsPooled => OverallFillRate is not null || StockBudget is not null;

    /// <summary>Whether targets are what the levels aim at, and not just floors.</summary>
    internal bool AimsAtTargets => Objective == Objective.Targets && !IsPooled;

    internal bool Follows => _levelMethod == LevelMethod.Following;

    /// <summary>The share of a truck that one unit takes, under the limit that it uses more of.</summary>
    public double ShareOfTruck(Item item) =>
        Math.Max(item.UnitLoad / Capacity, item.SecondUnitLoad / SecondCapacity ?? 0);

    /// <summary>The mean time that an item's lines take to arrive: its own, or else the scenario's.</summary>
    public double LeadTimeOf(Item item) => item.LeadTime ?? LeadTime;

    /// <summary>Whether loads are the paper's: a fluid, of which every unit takes one of a single capacity.</summary>
    public bool HasPlainLoads() =>
        SecondCapacity is null && Items.All(item => item is { UnitLoad: 1, LeastLine: null });

    /// <summary>
    /// Whether the items differ at most in levels, targets, costs and policies' settings, and so can share demand.
    /// </summary>
    public bool HasItemsLike(Scenario other) =>
        ReferenceEquals(Items, other.Items)
        || (Items.Count == other.Items.Count
            && Items.Zip(other.Items, (own, its) => own.AsShared() == its.AsShared()).All(isAlike => isAlike));

    /// <inheritdoc/>
    public bool Equals(Scenario? other) =>
        other is not null
        && Policy == other.Policy
        && Setting.OfScenario.Concat(
            PolicyValues.Settings.Concat(other.PolicyValues.Settings).Cast<Setting<Scenario>>())
            .All(setting => setting.Get(this).Equals(setting.Get(other)))
        && (ReferenceEquals(Items, other.Items) || Items.SequenceEqual(other.Items))
        && LevelMethod == other.LevelMethod;

    /// <summary>Takes no longer for a million items than for one.</summary>
    public override int GetHashCode() =>
        HashCode.Combine(Policy, Capacity, LeadTime, Items.Count, Items.Count > 0 ? Items[0] : null);

    /// <summary>
    /// Whether a setting is not set, and nothing that can stand in for it is, for all items with demand.
    /// </summary>
    internal bool Lacks(Setting<Scenario> setting)
    {
        if (setting.Get(this) is not null)
        {
            return false;
        }

        Setting<Item>[] ofItems = [.. setting.StandIns.OfType<Setting<Item>>()];
        return setting.StandIns.OfType<Setting<Scenario>>().All(other => other.Get(this) is null)
            && (ofItems is [] || Items.Any(item => MayBeDemanded(item) && ofItems.All(own => own.Get(item) is null)));
    }

    /// <summary>Whether an item can be demanded. Levels that follow demand learn of items that have none yet.</summary>
    internal bool MayBeDemanded(Item item) => item.HasDemand || Follows;

    /// <summary>The levels from which stock is measured where none are to be found. Moving ones count from 0.</summary>
    internal double[] FixedLevels() => [.. Items.Select(item => Follows ? 0 : item.Level ?? 0)];

    /// <summary>
    /// What stock is weighed by, where the levels are found for all items together. Null is its units.
    /// </summary>
    internal Setting<Item>? StockPrice() => Array.Find<Setting<Item>>(
        StockBudget is null ? [Setting.HoldingCost, Setting.UnitCost] : [Setting.UnitCost],
        price => Items.Any(item => price.Get(item) is not null));

    internal double[] StockWeights() => StockPrice() is { } price
        ? [.. Items.Select(item => price.Get(item) ?? 0)]
        : [.. Items.Select(_ => 1.0)];

    internal double LineCostOf(Item item) => item.LineCost ?? LineCost ?? 0;

    internal bool HasOrderCosts() => TruckCost > 0 || Items.Any(item => LineCostOf(item) > 0);

    /// <summary>The cycle of the economic order quantity, where an order has all items and so many trucks.</summary>
    internal double EconomicCycle(double trucks = 1) => Math.Sqrt(
        2 * (trucks * (TruckCost ?? 0) + Items.Where(item => item.HasDemand).Sum(LineCostOf))
        / Items.Sum(item => item.HoldingCost.GetValueOrDefault() * item.DemandRate));

    /// <summary>The same for one item, which pays its line and so many trucks for each order.</summary>
    internal double EconomicCycle(Item item, double trucks) =>
        Math.Sqrt(2 * (trucks * (TruckCost ?? 0) + LineCostOf(item)) / (item.HoldingCost * item.DemandRate) ?? 0);

    /// <summary>The scenario at its items' own levels, without the settings of any other way to find them.</summary>
    internal Scenario AtGivenLevels() => Setting.OfScenario.Where(setting => setting.Method is not null)
        .Aggregate(this with { LevelMethod = LevelMethod.Given }, (scenario, setting) => setting.Set(scenario, null));
}
