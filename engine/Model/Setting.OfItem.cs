using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim;

// Every setting of an item. Validation, keys of definitions, columns of tables and results, options and the keys of
// stored work follow from the list at the end, in its order.
public partial class Setting
{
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

    /// <summary>See <see cref="Item.SizeDistribution"/>.</summary>
    public static Setting<Item> SizeDistribution { get; } = new ChoiceSetting<Item, SizeDistribution>(
        "size_distribution", "The family that sizes are drawn from",
        item => item.SizeDistribution, (item, choice) => item with { SizeDistribution = choice })
    { Label = "Size distribution", IsExtra = true };

    /// <summary>See <see cref="Item.SizeTable"/>. Setting it also sets the mean and the scv.</summary>
    public static Setting<Item> SizeTable { get; } = new TextSetting<Item, SizeTable>(
        "size_table", "Sizes and their weights, as 0:0.2 1:0.5 2:0.3; it gives size_mean and size_scv",
        Sim.SizeTable.Parse,
        item => item.SizeTable,
        (item, table) => table is null
            ? item with { SizeTable = null }
            : item with { SizeTable = table, SizeMean = table.Mean, SizeScv = table.Scv })
    { Label = "Size table", IsExtra = true };

    /// <summary>See <see cref="Item.DemandStart"/>.</summary>
    public static Setting<Item> DemandStart { get; } = new ChoiceSetting<Item, DemandStart>(
        "demand_start", "Whether the first demand comes at a random time, or at time 0",
        item => item.DemandStart, (item, choice) => item with { DemandStart = choice })
    { Label = "First demand", IsExtra = true };

    /// <summary>See <see cref="Item.LeadTime"/>.</summary>
    public static Setting<Item> ItemLeadTime { get; } = new(
        "item_lead_time", "The item's own lead time, in place of lead_time", 0, Huge,
        item => item.LeadTime, (item, value) => item with { LeadTime = value })
    { Label = "Item's lead time", Effect = SettingEffect.Trucks, IsExtra = true };

    /// <summary>See <see cref="Item.MustOrderCover"/>.</summary>
    public static Setting<Item> ItemMustOrderCover { get; } = new(
        "item_must_order_cover", "Under min-max and can-order: the item's own must_order_cover", 0, Huge,
        item => item.MustOrderCover, (item, value) => item with { MustOrderCover = value })
    { Label = "Item's must-order cover", Effect = SettingEffect.Trucks, IsOfPolicy = true, IsExtra = true };

    /// <summary>See <see cref="Item.CanOrderCover"/>.</summary>
    public static Setting<Item> ItemCanOrderCover { get; } = new(
        "item_can_order_cover", "Under can-order: the item's own can_order_cover", 0, Huge,
        item => item.CanOrderCover, (item, value) => item with { CanOrderCover = value })
    { Label = "Item's can-order cover", Effect = SettingEffect.Trucks, IsOfPolicy = true, IsExtra = true };

    /// <summary>See <see cref="Item.MustOrderUnits"/>.</summary>
    public static Setting<Item> MustOrderUnits { get; } = new(
        "must_order_units", "Under min-max and can-order: S − s in units, in place of a cover", 0, Huge,
        item => item.MustOrderUnits, (item, value) => item with { MustOrderUnits = value })
    { Label = "S − s", Effect = SettingEffect.Trucks, IsOfPolicy = true, IsExtra = true };

    /// <summary>See <see cref="Item.CanOrderUnits"/>.</summary>
    public static Setting<Item> CanOrderUnits { get; } = new(
        "can_order_units", "Under can-order: S − c in units, in place of a cover", 0, Huge,
        item => item.CanOrderUnits, (item, value) => item with { CanOrderUnits = value })
    { Label = "S − c", Effect = SettingEffect.Trucks, IsOfPolicy = true, IsExtra = true };

    /// <summary>See <see cref="Item.IndexLevel"/>.</summary>
    public static Setting<Item> IndexLevel { get; } = new(
        "index_level", "Under cost-index: the level that the item's index is made for; calibration finds it",
        -Huge, Huge, item => item.IndexLevel, (item, value) => item with { IndexLevel = value })
    { Label = "Level of the index", Effect = SettingEffect.Trucks, IsOfPolicy = true, IsExtra = true };

    /// <summary>See <see cref="Item.ShortagePrice"/>.</summary>
    public static Setting<Item> ShortagePrice { get; } = new(
        "shortage_price", "Under cost-index: what a miss must cost to meet a fill rate; calibration finds it", 0, Huge,
        item => item.ShortagePrice, (item, value) => item with { ShortagePrice = value })
    { Label = "Shortage price", Effect = SettingEffect.Trucks, IsOfPolicy = true, IsExtra = true };

    /// <summary>See <see cref="Item.MinOrderQuantity"/>.</summary>
    public static Setting<Item> MinOrderQuantity { get; } = new(
        "min_order_quantity", "The fewest units on a line, rounded up to whole packs", Tiny, Huge,
        item => item.MinOrderQuantity, (item, value) => item with { MinOrderQuantity = value })
    { Label = "Minimum order quantity", Effect = SettingEffect.Trucks, IsExtra = true, MayBeZero = true };

    /// <summary>The settings that are properties of an item. A policy may have more of its own.</summary>
    public static IReadOnlyList<Setting<Item>> OfItem { get; } =
    [
        InterarrivalMean, InterarrivalScv, SizeMean, SizeScv, TargetFillRate, Level, UnitLoad, SecondUnitLoad, PackSize,
        HoldingCost, BackorderCost, ShortageCost, ItemLineCost, UnitCost, SeasonAmplitude, SeasonLength, SeasonPeak,
        RateTrend, SizeDistribution, SizeTable, DemandStart, ItemLeadTime, ItemMustOrderCover, ItemCanOrderCover,
        MustOrderUnits, CanOrderUnits, IndexLevel, ShortagePrice, MinOrderQuantity,
    ];
}
