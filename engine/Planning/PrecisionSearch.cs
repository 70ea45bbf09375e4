using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Planning;

/// <summary>
/// Chooses one run length at which every item's fill rate reaches the precision, in all the scenarios, and runs them.
/// Pilot runs on seeds of their own estimate the variance. Only simulated values enter, so the choice is repeatable.
/// </summary>
internal sealed class PrecisionSearch(IReadOnlyList<Scenario> scenarios, RunOptions options, Planner planner)
{
    private const int PilotRuns = 20;
    private const double ShortestRun = 10_000;
    private const double UsualMisses = 0.05;

    /// <summary>A pilot is trusted to foresee a run this many times its own length.</summary>
    private const double Reach = 8;

    /// <summary>It is trusted for any length where it has an item's misses to within this share of them.</summary>
    private const double SureMisses = 0.1;

    /// <summary>
    /// Runs are this much longer than the pilot asks. The errors of calibrating and of measuring then add up to the
    /// precision, and the measured half-width, itself an estimate, seldom comes out above it.
    /// </summary>
    private const double Margin = 2;

    private readonly double _cap = WorkEstimate.MaxDemands(scenarios, options);

    public SimulationResult[] Run()
    {
        // The length for ten runs. Calibration takes it as it is, so levels do not depend on the replications.
        (double needed, Plan[]? ofPilot) = Pilot();
        double length = Math.Min(RunOptions.RoundUp(Math.Max(Margin * needed, ShortestRun)), _cap);

        // A pilot that a long warm-up made longer than is needed has found the levels already.
        Plan[] plans = ofPilot?[0].Demands >= length ? ofPilot : FindLevels(length);
        length = plans[0].Demands;

        double share = (double)WorkEstimate.CalibrationRuns / options.Replications;
        double cap = options.MaxDemands ?? RunOptions.RoundUp(_cap * Math.Min(share, 1));
        double demands = length * share;
        while (true)
        {
            demands = Math.Min(RunOptions.RoundUp(demands), cap);
            SimulationResult[] results = Measure(plans, demands, options.Replications, Trial.Measuring, "measure");
            double shortBy = Shortfall(results);
            if (shortBy <= 1 || demands >= cap)
            {
                return Array.ConvertAll(results, NameImpreciseItems);
            }

            demands *= Math.Clamp(1.25 * shortBy, 1.5, 100);
        }
    }

    /// <summary>The length that just reaches the precision, and the levels of the last pilot, if any.</summary>
    private (double Needed, Plan[]? Plans) Pilot()
    {
        // Where merely seeing the rarest item often enough takes the whole cap, a pilot could change nothing.
        double time = scenarios.Max(TimeToSeeEnough);
        double least = time * WorkEstimate.ArrivalRate(scenarios[0]) / WorkEstimate.CalibrationRuns;
        if (Margin * least >= _cap)
        {
            return (least, null);
        }

        double longest = Math.Max(_cap / Reach, 1);

        // A pilot much shorter than its own warm-up would cost no less.
        double warmUp = RunOptions.RoundUp(WorkEstimate.WarmUpDemands(scenarios[0], options));
        double length = Math.Min(Math.Max(ShortestRun, warmUp), longest);
        while (true)
        {
            double pilot = length * WorkEstimate.CalibrationRuns / PilotRuns;
            Plan[] plans = FindLevels(length);
            SimulationResult[] results = Measure(plans, pilot, PilotRuns, Trial.Pilot, "pilot");
            double shortBy = results.SelectMany(result => result.Items).Max(PilotShortfall);
            if (shortBy <= 1 || length >= longest)
            {
                return (length * Shortfall(results), plans);
            }

            length = Math.Min(length * Math.Min(2 * shortBy, 100), longest);
        }
    }

    /// <summary>How many times longer a pilot must be to be trusted for an item.</summary>
    private double PilotShortfall(ItemResult item)
    {
        double widths = item.FillRate is { Value: > 0 and < 1, HalfWidth: { } half } fill
            ? half / (SureMisses * Math.Min(fill.Value, 1 - fill.Value))
            : double.PositiveInfinity;
        return Math.Min(Shortfall(item) / Reach, widths * widths);
    }

    private double TimeToSeeEnough(Scenario scenario)
    {
        double[]? exposures = Estimators.Expects(scenario, options) ? Estimators.Exposures(scenario) : null;
        return scenario.Items
            .Select((item, i) => item.HasDemand ? FewestLines(item, exposures?[i] ?? 1) / item.ArrivalRate : 0)
            .Max();
    }

    /// <summary>How many times longer the runs must be for the least precise item.</summary>
    private double Shortfall(SimulationResult[] results) => results.SelectMany(result => result.Items).Max(Shortfall);

    private double Shortfall(ItemResult item)
    {
        if (!item.Item.HasDemand)
        {
            return 0;
        }

        // An item that is meant to miss more than is usual needs only the same precision as a share of its misses.
        double slack =
            item.Result.Scenario.AimsAtTargets ? 1 : Math.Max((1 - item.FillRate?.Value ?? 0) / UsualMisses, 1);
        double widths = (item.FillRate?.HalfWidth ?? 0) / (slack * options.PrecisionFor(item.Item));
        return Math.Max(widths * widths, FewestLines(item) / item.Lines);
    }

    /// <summary>
    /// After n demands with no miss, the share missed may still be 3/n. A low position that was not seen may cost less.
    /// </summary>
    private double FewestLines(Item item, double exposure) =>
        Math.Max(3 * Math.Min(exposure, 1) / options.PrecisionFor(item), 1);

    private double FewestLines(ItemResult item) => FewestLines(item.Item, item.Result.Exposures[item.Index]);

    private SimulationResult NameImpreciseItems(SimulationResult result)
    {
        ItemResult[] imprecise = [.. result.Items.Where(item => Shortfall(item) > 1).OrderByDescending(Shortfall)];
        if (imprecise is not [var worst, ..])
        {
            return result;
        }

        // An item that was never seen shows only that the runs must be far longer.
        double times = worst.Lines > 0 ? Shortfall(worst) : FewestLines(worst);
        return result.WithWarning(
            $"precision {Wording.Number(options.PrecisionFor(worst.Item))} was not reached for "
            + $"{TargetWarnings.Describe(imprecise)} within max_demands {Wording.Number(result.Demands)}; "
            + $"ask for max_demands {Wording.Number(RunOptions.RoundUp(Margin * times * result.Demands))}");
    }

    private Plan[] FindLevels(double length) => planner.FindLevels(length, StepName("levels", length));

    private SimulationResult[] Measure(
        Plan[] plans, double demands, int replications, Func<long, int, Trial> trial, string purpose) =>
        planner.Measure(
            Array.ConvertAll(plans, plan => plan with { Demands = demands }),
            replications,
            trial,
            StepName(purpose, demands));

    /// <summary>A search that is started again takes the same steps, and finds them stored under these names.</summary>
    private static string StepName(string purpose, double demands) =>
        FormattableString.Invariant($"{purpose} {demands:R}");
}
