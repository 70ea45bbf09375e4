using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim;

// Every setting of a run. Validation, keys of definitions, columns of tables and results, options and the keys of
// stored work follow from the list at the end, in its order.
public partial class Setting
{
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

    /// <summary>See <see cref="RunOptions.ExtraMeasures"/>.</summary>
    public static Setting<RunOptions> ExtraMeasures { get; } = new SwitchSetting<RunOptions>(
        "extra_measures", "Also measure each item's cycle_service_level and mean_wait",
        run => run.ExtraMeasures, (run, isOn) => run with { ExtraMeasures = isOn })
    { IsExtra = true };

    /// <summary>See <see cref="RunOptions.Estimator"/>.</summary>
    public static Setting<RunOptions> Estimator { get; } = new ChoiceSetting<RunOptions, Estimator>(
        "estimator", "Whether shortages are counted, or expected given the inventory positions",
        run => run.Estimator, (run, choice) => run with { Estimator = choice })
    { Label = "Estimator" };

    /// <summary>The run options.</summary>
    public static IReadOnlyList<Setting<RunOptions>> OfRun { get; } =
        [Replications, Demands, Precision, RelativePrecision, MaxDemands, WarmUp, Seed, ExtraMeasures, Estimator];
}
