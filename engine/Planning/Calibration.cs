using FullTruckload.Sim.Approximation;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Planning;

/// <summary>Finds the levels that meet the targets, under any policy, by inverting simulated level curves.</summary>
internal static class Calibration
{
    /// <summary>
    /// Plans for scenarios with the same items. Those that differ only in targets are read off one curve.
    /// </summary>
    public static Plan[] Calibrate(
        IReadOnlyList<Scenario> scenarios, RunOptions options, double demands, Workers workers)
    {
        Scenario[][] candidates = [.. scenarios.Select(Candidates)];
        var tried = new Queue<Candidate>(Try([.. candidates.SelectMany(own => own)], options, demands, workers));
        var plans = new Plan[scenarios.Count];
        for (int i = 0; i < plans.Length; i++)
        {
            Candidate best = Array.ConvertAll(candidates[i], _ => tried.Dequeue()).MinBy(each => each.StockAtTargets)!;
            plans[i] = best.Plan with { Choice = scenarios[i].Policy.OpenSetting(scenarios[i])?.Get(best.Scenario) };
        }

        return plans;
    }

    /// <summary>The pooled ledger of each system.</summary>
    public static CurveLedger[] Tabulate(SharedDemand shared, long seed, double demands, Workers workers)
    {
        int runs = WorkEstimate.CalibrationRuns;
        double length = runs * shared.TimeFor(demands);
        CurveLedger NewLedger(TruckSystem system) => new(system.Scenario, length);

        CurveLedger[] pooled = [];
        void Pool(Pass<CurveLedger>[] passes)
        {
            for (int i = 0; i < pooled.Length; i++)
            {
                pooled[i].Add(passes[i].Ledger);
            }

            pooled = pooled.Length > 0 ? pooled : Array.ConvertAll(passes, pass => pass.Ledger);
        }

        workers.InOrder(runs, run => shared.Run(Trial.Calibrating(seed, run), demands, NewLedger), Pool);
        return pooled;
    }

    /// <summary>The scenarios to choose among: one, unless a setting is left open.</summary>
    private static Scenario[] Candidates(Scenario scenario) => scenario.Policy.OpenSetting(scenario) is { } open
        ? [.. scenario.Policy.Candidates.Select(value => open.Set(scenario, value))]
        : [scenario];

    private static Candidate[] Try(Scenario[] scenarios, RunOptions options, double demands, Workers workers)
    {
        var shared = new SharedDemand(scenarios, options, workers);
        CurveLedger[] ledgers = Tabulate(shared, options.Seed, demands, workers);
        var tried = new Candidate[scenarios.Length];
        foreach ((TruckSystem system, CurveLedger ledger) in shared.Systems.Zip(ledgers))
        {
            LevelCurve[] tabulated = [.. Enumerable.Range(0, system.Scenario.Items.Count).Select(ledger.Curve)];
            foreach (int member in system.Members)
            {
                LevelCurve[] curves = CurveZoom.Refine(scenarios[member], tabulated, options, demands, workers);
                Plan plan = Invert(scenarios[member].Items, curves, demands);
                double stock = curves.Zip(plan.Targets, (curve, point) => curve.MeanStock(point.Level)).Sum();
                tried[member] = new Candidate(scenarios[member], plan, stock);
            }
        }

        return tried;
    }

    private static Plan Invert(IReadOnlyList<Item> items, LevelCurve[] curves, double demands)
    {
        double[] levels = new double[items.Count];
        var points = new TargetPoint[items.Count];
        for (int i = 0; i < levels.Length; i++)
        {
            if (items[i] is { HasDemand: true, TargetFillRate: { } target })
            {
                points[i] = curves[i].Lines > 0 ? curves[i].PointAt(target) : PointForLoneDemands(items[i], target);
                levels[i] = curves[i].Lines > 0 ? curves[i].InUse(points[i].Level) : points[i].Level;
            }
        }

        return new Plan(levels, demands, Warnings: [])
        {
            Targets = points,
            CalibrationDemands = WorkEstimate.CalibrationRuns * demands,
        };
    }

    /// <summary>With no curve to go by, the slopes are those of an exponential tail of about a demand's size.</summary>
    private static TargetPoint PointForLoneDemands(Item item, double target) =>
        new(target, LevelForLoneDemands(item, target), target * item.BurstSize, target * item.BurstSize);

    /// <summary>
    /// An item too slow to be seen is fully restocked between demands, so its level need only cover one.
    /// </summary>
    private static double LevelForLoneDemands(Item item, double target)
    {
        var size = MixedErlang.Fit(item.SizeMean, item.SizeScv);
        if (size.IsConstant)
        {
            return double.IsInteger(size.Mean) ? Math.Ceiling(target * size.Mean) : target * size.Mean;
        }

        // Steps of 0.1 % are finer than the estimate deserves, and hide the platform's last bits.
        double level = target * size.Mean;
        while (size.ExpectedExcess(level) > (1 - target) * size.Mean)
        {
            level *= 1.001;
        }

        return level;
    }

    private sealed record Candidate(Scenario Scenario, Plan Plan, double StockAtTargets);
}
