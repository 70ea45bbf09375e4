using System.Globalization;

namespace FullTruckload.Sim;

/// <summary>
/// A numeric setting: its name as key, column and option, what it means, and the values it may take. The bounds lie
/// far outside real use; they keep every product of settings finite.
/// </summary>
internal sealed class Parameter(string name, string description, double minimum, double maximum)
{
    private const double Tiny = 1e-12;
    private const double Huge = 1e15;

    public static Parameter InterarrivalMean { get; } =
        new("interarrival_mean", "Mean time between demands", Tiny, Huge);

    public static Parameter InterarrivalScv { get; } =
        new("interarrival_scv", "Squared coefficient of variation of the time between demands", 0, 1e4);

    public static Parameter SizeMean { get; } =
        new("size_mean", "Mean size of a demand", Tiny, Huge) { MayBeZero = true };

    public static Parameter SizeScv { get; } =
        new("size_scv", "Squared coefficient of variation of the size of a demand", 0, 1e4);

    public static Parameter TargetFillRate { get; } =
        new("target_fill_rate", "Share of units to be served at once from stock", 0, 1) { IsOpen = true };

    public static Parameter Level { get; } =
        new("level", "Order-up-to level; under allocation and risk, reorder level", -Huge, Huge);

    public static Parameter UnitLoad { get; } = new("unit_load", "Capacity that one unit takes", Tiny, Huge);

    public static Parameter SecondUnitLoad { get; } =
        new("second_unit_load", "Second capacity that one unit takes", Tiny, Huge) { MayBeZero = true };

    public static Parameter PackSize { get; } = new("pack_size", "Loads are whole multiples of this", Tiny, Huge);

    public static Parameter HoldingCost { get; } =
        new("holding_cost", "Cost of a unit on hand for a unit of time", 0, Huge);

    public static Parameter BackorderCost { get; } =
        new("backorder_cost", "Cost of a unit backordered for a unit of time", 0, Huge);

    public static Parameter Capacity { get; } =
        new("capacity", "What one truck carries: units, or their unit_load", Tiny, Huge);

    public static Parameter LeadTime { get; } = new("lead_time", "Time from ordering a truck to its arrival", 0, Huge);

    public static Parameter SecondCapacity { get; } =
        new("second_capacity", "A second limit on a truck, such as volume beside weight", Tiny, Huge);

    public static Parameter LeadTimeScv { get; } =
        new("lead_time_scv", "Squared coefficient of variation of the lead time", 0, 100);

    public static Parameter RiskScale { get; } =
        new("risk_scale", "Under risk: small is like allocation, large like qs; calibration can choose it", 0.01, 1e4);

    public static Parameter ReviewPeriod { get; } =
        new(
            "review_period",
            "Time between reviews under periodic; it makes min-max and can-order periodic",
            Tiny,
            Huge);

    public static Parameter MustOrderCover { get; } =
        new("must_order_cover", "Under min-max and can-order: S − s, in time of mean demand", 0, Huge);

    public static Parameter CanOrderCover { get; } =
        new("can_order_cover", "Under can-order: S − c, in time of mean demand", 0, Huge);

    public static Parameter TruckCost { get; } = new("truck_cost", "Cost of a truck", 0, Huge);

    public static Parameter LineCost { get; } = new("line_cost", "Cost of each item on a truck", 0, Huge);

    public static Parameter Replications { get; } =
        new("replications", "Number of independent runs", 1, 1e6) { IsWhole = true };

    public static Parameter Demands { get; } =
        new("demands", "Expected demands in a replication, all items together, after the warm-up", 1, Limits.Demands);

    public static Parameter Precision { get; } =
        new("precision", "Half-width that each fill rate is to reach, where demands is not given", 0, 1)
        {
            IsOpen = true,
        };

    public static Parameter MaxDemands { get; } =
        new("max_demands", "The most demands a replication that precision may choose", 1, Limits.Demands);

    public static Parameter WarmUp { get; } = new("warm_up", "Time simulated before measuring starts", 0, Huge);

    public static Parameter Seed { get; } = new("seed", "Selects the random streams", 0, Huge) { IsWhole = true };

    /// <summary>The settings that put a price on a run, and change nothing in it.</summary>
    public static IReadOnlyList<Parameter> Costs { get; } = [TruckCost, LineCost, HoldingCost, BackorderCost];

    public string Name => name;

    public string Description => description;

    public double Minimum => minimum;

    public double Maximum => maximum;

    /// <summary>Whether the bounds themselves are excluded.</summary>
    public bool IsOpen { get; init; }

    public bool IsWhole { get; init; }

    /// <summary>Whether 0 is allowed although it lies below the minimum.</summary>
    public bool MayBeZero { get; init; }

    /// <summary>Says what is wrong with a value, or returns null if nothing is.</summary>
    public string? Fault(double value)
    {
        string? rule = value switch
        {
            _ when !double.IsFinite(value) => "be a finite number",
            0 when MayBeZero => null,
            _ when IsOpen && (value <= minimum || value >= maximum) =>
                $"be above {Show(minimum)} and below {Show(maximum)}",
            < 0 when minimum == 0 || MayBeZero => "be 0 or more",
            <= 0 when minimum == Tiny => "be above 0",
            _ when value < minimum => $"be at least {Show(minimum)}",
            _ when value > maximum => $"be at most {Show(maximum)}",
            _ when IsWhole && !double.IsInteger(value) => "be a whole number",
            _ => null,
        };
        return rule is null ? null : FormattableString.Invariant($"{name} must {rule}, not {value}");
    }

    /// <summary>A number as messages show it: short, and the same in every culture.</summary>
    public static string Show(double value) =>
        value.ToString(Math.Abs(value) is >= 1e7 or (> 0 and < 1e-4) ? "0.##e0" : "G7", CultureInfo.InvariantCulture);
}
