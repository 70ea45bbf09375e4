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
    /// Candidates are first tried on runs this many times shorter, and only the best few at full length.
    /// </summary>
    private const int ScreeningFactor = 10;
    private const int Finalists = 3;
    private const double ShortestScreening = 10_000;

    /// <summary>
    /// Plans for scenarios with the same items. Those that differ only in targets are read off one curve.
    /// </summary>
    public static Plan[] Calibrate(
        IReadOnlyList<Scenario> scenarios, RunOptions options, double demands, Workers workers)
    {
        Scenario[][] candidates =
            Screen([.. scenarios.Select(Candidates)], options, demands / ScreeningFactor, workers);
        return
        [
            .. from pair in scenarios.Zip(Rank(candidates, options, demands, workers))
               let best = pair.Second[0]
               select best.Plan with { Choice = pair.First.Policy.OpenSetting(pair.First)?.Get(best.Scenario) },
        ];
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

        workers.InTurns(
            runs,
            run => shared.Run(Trial.Calibrating(seed, run), demands, NewLedger),
            Workers.InOrder<Pass<CurveLedger>[]>(Pool));
        return pooled;
    }

    /// <summary>The scenarios to choose among: one, unless a setting is left open.</summary>
    private static Scenario[] Candidates(Scenario scenario) => scenario.Policy.OpenSetting(scenario) is { } open
        ? [.. scenario.Policy.Candidates.Select(value => open.Set(scenario, value))]
        : [scenario];

    /// <summary>
    /// Keeps all of a scenario's candidates where the short runs would be too short, or mostly warm-up.
    /// </summary>
    private static Scenario[][] Screen(Scenario[][] candidates, RunOptions options, double demands, Workers workers)
    {
        bool IsWorthScreening(Scenario[] own) => own.Length > Finalists
            && demands >= Math.Max(ShortestScreening, WorkEstimate.WarmUpDemands(own[0], options));

        Scenario[][] screened = Array.ConvertAll(candidates, own => IsWorthScreening(own) ? own : []);
        return
        [
            .. candidates.Zip(
                Rank(screened, options, demands, workers),
                (own, ranked) => ranked.Length == 0 ? own : [.. ranked.Take(Finalists).Select(each => each.Scenario)]),
        ];
    }

    /// <summary>Each scenario's candidates, with the least stock at the targets first.</summary>
    private static Candidate[][] Rank(Scenario[][] candidates, RunOptions options, double demands, Workers workers)
    {
        // Each holds curves while it is tried, so the limit on calibrated items bounds those tried at once too.
        Scenario[] all = [.. candidates.SelectMany(own => own)];
        Scenario[][] chunks = all is [] ? [] : [.. all.Chunk(Limits.CalibratedItems / all[0].Items.Count)];
        var tried = new Queue<Candidate>(chunks.SelectMany(chunk => Try(chunk, options, demands, workers)));
        return Array.ConvertAll(
            candidates, own => own.Select(_ => tried.Dequeue()).OrderBy(each => each.StockAtTargets).ToArray());
    }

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
