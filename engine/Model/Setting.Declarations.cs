using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim;

// Every setting of items, scenarios and runs. Validation, equality, keys of definitions, columns of tables and results,
// options and the keys of stored work follow from the three lists at the end, in their order.
public partial class Setting
{
    internal const double Year = 365;

    // These bounds lie far outside real use. They keep every product of settings finite.
    private const double Tiny = 1e-12;
    private const double Huge = 1e15;

    private static readonly string[] OffAndOn = ["false", "true"];

    /// <summary>See <see cref="Item.InterarrivalMean"/>.</summary>
    public static Setting<Item> InterarrivalMean { get; } = new(
        "interarrival_mean", "Mean time between demands", Tiny, Huge,
        item => item.InterarrivalMean, (item, value) => item with { InterarrivalMean = value ?? item.InterarrivalMean })
    { Label = "Mean interarrival time E[A]", IsRequired = true };

    /// <summary>See <see cref="Item.InterarrivalScv"/>.</summary>
    public static Setting<Item> InterarrivalScv { get; } = new(
        "interarrival_scv", "Squared coefficient of variation of the time between demands", 0, 1e4,
        item => item.InterarrivalScv, (item, value) => item with { InterarrivalScv = value ?? item.InterarrivalScv })
    { Label = "Interarrival scv", IsRequired = true };

    /// <summary>See <see cref="Item.SizeMean"/>.</summary>
    public static Setting<Item> SizeMean { get; } = new(
        "size_mean", "Mean size of a demand", Tiny, Huge,
        item => item.SizeMean, (item, value) => item with { SizeMean = value ?? item.SizeMean })
    { Label = "Mean demand size E[D]", IsRequired = true, MayBeZero = true };

    /// <summary>See <see cref="Item.SizeScv"/>.</summary>
    public static Setting<Item> SizeScv { get; } = new(
        "size_scv", "Squared coefficient of variation of the size of a demand", 0, 1e4,
        item => item.SizeScv, (item, value) => item with { SizeScv = value ?? item.SizeScv })
    { Label = "Size scv", IsRequired = true };

    /// <summary>See <see cref="Item.TargetFillRate"/>.</summary>
    public static Setting<Item> TargetFillRate { get; } = new(
        "target_fill_rate", "Share of units to be served at once from stock", 0, 1,
        item => item.TargetFillRate, (item, value) => item with { TargetFillRate = value })
    { Label = "Target fill rate", Effect = SettingEffect.Levels, IsOpen = true };

    /// <summary>See <see cref="Item.Level"/>.</summary>
    public static Setting<Item> Level { get; } = new(
        "level", "Order-up-to level; under allocation and risk, reorder level", -Huge, Huge,
        item => item.Level, (item, value) => item with { Level = value })
    { Label = "Level", Effect = SettingEffect.Levels };

    /// <summary>See <see cref="Item.UnitLoad"/>.</summary>
    public static Setting<Item> UnitLoad { get; } = new(
        "unit_load", "Capacity that one unit takes", Tiny, Huge,
        item => item.UnitLoad, (item, value) => item with { UnitLoad = value ?? item.UnitLoad })
    { Label = "Unit load", Effect = SettingEffect.Trucks };

    /// <summary>See <see cref="Item.SecondUnitLoad"/>.</summary>
    public static Setting<Item> SecondUnitLoad { get; } = new(
        "second_unit_load", "Second capacity that one unit takes", Tiny, Huge,
        item => item.SecondUnitLoad, (item, value) => item with { SecondUnitLoad = value ?? item.SecondUnitLoad })
    { Label = "Second unit load", Effect = SettingEffect.Trucks, MayBeZero = true };

    /// <summary>See <see cref="Item.PackSize"/>.</summary>
    public static Setting<Item> PackSize { get; } = new(
        "pack_size", "Loads are whole multiples of this", Tiny, Huge,
        item => item.PackSize, (item, value) => item with { PackSize = value })
    { Label = "Pack size", Effect = SettingEffect.Trucks };

