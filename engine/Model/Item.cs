using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim;

/// <summary>
/// One stocked item. Its demand is a compound renewal process, given by two moments of the time between demands and
/// two of their size, or a table of sizes.
/// "Scv" is the squared coefficient of variation: 0 is a constant, 1 an exponential.
/// </summary>
public sealed record Item
{
    /// <summary>Unique within a scenario. The item's random streams are keyed by it, not by its position.</summary>
    public required string Name { get; init; }

    /// <summary>Mean time between demands, E[A], in the unit of the lead time.</summary>
    public required double InterarrivalMean { get; init; }

    /// <summary>Scv of the time between demands.</summary>
    public required double InterarrivalScv { get; init; }

    /// <summary>Mean size of a demand, E[D]. An item with 0 has no demand.</summary>
    public required double SizeMean { get; init; }

    /// <summary>Scv of the size of a demand.</summary>
    public required double SizeScv { get; init; }

    /// <summary>The family that sizes are drawn from, with that mean and scv.</summary>
    public SizeDistribution SizeDistribution { get; init; }

    /// <summary>
    /// Sizes and their weights, in place of a family. <see cref="SizeMean"/> and <see cref="SizeScv"/> must be its own.
    /// </summary>
    public SizeTable? SizeTable { get; init; }

    /// <summary>When its first demand comes.</summary>
    public DemandStart DemandStart { get; init; }

    /// <summary>The share of units to be served at once, β. Needed where levels are to be found.</summary>
    public double? TargetFillRate { get; init; }

    /// <summary>
    /// The reorder level s under allocation, the like of it under risk, and otherwise the order-up-to level S.
    /// </summary>
    public double? Level { get; init; }

    /// <summary>How much of <see cref="Scenario.Capacity"/> one unit takes.</summary>
    public double UnitLoad { get; init; } = 1;

    /// <summary>How much of <see cref="Scenario.SecondCapacity"/> one unit takes.</summary>
    public double SecondUnitLoad { get; init; } = 1;

    /// <summary>Loads are whole multiples of this. Unless it is set, they are any quantity.</summary>
    public double? PackSize { get; init; }

    /// <summary>A line on a truck has at least this many units, rounded up to whole packs.</summary>
    public double? MinOrderQuantity { get; init; }

    /// <summary>The time that its lines take to arrive. Unless set, <see cref="Scenario.LeadTime"/>.</summary>
    public double? LeadTime { get; init; }

    /// <summary>Its own <see cref="Scenario.MustOrderCover"/>.</summary>
    public double? MustOrderCover { get; init; }

    /// <summary>Its own <see cref="Scenario.CanOrderCover"/>.</summary>
    public double? CanOrderCover { get; init; }

    /// <summary>S − s, in place of a cover: this many units below its level, it causes an order.</summary>
    public double? MustOrderUnits { get; init; }

    /// <summary>S − c, in place of a cover: this many units below its level, it joins an order.</summary>
    public double? CanOrderUnits { get; init; }

    /// <summary>
    /// Under <see cref="Policy.CostIndex"/>, the level that its index is made for. Calibration finds it.
    /// </summary>
    public double? IndexLevel { get; init; }

    /// <summary>
    /// What <see cref="Policy.CostIndex"/> adds to its <see cref="ShortageCost"/> to meet a fill rate. Calibration
    /// finds it, and it is no part of the total cost.
    /// </summary>
    public double? ShortagePrice { get; init; }

    /// <summary>The cost of a unit on hand for a unit of time.</summary>
    public double? HoldingCost { get; init; }

    /// <summary>The cost of a unit backordered for a unit of time.</summary>
    public double? BackorderCost { get; init; }

    /// <summary>The cost of each unit that is not served at once, however long it waits.</summary>
    public double? ShortageCost { get; init; }

    /// <summary>The cost of its line on a truck. Unless set, <see cref="Scenario.LineCost"/>.</summary>
    public double? LineCost { get; init; }

