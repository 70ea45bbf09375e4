using FullTruckload.Sim.Model;
using FullTruckload.Sim.Policies;

namespace FullTruckload.Sim;

// The built-in policies, each with its traits where they differ from the defaults.
public sealed partial class Policy
{
    /// <summary>A truck leaves when the demand not yet ordered fills it. Levels are order-up-to levels.</summary>
    public static Policy Qs { get; } = new("qs", RuleMaker.Of(scenario => new WeightedQsRule(scenario)))
    {
        RuleForPlainLoads = RuleMaker.Of(scenario => new QsRule(scenario)),
        RuleForMovingLevels = RuleMaker.Of(scenario => new ShortfallQsRule(scenario)),
        RuleAtReviews = RuleMaker.Of(scenario => new AtReviews<ShortfallQsRule>(new(scenario))),
        Settings = [Setting.CapacityUsed, .. Reviews, Setting.MinUtilisation],
        UsesLeadTime = false,
        WatchesOnlyTheTotal = true,
        LoadsOnlyDemandedItems = true,
        LoadsPlainTrucksFast = true,
        HasApproximation = true,
    };

    /// <summary>A truck leaves when any item reaches its level, loaded to put off the next truck for longest.</summary>
    public static Policy Allocation { get; } = new("allocation", RuleMaker.Of(each => new WeightedAllocationRule(each)))
    {
        RuleForPlainLoads = RuleMaker.ChosenBy(scenario => GroupedWaterFilling.IsFaster(scenario)
            ? RuleMaker.Of(each => new AllocationRule<GroupedWaterFilling>(each))
            : RuleMaker.Of(each => new AllocationRule<PlainWaterFilling>(each))),
        RuleForCohorts = RuleMaker.Of(scenario => new AllocationRule<CohortWaterFilling>(scenario)),
        RuleAtReviews = RuleMaker.Of(scenario => new AtReviews<WeightedAllocationRule>(new(scenario))),
        Settings = [Setting.CapacityUsed, Setting.WholeLoads, .. Reviews],
        UsesLeadTime = false,
        LoadsPlainTrucksFast = true,
        StartInWords = "at its level plus its share of one truck",
    };

    /// <summary>
    /// A truck leaves when the items' summed risk of running out reaches what it is with all at their levels. It lies
    /// between <see cref="Qs"/> and <see cref="Allocation"/>, as <see cref="Scenario.RiskScale"/> sets.
    /// </summary>
    public static Policy Risk { get; } = new("risk", RuleMaker.Of(scenario => new WeightedRiskRule(scenario)))
    {
        RuleForPlainLoads = RuleMaker.ChosenBy(scenario => GroupedWaterFilling.IsFaster(scenario)
            ? RuleMaker.Of(each => new RiskRule<GroupedWaterFilling>(each))
            : RuleMaker.Of(each => new RiskRule<PlainWaterFilling>(each))),
        RuleAtReviews = RuleMaker.Of(scenario => new AtReviews<WeightedRiskRule>(new(scenario))),
        Settings = [Setting.RiskScale, Setting.CapacityUsed, Setting.RiskCostPower, Setting.WholeLoads, .. Reviews],
        ChosenSetting = Setting.RiskScale,
        // From nearly allocation to nearly QS. Total stock is so flat about its least that finer steps gain nothing.
        Candidates = [0.5, 1, 1.5, 2.5, 5, 10, 40],
        WorkPerDemand = 0.9,
    };

    /// <summary>(T, S): at each review all items are raised to their levels, in trucks that need not be full.</summary>
    public static Policy Periodic { get; } = OrderUpTo("periodic", Setting.ReviewPeriod);

    /// <summary>(s, S): an item that is its must-order cover below its level is raised to it.</summary>
    public static Policy MinMax { get; } = OrderUpTo("min-max", Setting.MustOrderCover);

    /// <summary>(S, c, s): as <see cref="MinMax"/>, and items their can-order cover below join in.</summary>
    public static Policy CanOrder { get; } = OrderUpTo("can-order", Setting.MustOrderCover, Setting.CanOrderCover);

    /// <summary>
    /// An order leaves when waiting has become dear: when the items' indices, which rise with their expected costs,
    /// add up to a threshold. It takes the items that are worth a line, in full trucks if there is a capacity.
    /// </summary>
    public static Policy CostIndex { get; } = new("cost-index", RuleMaker.Of(scenario => new CostIndexRule(scenario)))
    {
        RuleAtReviews = RuleMaker.Of(scenario => new AtReviews<CostIndexRule>(new(scenario))),
        Settings = [Setting.IndexCycle, Setting.IndexThreshold, Setting.CapacityUsed, Setting.WholeLoads, .. Reviews],
        ItemSettings = [Setting.IndexLevel, Setting.ShortagePrice],
        FillsTrucks = false,
        WeighsCosts = true,
        Covers = CostIndexTables.Covers,
        WorkPerDemand = 0.9,
    };

    /// <summary>
    /// The policy of least total cost, found by value iteration, for two or three items with whole sizes. With a
    /// capacity its trucks are full, or as full as <see cref="Scenario.MinUtilisation"/> asks.
    /// </summary>
    public static Policy Optimal { get; } = new("optimal", RuleMaker.Of(scenario => new OptimalRule(scenario)))
    {
        RuleAtReviews = RuleMaker.Of(scenario => new AtReviews<OptimalRule>(new(scenario))),
        Settings = [Setting.ReviewPeriod, Setting.MinUtilisation],
        FillsTrucks = false,
        WeighsCosts = true,
        CountStates = scenario => new OptimalModel(scenario).States,
        Covers = scenario => item => scenario.Settings.EconomicCycle(item, trucks: 1),
    };

    /// <summary>All the policies that come with the engine.</summary>
    public static IReadOnlyList<Policy> BuiltIn { get; } =
        [Qs, Allocation, Risk, Periodic, MinMax, CanOrder, CostIndex, Optimal];

    private static Setting<Scenario>[] Reviews => [Setting.ReviewPeriod, Setting.ReviewQuantity, Setting.OrderDays];

    private static Policy OrderUpTo(string name, params Setting<Scenario>[] needs) =>
        new(name, RuleMaker.Of(scenario => new OrderUpToRule(scenario)))
        {
            Settings = [.. needs.Union(Reviews), Setting.MinUtilisation, Setting.ChooseReview],
            ItemSettings = [.. needs.SelectMany(setting => setting.StandIns).OfType<Setting<Item>>()],
            Needs = needs,
            FillsTrucks = false,
            UsesLeadTime = false,
            LoadsOnlyDemandedItems = true,
        };
}