    /// <summary>See <see cref="Item.HoldingCost"/>.</summary>
    public static Setting<Item> HoldingCost { get; } = new(
        "holding_cost", "Cost of a unit on hand for a unit of time", 0, Huge,
        item => item.HoldingCost, (item, value) => item with { HoldingCost = value })
    { Label = "Holding cost", Effect = SettingEffect.Costs };

    /// <summary>See <see cref="Item.BackorderCost"/>.</summary>
    public static Setting<Item> BackorderCost { get; } = new(
        "backorder_cost", "Cost of a unit backordered for a unit of time", 0, Huge,
        item => item.BackorderCost, (item, value) => item with { BackorderCost = value })
    { Label = "Backorder cost", Effect = SettingEffect.Costs };

    /// <summary>See <see cref="Item.ShortageCost"/>.</summary>
    public static Setting<Item> ShortageCost { get; } = new(
        "shortage_cost", "Cost of each unit that is not served at once", 0, Huge,
        item => item.ShortageCost, (item, value) => item with { ShortageCost = value })
    { Label = "Shortage cost", Effect = SettingEffect.Costs };

    /// <summary>See <see cref="Item.LineCost"/>.</summary>
    public static Setting<Item> ItemLineCost { get; } = new(
        "line_cost", "Cost of the item's line on a truck", 0, Huge,
        item => item.LineCost, (item, value) => item with { LineCost = value })
    { Label = "Cost of a line", Effect = SettingEffect.Costs };

    /// <summary>See <see cref="Item.UnitCost"/>.</summary>
    public static Setting<Item> UnitCost { get; } = new(
        "unit_cost", "Value of a unit in stock", 0, Huge,
        item => item.UnitCost, (item, value) => item with { UnitCost = value })
    { Label = "Unit cost", Effect = SettingEffect.Costs };

    /// <summary>See <see cref="Item.SeasonAmplitude"/>.</summary>
    public static Setting<Item> SeasonAmplitude { get; } = new(
        "season_amplitude", "Share by which the demand rate is higher at a season's peak", 0, 1,
        item => item.SeasonAmplitude, (item, value) => item with { SeasonAmplitude = value })
    { Label = "Season's amplitude" };

    /// <summary>See <see cref="Item.SeasonLength"/>.</summary>
    public static Setting<Item> SeasonLength { get; } = new(
        "season_length", "Time from one peak of demand to the next", Tiny, Huge,
        item => item.SeasonLength, (item, value) => item with { SeasonLength = value })
    { Label = "Season's length", DefaultText = Wording.Number(Year) };

    /// <summary>See <see cref="Item.SeasonPeak"/>.</summary>
    public static Setting<Item> SeasonPeak { get; } = new(
        "season_peak", "Time of a peak of demand", 0, Huge,
        item => item.SeasonPeak, (item, value) => item with { SeasonPeak = value })
    { Label = "Season's peak" };

    /// <summary>See <see cref="Item.RateTrend"/>.</summary>
    public static Setting<Item> RateTrend { get; } = new(
        "rate_trend", "Share of the starting demand rate that is added in each unit of time", -Huge, Huge,
        item => item.RateTrend, (item, value) => item with { RateTrend = value })
    { Label = "Trend of the rate" };

    /// <summary>See <see cref="Scenario.Capacity"/>.</summary>
    public static Setting<Scenario> Capacity { get; } = new(
        "capacity", "What one truck carries: units, or their unit_load", Tiny, Huge,
        scenario => scenario.Capacity, (scenario, value) => scenario with { Capacity = value ?? scenario.Capacity })
    { Label = "Truck capacity Q", Effect = SettingEffect.Trucks, IsRequired = true };

