using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Model;

/// <summary>
/// A scenario as it is run: its truck is the part that is used, and whole loads are packs of one unit. All that sends
/// or follows trucks sees only this, and the figures that derive from it are worked out here, once.
/// </summary>
/// <remarks>Two are equal if their scenarios are.</remarks>
internal sealed record ResolvedScenario
{
    private readonly Item[] _items;

    private ResolvedScenario(Scenario scenario)
    {
        (Settings, _items) = (scenario, scenario.Items as Item[] ?? [.. scenario.Items]);
        (double first, double second, double units) = (0, 0, 0);
        double shortest = double.PositiveInfinity;
        foreach (Item item in _items)
        {
            ArrivalRate += item.ArrivalRate;
            first += item.DemandRate * item.UnitLoad;
            second += item.DemandRate * item.SecondUnitLoad;
            units += item.DemandRate;
            Drifts |= item.Drifts;
            shortest = Math.Min(shortest, scenario.LeadTimeOf(item));
            LongestLeadTime = Math.Max(LongestLeadTime, scenario.LeadTimeOf(item));
        }

        HasOneLeadTime = shortest == LongestLeadTime;
        Calendar = scenario.OrderDays == Weekdays.None ? null : new(scenario.OrderDays, scenario.DayLength ?? 1);
        ReviewInterval = scenario.ReviewQuantity is { } quantity
            ? Math.Min(Math.Max(quantity / units, 1 / ArrivalRate), ReviewPeriod ?? double.PositiveInfinity)
            : ReviewPeriod ?? Calendar?.MeanGap * Calendar?.DayLength;
        FirstCycle = Capacity / first;
        SecondCycle = SecondCapacity / second ?? double.PositiveInfinity;
        HasPlainLoads = scenario.HasPlainLoads();
    }

    /// <summary>The resolved settings, as a rule is given them.</summary>
    public Scenario Settings { get; }

    public IReadOnlyList<Item> Items => Settings.Items;

    /// <summary>The same, for loops that must be quick: following levels make a rule anew each day.</summary>
    public ReadOnlySpan<Item> ItemSpan => _items;

    public Policy Policy => Settings.Policy;

    public double Capacity => Settings.Capacity;

    public double? SecondCapacity => Settings.SecondCapacity;

    public bool HasCapacity => Settings.HasCapacity;

    /// <inheritdoc cref="Scenario.FillsTrucks"/>
    public bool FillsTrucks => Settings.FillsTrucks;

    public double LongestLeadTime { get; }

    /// <summary>Whether all lines of a truck arrive together.</summary>
    public bool HasOneLeadTime { get; }

    public double LeadTimeScv => Settings.LeadTimeScv;

    public double? ReviewPeriod => Settings.ReviewPeriod;

    public bool HasReviews => Settings.HasReviews;

    /// <summary>The days of the reviews, if it has order days. A history gives its own first weekday.</summary>
    public OrderCalendar? Calendar { get; init; }

    /// <summary>The time after which the reviews that time brings repeat: their period, or a week.</summary>
    public double? ReviewCycle => ReviewPeriod ?? 7 * Calendar?.DayLength;

    /// <summary>About the mean time between reviews, if there are any.</summary>
    public double? ReviewInterval { get; }

    /// <summary>Demands per unit of time, all items together.</summary>
    public double ArrivalRate { get; }

    /// <summary>Whether any item has a season or a trend.</summary>
    public bool Drifts { get; }

    /// <inheritdoc cref="Scenario.HasPlainLoads"/>
    public bool HasPlainLoads { get; }

    /// <summary>The mean cycle if only the first limit counted.</summary>
    public double FirstCycle { get; }

    /// <summary>The mean cycle if only the second limit counted.</summary>
    public double SecondCycle { get; }

    /// <summary>
    /// Mean time between full trucks, under the limit that demand reaches first on average. It is infinite with no
    /// capacity.
    /// </summary>
    public double MeanCycle => Math.Min(FirstCycle, SecondCycle);

    /// <summary>The mean number of demands between full trucks.</summary>
    public double DemandsPerCycle => MeanCycle * ArrivalRate;

    /// <summary>Quantities this close count as equal, so that rounding never decides a tie.</summary>
    public double Tolerance => Limits.Tie * Capacity;

    /// <summary>Whether the rule is told only of what was in stock, so that trucks depend on the levels.</summary>
    public bool LosesSales => Settings.LosesSales;

    /// <summary>Whether the levels follow demand, and send trucks as they move.</summary>
    public bool Follows => Settings.Follows;

    /// <summary>
    /// Whether a position counts as at least the demand of a lead time. What it lacks of that will be lost before an
    /// order can arrive, and need not be ordered.
    /// </summary>
    public bool ProjectsStock => Follows && LosesSales && HasReviews;

    /// <summary>Whether only demands send trucks, whatever the stock and the time.</summary>
    public bool IsDrivenByDemand => !LosesSales && !Follows && !HasReviews;

    /// <summary>The policy's rule that can be brought to any positions, by demands of any sign.</summary>
    public RuleMaker GeneralRule =>
        (HasReviews ? Policy.RuleAtReviews : Follows ? Policy.RuleForMovingLevels : null) ?? Policy.Rule;

    /// <summary>The fastest of the policy's rules that suits a run.</summary>
    public RuleMaker Rule => FillsEveryTruck && IsDrivenByDemand ? Policy.RuleForPlainLoads! : GeneralRule;

