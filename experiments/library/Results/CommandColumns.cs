namespace FullTruckload.Sim.Experiments.Results;

/// <summary>The names of the columns that only the tables of commands have.</summary>
internal static class CommandColumns
{
    /// <summary>The item's order lines.</summary>
    public const string Lines = "lines";

    /// <summary>
    /// Words that warn of the item's demand. Those of ftl follow are new, outlier, silent, stopped, replaced and
    /// no_demand.
    /// </summary>
    public const string Flags = "flags";

    /// <summary>The unit of all times in the row.</summary>
    public const string TimeUnit = "time_unit";

    /// <summary>What the item is.</summary>
    public const string Description = "description";

    /// <summary>What a unit sells for.</summary>
    public const string Price = "price";

    /// <summary>Stock on hand less backorders at the start of the history.</summary>
    public const string StartingStock = "starting_stock";

    /// <summary>The units missed that no level could have prevented.</summary>
    public const string Unpreventable = "units_unpreventable";

    /// <summary>The day that the levels are for.</summary>
    public const string Date = "date";

    /// <summary>Units on an average day, as now estimated or forecast.</summary>
    public const string DemandRate = "demand_rate";

    /// <summary>The share by which that is above the item's rate of the last months.</summary>
    public const string RateChange = "rate_change";

    /// <summary>The factor by which the season that is foreseen raises that rate; blank in the first year.</summary>
    public const string SeasonalFactor = "seasonal_factor";

    /// <summary>The part of the level that is expected to be demanded in a lead time.</summary>
    public const string LeadTimeDemand = "lead_time_demand";

    /// <summary>
    /// The part for the time between trucks. It is negative where trucks keep an item above its level.
    /// </summary>
    public const string CycleStock = "cycle_stock";

    /// <summary>The rest of the level, for demand above what is expected.</summary>
    public const string SafetyStock = "safety_stock";

    /// <summary>The truck's number, from 1.</summary>
    public const string Truck = "truck";

    /// <summary>The date and time at which it was ordered.</summary>
    public const string OrderedAt = "ordered_at";

    /// <summary>The same, as time since the start.</summary>
    public const string Time = "time";

    /// <summary>The item's units on the truck.</summary>
    public const string Quantity = "quantity";

    /// <summary>Who sends the truck.</summary>
    public const string Supplier = "supplier";

    /// <summary>Where it goes; blank if the files name no warehouses.</summary>
    public const string Warehouse = "warehouse";

    /// <summary>The day on which it is to be ordered.</summary>
    public const string OrderDate = "order_date";

    /// <summary>A lead time later.</summary>
    public const string DueDate = "due_date";

    /// <summary>The quantity in packs; blank for an item that has none.</summary>
    public const string Packs = "packs";

    /// <summary>What the line takes of the capacity.</summary>
    public const string Load = "load";

    /// <summary>What it takes of the second capacity, if there is one.</summary>
    public const string SecondLoad = "second_load";

    /// <summary>The quantity times the unit cost.</summary>
    public const string Cost = "cost";

    /// <summary>The item's inventory position before today's orders.</summary>
    public const string Position = "position";

    /// <summary>Why the line is there, in a few words.</summary>
    public const string Reason = "reason";

    /// <summary>The units ordered by customers in the days measured.</summary>
    public const string UnitsDemanded = "units_demanded";

    /// <summary>Those of them that were not served at once.</summary>
    public const string UnitsMissed = "units_missed";

    /// <summary>The inventory position as the first day measured begins, before its orders.</summary>
    public const string StartingPosition = "starting_position";

    /// <summary>The safety factor of today's rule, its weeks, or the multiple of its levels.</summary>
    public const string RuleValue = "rule_value";

    /// <summary>The column of a replay that holds a measure's planned value.</summary>
    public static string Planned(string measure) => "planned_" + measure;
}