    /// <summary>See <see cref="Scenario.LeadTime"/>.</summary>
    public static Setting<Scenario> LeadTime { get; } = new(
        "lead_time", "Time from ordering a truck to its arrival", 0, Huge,
        scenario => scenario.LeadTime, (scenario, value) => scenario with { LeadTime = value ?? scenario.LeadTime })
    { Label = "Lead time L", Effect = SettingEffect.Trucks, IsRequired = true };

    /// <summary>See <see cref="Scenario.SecondCapacity"/>.</summary>
    public static Setting<Scenario> SecondCapacity { get; } = new(
        "second_capacity", "A second limit on a truck, such as volume beside weight", Tiny, Huge,
        scenario => scenario.SecondCapacity, (scenario, value) => scenario with { SecondCapacity = value })
    { Label = "Second capacity", Effect = SettingEffect.Trucks };

    /// <summary>See <see cref="Scenario.LeadTimeScv"/>.</summary>
    public static Setting<Scenario> LeadTimeScv { get; } = new(
        "lead_time_scv", "Squared coefficient of variation of the lead time", 0, 100,
        scenario => scenario.LeadTimeScv,
        (scenario, value) => scenario with { LeadTimeScv = value ?? scenario.LeadTimeScv })
    { Label = "Lead time scv", Effect = SettingEffect.Trucks };

    /// <summary>See <see cref="Scenario.RiskScale"/>.</summary>
    public static Setting<Scenario> RiskScale { get; } = new(
        "risk_scale", "Under risk: small is like allocation, large like qs; calibration can choose it", 0.01, 1e4,
        scenario => scenario.RiskScale, (scenario, value) => scenario with { RiskScale = value })
    { Label = "Risk scale κ", Effect = SettingEffect.Trucks, IsOfPolicy = true };

    /// <summary>See <see cref="Scenario.ReviewPeriod"/>.</summary>
    public static Setting<Scenario> ReviewPeriod { get; } = new(
        "review_period", "Time between reviews under periodic; it makes min-max and can-order periodic", Tiny, Huge,
        scenario => scenario.ReviewPeriod, (scenario, value) => scenario with { ReviewPeriod = value })
    { Label = "Review period", Effect = SettingEffect.Trucks, IsOfPolicy = true };

    /// <summary>See <see cref="Scenario.MustOrderCover"/>.</summary>
    public static Setting<Scenario> MustOrderCover { get; } = new(
        "must_order_cover", "Under min-max and can-order: S − s, in time of mean demand", 0, Huge,
        scenario => scenario.MustOrderCover, (scenario, value) => scenario with { MustOrderCover = value })
    { Label = "Must-order cover", Effect = SettingEffect.Trucks, IsOfPolicy = true };

    /// <summary>See <see cref="Scenario.CanOrderCover"/>.</summary>
    public static Setting<Scenario> CanOrderCover { get; } = new(
        "can_order_cover", "Under can-order: S − c, in time of mean demand", 0, Huge,
        scenario => scenario.CanOrderCover, (scenario, value) => scenario with { CanOrderCover = value })
    { Label = "Can-order cover", Effect = SettingEffect.Trucks, IsOfPolicy = true };

    /// <summary>See <see cref="Scenario.TruckCost"/>.</summary>
    public static Setting<Scenario> TruckCost { get; } = new(
        "truck_cost", "Cost of a truck", 0, Huge,
        scenario => scenario.TruckCost, (scenario, value) => scenario with { TruckCost = value })
    { Label = "Cost of a truck", Effect = SettingEffect.Costs };

    /// <summary>See <see cref="Scenario.LineCost"/>.</summary>
    public static Setting<Scenario> LineCost { get; } = new(
        "line_cost", "Cost of each item on a truck", 0, Huge,
        scenario => scenario.LineCost, (scenario, value) => scenario with { LineCost = value })
    { Label = "Cost of a line", Effect = SettingEffect.Costs };