    /// <summary>Whether every truck is known to be exactly full.</summary>
    public bool FillsEveryTruck =>
        HasPlainLoads && Policy.RuleForPlainLoads is not null && Settings.MinUtilisation is null;

    private Func<Item, double>? Covers => field ??= Policy.Covers?.Invoke(this);

    /// <param name="scenario">One whose settings are each in their range.</param>
    public static ResolvedScenario Of(Scenario scenario)
    {
        // An item that is expected to have no demand needs no lead time, but a history may still hold demand for it.
        if (scenario.GivenLeadTime is null)
        {
            scenario = scenario with { LeadTime = scenario.Items.Max(item => item.LeadTime) ?? 0 };
        }

        return new(scenario is { CapacityUsed: null, WholeLoads: false } ? scenario : scenario with
        {
            Capacity = scenario.CapacityUsed ?? scenario.Capacity,
            SecondCapacity = scenario.SecondCapacity * (scenario.CapacityUsed / scenario.Capacity ?? 1),
            Items = scenario.WholeLoads
                ? [.. scenario.Items.Select(item => item with { PackSize = item.PackSize ?? 1 })]
                : scenario.Items,
            CapacityUsed = null,
            WholeLoads = false,
        });
    }

    /// <summary>All that decides which trucks are sent, and no more. A rule is shown only this.</summary>
    /// <param name="scenario">A valid one.</param>
    /// <param name="items">Its items <see cref="Item.AsShared"/>, where several scenarios share them.</param>
    public static ResolvedScenario ForTrucks(Scenario scenario, IReadOnlyList<Item>? items = null)
    {
        if (items is null || scenario.Items.Any(item => item.HasPolicySettings))
        {
            items = [.. scenario.Items.Select(item => item.WithoutLevelsOrCosts())];
        }

        // Levels that move send trucks, so there their aims do too; and a rule may weigh items by their costs.
        Objective objective = scenario.Follows ? scenario.Objective : Objective.Targets;
        (bool keepsTargets, bool keepsCosts) =
            (scenario.Follows, scenario.Policy.WeighsCosts || objective == Objective.Cost);
        bool keepsHolding = keepsCosts || scenario.RiskCostPower is not null;
        Item WithWhatCounts(Item bare, Item own) => bare with
        {
            TargetFillRate = keepsTargets ? own.TargetFillRate : null,
            HoldingCost = keepsHolding ? own.HoldingCost : null,
            BackorderCost = keepsCosts ? own.BackorderCost : null,
            ShortageCost = keepsCosts ? own.ShortageCost : null,
            LineCost = keepsCosts ? scenario.LineCostOf(own) : null,
        };
        Scenario bare = Setting.OfScenario.ClearLevelsAndCosts(scenario with
        {
            Items = keepsTargets || keepsHolding ? [.. items.Zip(scenario.Items, WithWhatCounts)] : items,
            LevelMethod = keepsTargets ? LevelMethod.Following : LevelMethod.Given,
        });
        return Of(keepsCosts ? bare with { TruckCost = scenario.TruckCost, Objective = objective } : bare);
    }

    /// <inheritdoc cref="Scenario.ShareOfTruck"/>
    public double ShareOfTruck(Item item) => Settings.ShareOfTruck(item);

    /// <inheritdoc cref="Scenario.LeadTimeOf"/>
    public double LeadTimeOf(Item item) => Settings.LeadTimeOf(item);

    /// <summary>S − s of an item, in units, if any setting gives it.</summary>
    public double? MustOrderUnits(Item item) =>
        item.MustOrderUnits ?? (item.MustOrderCover ?? Settings.MustOrderCover) * item.DemandRate;

    /// <summary>S − c of an item, in units, if any setting gives it.</summary>
    public double? CanOrderUnits(Item item) =>
        item.CanOrderUnits ?? (item.CanOrderCover ?? Settings.CanOrderCover) * item.DemandRate;

    /// <summary>S − s of an item, in time of its mean demand. It is 0 if no setting gives it.</summary>
    public double MustOrderCover(Item item) =>
        !item.HasDemand
            ? 0
            : Covers?.Invoke(item)
                ?? item.MustOrderUnits / item.DemandRate ?? item.MustOrderCover ?? Settings.MustOrderCover ?? 0;

    /// <summary>
    /// The units of an item that count as a tie: a sliver of a truck, or with no capacity a sliver of a demand.
    /// </summary>
    public double TieOf(Item item) =>
        HasCapacity ? Limits.Tie / ShareOfTruck(item) : item.HasDemand ? 1e-6 * item.SizeMean : Limits.Tie;

    /// <summary>A demand that lacks no more than this is served whole.</summary>
    /// <remarks>
    /// It is small beside one demand, and as wide as that allows: with a constant size such as 0.1 the shortfall rounds
    /// alike in every cycle, and drifts by up to 10⁻¹⁶ of itself with each demand. A history can also hold demand
    /// for an item that is expected to have none, and so has no size to go by.
    /// </remarks>
    public double ShortageTolerance(Item item) => item.HasDemand ? 1e-6 * item.SizeMean : TieOf(item);

    public bool Equals(ResolvedScenario? other) => Settings.Equals(other?.Settings);

    public override int GetHashCode() => Settings.GetHashCode();
}
