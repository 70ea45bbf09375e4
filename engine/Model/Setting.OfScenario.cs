namespace FullTruckload.Sim;

// Every setting of a scenario. Validation, keys of definitions, columns of tables and results, options and the keys of
// stored work follow from the list at the end, in its order.
public partial class Setting
{
    /// <summary>See <see cref="Scenario.Capacity"/>.</summary>
    public static Setting<Scenario> Capacity { get; } = new(
        "capacity", "What one truck carries: units, or their unit_load", Tiny, Huge,
        scenario => scenario.HasCapacity ? scenario.Capacity : null,
        (scenario, value) => scenario with { Capacity = value ?? scenario.Capacity })
    { Label = "Truck capacity Q", Effect = SettingEffect.Trucks, IsRequired = true };

    /// <summary>See <see cref="Scenario.LeadTime"/>.</summary>
    public static Setting<Scenario> LeadTime { get; } = new(
        "lead_time", "Time from ordering a truck to its arrival", 0, Huge,
        scenario => scenario.GivenLeadTime,
        (scenario, value) => scenario with { GivenLeadTime = value ?? scenario.GivenLeadTime })
    { Label = "Lead time L", Effect = SettingEffect.Trucks, IsRequired = true, Or = () => [ItemLeadTime] };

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
        "review_period", "Time between reviews; trucks then leave only at reviews", Tiny, Huge,
        scenario => scenario.ReviewPeriod, (scenario, value) => scenario with { ReviewPeriod = value })
    {
        Label = "Review period",
        Effect = SettingEffect.Trucks,
        IsOfPolicy = true,
        Or = () => [ReviewQuantity!, OrderDays!],
    };

    /// <summary>See <see cref="Scenario.MustOrderCover"/>.</summary>
    public static Setting<Scenario> MustOrderCover { get; } = new(
        "must_order_cover", "Under min-max and can-order: S − s, in time of mean demand", 0, Huge,
        scenario => scenario.MustOrderCover, (scenario, value) => scenario with { MustOrderCover = value })
    {
        Label = "Must-order cover",
        Effect = SettingEffect.Trucks,
        IsOfPolicy = true,
        Or = () => [ItemMustOrderCover, MustOrderUnits],
    };

    /// <summary>See <see cref="Scenario.CanOrderCover"/>.</summary>
    public static Setting<Scenario> CanOrderCover { get; } = new(
        "can_order_cover", "Under can-order: S − c, in time of mean demand", 0, Huge,
        scenario => scenario.CanOrderCover, (scenario, value) => scenario with { CanOrderCover = value })
    {
        Label = "Can-order cover",
        Effect = SettingEffect.Trucks,
        IsOfPolicy = true,
        Or = () => [ItemCanOrderCover, CanOrderUnits],
    };

    /// <summary>See <see cref="Scenario.TruckCost"/>.</summary>
    public static Setting<Scenario> TruckCost { get; } = new(
        "truck_cost", "Cost of a truck", 0, Huge,
        scenario => scenario.TruckCost, (scenario, value) => scenario with { TruckCost = value })
    { Label = "Cost of a truck", Effect = SettingEffect.Costs };

    /// <summary>See <see cref="Scenario.LineCost"/>.</summary>
    public static Setting<Scenario> LineCost { get; } = new(
        "line_cost", "Cost of each item on a truck", 0, Huge,
        scenario => scenario.LineCost, (scenario, value) => scenario with { LineCost = value })
    { Label = "Cost of a line", Effect = SettingEffect.Costs, Or = () => [ItemLineCost] };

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
    public static Setting<Scenario> WholeLoads { get; } = new SwitchSetting<Scenario>(
        "whole_loads", "Under allocation, risk and cost-index: load whole units of items that have no pack",
        scenario => scenario.WholeLoads, (scenario, isOn) => scenario with { WholeLoads = isOn })
    { Label = "Whole loads", Effect = SettingEffect.Trucks, IsOfPolicy = true };

    /// <summary>See <see cref="Scenario.Unmet"/>.</summary>
    public static Setting<Scenario> Unmet { get; } = new ChoiceSetting<Scenario, UnmetDemand>(
        "unmet", "What becomes of demand that finds no stock",
        scenario => scenario.Unmet, (scenario, choice) => scenario with { Unmet = choice })
    { Label = "Unmet demand", Effect = SettingEffect.Trucks };

    /// <summary>See <see cref="Scenario.Objective"/>.</summary>
    public static Setting<Scenario> Objective { get; } = new ChoiceSetting<Scenario, Objective>(
        "objective", "Whether levels are to meet the targets, or to cost least",
        scenario => scenario.Objective, (scenario, choice) => scenario with { Objective = choice })
    { Label = "Objective", Effect = SettingEffect.Levels, Method = LevelMethod.Calibrated, AlsoFollows = true };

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
    public static Setting<Scenario> Choose { get; } = new SwitchSetting<Scenario>(
        "choose", "Choose the policy's open settings by least total cost",
        scenario => scenario.Choose, (scenario, isOn) => scenario with { Choose = isOn })
    { Label = "Settings chosen", Effect = SettingEffect.Levels, Method = LevelMethod.Calibrated };

    /// <summary>See <see cref="Scenario.ReviewQuantity"/>.</summary>
    public static Setting<Scenario> ReviewQuantity { get; } = new(
        "review_quantity", "Units demanded between reviews; with review_period, whichever comes first", Tiny, Huge,
        scenario => scenario.ReviewQuantity, (scenario, value) => scenario with { ReviewQuantity = value })
    {
        Label = "Review quantity",
        Effect = SettingEffect.Trucks,
        IsOfPolicy = true,
        IsExtra = true,
        DefaultText = "none",
    };

    /// <summary>See <see cref="Scenario.MinUtilisation"/>.</summary>
    public static Setting<Scenario> MinUtilisation { get; } = new(
        "min_utilisation", "Share of a truck that a part load must fill to leave at a review", 1e-6, 1,
        scenario => scenario.MinUtilisation, (scenario, value) => scenario with { MinUtilisation = value })
    {
        Label = "Least utilisation",
        Effect = SettingEffect.Trucks,
        IsOfPolicy = true,
        IsExtra = true,
        DefaultText = "1 under qs, else any",
    };

    /// <summary>See <see cref="Scenario.DayLength"/>.</summary>
    public static Setting<Scenario> DayLength { get; } = new(
        "day_length", "Units of time in a day, for following levels", Tiny, Huge,
        scenario => scenario.DayLength, (scenario, value) => scenario with { DayLength = value })
    {
        Label = "Length of a day",
        Effect = SettingEffect.Trucks,
        Method = LevelMethod.Following,
        IsExtra = true,
        DefaultText = "as the table's time_unit says, or 1",
    };

    /// <summary>See <see cref="Scenario.LineCostPer"/>.</summary>
    public static Setting<Scenario> LineCostPer { get; } = new ChoiceSetting<Scenario, LineCostPer>(
        "line_cost_per", "Whether line_cost is paid on each truck, or once for trucks that leave together",
        scenario => scenario.LineCostPer, (scenario, choice) => scenario with { LineCostPer = choice })
    { Label = "Line cost per", Effect = SettingEffect.Trucks, IsExtra = true };

    /// <summary>See <see cref="Scenario.ChooseReview"/>.</summary>
    public static Setting<Scenario> ChooseReview { get; } = new ChoiceSetting<Scenario, ReviewKind>(
        "choose_review", "With choose, under periodic, min-max and can-order: the kind of review to find",
        scenario => scenario.ChooseReview, (scenario, choice) => scenario with { ChooseReview = choice })
    {
        Label = "Review chosen",
        Effect = SettingEffect.Levels,
        Method = LevelMethod.Calibrated,
        IsOfPolicy = true,
        IsExtra = true,
    };

    /// <summary>See <see cref="Scenario.IndexCycle"/>.</summary>
    public static Setting<Scenario> IndexCycle { get; } = new(
        "index_cycle", "Under cost-index: the time between an item's chances to order; calibration finds it",
        Tiny, Huge, scenario => scenario.IndexCycle, (scenario, value) => scenario with { IndexCycle = value })
    { Label = "Cycle of the index", Effect = SettingEffect.Trucks, IsOfPolicy = true, IsExtra = true };

    /// <summary>See <see cref="Scenario.IndexThreshold"/>.</summary>
    public static Setting<Scenario> IndexThreshold { get; } = new(
        "index_threshold", "Under cost-index: the summed index that sends an order; calibration finds it", 1e-6, 1e3,
        scenario => scenario.IndexThreshold, (scenario, value) => scenario with { IndexThreshold = value })
    { Label = "Threshold of the index", Effect = SettingEffect.Trucks, IsOfPolicy = true, IsExtra = true };

    /// <summary>See <see cref="Scenario.OrderDays"/>.</summary>
    public static Setting<Scenario> OrderDays { get; } = new WeekdaysSetting<Scenario>(
        "order_days", "The weekdays on which trucks can be ordered, as 'Mon Thu' or Mon-Fri; time is then in days",
        scenario => scenario.OrderDays, (scenario, days) => scenario with { OrderDays = days })
    { Label = "Order days", Effect = SettingEffect.Trucks, IsOfPolicy = true, IsExtra = true };

    /// <summary>The settings that are properties of a scenario. A policy may have more of its own.</summary>
    public static IReadOnlyList<Setting<Scenario>> OfScenario { get; } =
    [
        Capacity, LeadTime, SecondCapacity, LeadTimeScv, RiskScale, ReviewPeriod, MustOrderCover, CanOrderCover,
        TruckCost, LineCost, UpdatePeriod, CapacityUsed, RiskCostPower, WholeLoads, Unmet, Objective,
        OverallFillRate, StockBudget, Choose, ReviewQuantity, MinUtilisation, DayLength, LineCostPer, ChooseReview,
        IndexCycle, IndexThreshold, OrderDays,
    ];
}