    /// <summary>See <see cref="Scenario.UpdatePeriod"/>.</summary>
    public static Setting<Scenario> UpdatePeriod { get; } = new(
        "update_period", "Days between updates of following levels", 1, Year,
        scenario => scenario.UpdatePeriod, (scenario, value) => scenario with { UpdatePeriod = value })
    {
        Label = "Update period",
        Effect = SettingEffect.Trucks,
        IsWhole = true,
        Method = LevelMethod.Following,
        DefaultText = "1",
    };

    /// <summary>See <see cref="Scenario.CapacityUsed"/>.</summary>
    public static Setting<Scenario> CapacityUsed { get; } = new(
        "capacity_used", "How much of the capacity a full truck carries", Tiny, Huge,
        scenario => scenario.CapacityUsed, (scenario, value) => scenario with { CapacityUsed = value })
    { Label = "Capacity used", Effect = SettingEffect.Trucks, IsOfPolicy = true, DefaultText = "all" };

    /// <summary>See <see cref="Scenario.RiskCostPower"/>.</summary>
    public static Setting<Scenario> RiskCostPower { get; } = new(
        "risk_cost_power", "Under risk: how much closer to their levels items are kept that cost more to hold", 0, 4,
        scenario => scenario.RiskCostPower, (scenario, value) => scenario with { RiskCostPower = value })
    { Label = "Power of cost in risk", Effect = SettingEffect.Trucks, IsOfPolicy = true, DefaultText = "0" };

    /// <summary>See <see cref="Scenario.WholeLoads"/>.</summary>
    public static Setting<Scenario> WholeLoads { get; } = new(
        "whole_loads", "Under allocation and risk: load whole units of items that have no pack", OffAndOn,
        scenario => scenario.WholeLoads ? 1 : 0, (scenario, word) => scenario with { WholeLoads = word == 1 })
    { Label = "Whole loads", Effect = SettingEffect.Trucks, IsOfPolicy = true };

    /// <summary>See <see cref="Scenario.Unmet"/>.</summary>
    public static Setting<Scenario> Unmet { get; } = new(
        "unmet", "What becomes of demand that finds no stock", ["backordered", "lost"],
        scenario => (int)scenario.Unmet, (scenario, word) => scenario with { Unmet = (UnmetDemand)word })
    { Label = "Unmet demand", Effect = SettingEffect.Trucks };

    /// <summary>See <see cref="Scenario.Objective"/>.</summary>
    public static Setting<Scenario> Objective { get; } = new(
        "objective", "Whether levels are to meet the targets, or to cost least", ["targets", "cost"],
        scenario => (int)scenario.Objective, (scenario, word) => scenario with { Objective = (Objective)word })
    { Label = "Objective", Effect = SettingEffect.Levels, Method = LevelMethod.Calibrated };

    /// <summary>See <see cref="Scenario.OverallFillRate"/>.</summary>
    public static Setting<Scenario> OverallFillRate { get; } = new(
        "overall_fill_rate", "Share of all items' units to serve at once, with least stock", 0, 1,
        scenario => scenario.OverallFillRate, (scenario, value) => scenario with { OverallFillRate = value })
    {
        Label = "Target overall fill rate",
        ColumnName = "target_overall_fill_rate",
        Effect = SettingEffect.Levels,
        Method = LevelMethod.Calibrated,
        IsOpen = true,
    };

    /// <summary>See <see cref="Scenario.StockBudget"/>.</summary>
    public static Setting<Scenario> StockBudget { get; } = new(
        "stock_budget", "Mean stock, by unit_cost or in units, with which to serve the most", Tiny, Huge,
        scenario => scenario.StockBudget, (scenario, value) => scenario with { StockBudget = value })
    { Label = "Stock budget", Effect = SettingEffect.Levels, Method = LevelMethod.Calibrated };

    /// <summary>See <see cref="Scenario.Choose"/>.</summary>
    public static Setting<Scenario> Choose { get; } = new(
        "choose", "Choose the policy's open settings by least total cost", OffAndOn,
        scenario => scenario.Choose ? 1 : 0, (scenario, word) => scenario with { Choose = word == 1 })
    { Label = "Settings chosen", Effect = SettingEffect.Levels, Method = LevelMethod.Calibrated };