    /// <summary>The value of a unit, in which a <see cref="Scenario.StockBudget"/> is counted.</summary>
    public double? UnitCost { get; init; }

    /// <summary>How far demands come faster at a season's peak, and slower at its trough: 0.3 is 30 %.</summary>
    public double? SeasonAmplitude { get; init; }

    /// <summary>The time from one peak to the next. Unless set, 365.</summary>
    public double? SeasonLength { get; init; }

    /// <summary>The time of a peak, from the start of the run. Unless set, 0.</summary>
    public double? SeasonPeak { get; init; }

    /// <summary>The share of the starting rate by which demands come faster with each unit of time.</summary>
    public double? RateTrend { get; init; }

    /// <summary>Mean units demanded per unit of time, E[D] / E[A], before any season or trend.</summary>
    public double DemandRate => SizeMean / InterarrivalMean;

    /// <summary>Whether it is ever demanded.</summary>
    public bool HasDemand => SizeMean > 0;

    /// <summary>The values of the settings made by <see cref="Setting.ForPolicyItem"/>.</summary>
    internal PolicyValues PolicyValues { get; init; }

    /// <summary>Whether it has a value of its own for any policy's setting.</summary>
    internal bool HasPolicySettings =>
        !PolicyValues.IsEmpty
        || (MustOrderCover ?? CanOrderCover ?? MustOrderUnits ?? CanOrderUnits) is not null
        || (IndexLevel ?? ShortagePrice) is not null;

    /// <summary>The fewest units that a line can have: its minimum or else a pack. It is null with neither.</summary>
    internal double? LeastLine => !(MinOrderQuantity > (PackSize ?? 0)) ? PackSize
        : PackSize is { } pack ? Math.Ceiling(MinOrderQuantity.Value / pack - Limits.Tie) * pack
        : MinOrderQuantity;

    /// <summary>The distribution of the time between its demands.</summary>
    internal Distribution Gaps => new(InterarrivalMean, InterarrivalScv);

    /// <summary>The distribution of the size of a demand.</summary>
    internal Distribution Sizes => HasDemand ? new(SizeMean, SizeScv, SizeDistribution, SizeTable) : new(0, SizeScv);

    /// <summary>The variance of its demand over a long time, divided by the number of demands and by E[D]².</summary>
    internal double Variability => InterarrivalScv + SizeScv;

    /// <summary>Whether its demands fall on the multiples of its gap.</summary>
    internal bool IsPeriodic => DemandStart == DemandStart.Zero && InterarrivalScv == 0 && HasDemand && !Drifts;

    internal bool Drifts => HasDemand && (SeasonAmplitude > 0 || RateTrend is not (null or 0));

    /// <summary>Demands per unit of time.</summary>
    internal double ArrivalRate => HasDemand ? 1 / InterarrivalMean : 0;

    /// <summary>
    /// About what one shortage takes: the size of the demand that an average unit is part of, times the demands that
    /// come together.
    /// </summary>
    internal double BurstSize => Sizes.WeightedMean * BurstLines;

    internal double BurstLines => Math.Max(1, InterarrivalScv);

    /// <summary>All that decides its demand and its loads, and no more.</summary>
    internal Item WithoutLevelsOrCosts() => Setting.OfItem.ClearLevelsAndCosts(this);

    /// <summary>Its steady demand, and not even its name.</summary>
    internal Item DemandAlone() => new()
    {
        Name = "",
        InterarrivalMean = InterarrivalMean,
        InterarrivalScv = InterarrivalScv,
        SizeMean = SizeMean,
        SizeScv = SizeScv,
        SizeDistribution = SizeDistribution,
        SizeTable = SizeTable,
        DemandStart = DemandStart,
    };

    /// <summary>All that must be the same for two scenarios to share its demand.</summary>
    internal Item AsShared() => !HasPolicySettings
        ? WithoutLevelsOrCosts()
        : Setting.OfItem.Where(setting => setting.IsOfPolicy)
            .Aggregate(WithoutLevelsOrCosts() with { PolicyValues = default }, (item, own) => own.Set(item, null));
}
