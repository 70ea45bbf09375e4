using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim;

/// <summary>
/// How long and how often a scenario is simulated. Together with the scenario it determines the result.
/// </summary>
public sealed record RunOptions
{
    /// <summary>Independent runs, from which the intervals are estimated.</summary>
    public int Replications { get; init; } = 10;

    /// <summary>
    /// Expected number of demands in a replication, all items together, after the warm-up. Unless set,
    /// <see cref="Precision"/> chooses it; with neither, it is one million.
    /// </summary>
    public double? Demands { get; init; }

    /// <summary>
    /// The half-width that every item's fill rate is to reach, where <see cref="Demands"/> is not set.
    /// Beside that it has no effect, and the result says so in a warning.
    /// </summary>
    public double? Precision { get; init; }

    /// <summary>
    /// The same as a share of 1 − target, for the items that have a target: with 0.1, a target of 0.999 gets 0.0001.
    /// Where both are set, each item must reach the narrower.
    /// </summary>
    public double? RelativePrecision { get; init; }

    /// <summary>
    /// The most <see cref="Demands"/> that <see cref="Precision"/> may choose. Unless set, some seconds' work.
    /// </summary>
    public double? MaxDemands { get; init; }

    /// <summary>Time simulated before measuring starts. Unless set, long enough to forget the start.</summary>
    public double? WarmUp { get; init; }

    /// <summary>Selects the random streams.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>
    /// Whether to count replenishment cycles, for the cycle service level. Results then also show the mean wait.
    /// </summary>
    public bool ExtraMeasures { get; init; }

    /// <summary>Whether shortages are counted, or their expectations are taken.</summary>
    public Estimator Estimator { get; init; }

    /// <summary>The run length, or null where the precision is to choose it.</summary>
    public double? FixedDemands => Demands ?? ((Precision ?? RelativePrecision) is null ? 1e6 : null);

    /// <summary>An option that is set, and has no effect because the run length is fixed; or null.</summary>
    public Setting? IdleSetting => this switch
    {
        { FixedDemands: null } => null,
        { Precision: not null } => Setting.Precision,
        { RelativePrecision: not null } => Setting.RelativePrecision,
        { MaxDemands: not null } => Setting.MaxDemands,
        _ => null,
    };

    /// <summary>A run length, up to a whole number with two significant digits.</summary>
    internal static double RoundUp(double demands)
    {
        double unit = 1;
        while (demands > 100 * unit && unit < Limits.Demands)
        {
            unit *= 10;
        }

        return Math.Min(Math.Ceiling(demands / unit) * unit, Limits.Demands);
    }

    /// <summary>The half-width that an item's fill rate is to reach; 1 where nothing asks for one.</summary>
    internal double PrecisionFor(Item item) =>
        Math.Min(Precision ?? 1, RelativePrecision * (1 - item.TargetFillRate) ?? 1);
}