    /// <summary>See <see cref="RunOptions.Replications"/>.</summary>
    public static Setting<RunOptions> Replications { get; } = new(
        "replications", "Number of independent runs", 1, 1e6,
        run => run.Replications, (run, value) => run with { Replications = (int?)value ?? run.Replications })
    { Label = "Replications", IsWhole = true };

    /// <summary>See <see cref="RunOptions.Demands"/>.</summary>
    public static Setting<RunOptions> Demands { get; } = new(
        "demands", "Expected demands in a replication, all items together, after the warm-up", 1, Limits.Demands,
        run => run.Demands, (run, value) => run with { Demands = value })
    { Label = "Demands a replication" };

    /// <summary>See <see cref="RunOptions.Precision"/>.</summary>
    public static Setting<RunOptions> Precision { get; } = new(
        "precision", "Half-width that each fill rate is to reach, where demands is not given", 0, 1,
        run => run.Precision, (run, value) => run with { Precision = value })
    { Label = "Precision asked for", IsOpen = true };

    /// <summary>See <see cref="RunOptions.RelativePrecision"/>.</summary>
    public static Setting<RunOptions> RelativePrecision { get; } = new(
        "relative_precision", "Precision as a share of 1 − target; the narrower of the two holds", 0, 1,
        run => run.RelativePrecision, (run, value) => run with { RelativePrecision = value })
    { Label = "Precision asked for, of 1 − target", IsOpen = true };

    /// <summary>See <see cref="RunOptions.MaxDemands"/>.</summary>
    public static Setting<RunOptions> MaxDemands { get; } = new(
        "max_demands", "The most demands a replication that precision may choose", 1, Limits.Demands,
        run => run.MaxDemands, (run, value) => run with { MaxDemands = value })
    { DefaultText = "some seconds' work" };

    /// <summary>See <see cref="RunOptions.WarmUp"/>.</summary>
    public static Setting<RunOptions> WarmUp { get; } = new(
        "warm_up", "Time simulated before measuring starts", 0, Huge,
        run => run.WarmUp, (run, value) => run with { WarmUp = value })
    { Label = "Warm-up time", DefaultText = "long enough to forget the start" };

    /// <summary>See <see cref="RunOptions.Seed"/>.</summary>
    public static Setting<RunOptions> Seed { get; } = new(
        "seed", "Selects the random streams", 0, Huge,
        run => run.Seed, (run, value) => run with { Seed = (long?)value ?? run.Seed })
    { Label = "Seed", IsWhole = true };

    /// <summary>The settings of an item.</summary>
    public static IReadOnlyList<Setting<Item>> OfItem { get; } =
    [
        InterarrivalMean, InterarrivalScv, SizeMean, SizeScv, TargetFillRate, Level, UnitLoad, SecondUnitLoad, PackSize,
        HoldingCost, BackorderCost, ShortageCost, ItemLineCost, UnitCost, SeasonAmplitude, SeasonLength, SeasonPeak,
        RateTrend,
    ];

    /// <summary>The settings that are properties of a scenario. A policy may have more of its own.</summary>
    public static IReadOnlyList<Setting<Scenario>> OfScenario { get; } =
    [
        Capacity, LeadTime, SecondCapacity, LeadTimeScv, RiskScale, ReviewPeriod, MustOrderCover, CanOrderCover,
        TruckCost, LineCost, UpdatePeriod, CapacityUsed, RiskCostPower, WholeLoads, Unmet, Objective,
        OverallFillRate, StockBudget, Choose,
    ];

    /// <summary>The run options.</summary>
    public static IReadOnlyList<Setting<RunOptions>> OfRun { get; } =
        [Replications, Demands, Precision, RelativePrecision, MaxDemands, WarmUp, Seed];
}
