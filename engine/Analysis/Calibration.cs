using FullTruckload.Sim.Approximation;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Analysis;

/// <summary>Finds the levels that meet the targets, under any policy, by inverting simulated level curves.</summary>
internal static class Calibration
{
    /// <summary>Calibration pools this many runs, whatever the number of replications that measure its levels.</summary>
    public const int Runs = 10;

    /// <summary>With fewer demands than this, an item's curve is mostly noise.</summary>
    private const int FewLines = 100;

    /// <summary>From nearly allocation to nearly QS. Total stock is so flat about its least that finer steps gain nothing.</summary>
    private static readonly double[] RiskScales = [0.5, 1, 1.5, 2.5, 5, 10, 40];

    /// <summary>Plans for scenarios with the same items. Those that differ only in targets are read off one curve.</summary>
    public static Plan[] Calibrate(IReadOnlyList<Scenario> scenarios, RunOptions options, double demands, Workers workers)
    {
        (int Owner, Scenario Scenario)[] candidates =
            [.. scenarios.SelectMany((scenario, owner) => Candidates(scenario).Select(candidate => (owner, candidate)))];
        var shared = new SharedDemand([.. candidates.Select(candidate => candidate.Scenario)], options, workers);
        var found = new (Plan Plan, double Stock)[candidates.Length];
        foreach ((TruckSystem system, CurveLedger ledger) in shared.Systems.Zip(Tabulate(shared, options.Seed, demands, workers)))
        {
            LevelCurve[] curves = [.. Enumerable.Range(0, system.Scenario.Items.Count).Select(ledger.Curve)];
            foreach (int member in system.Members)
            {
                (int owner, Scenario candidate) = candidates[member];
                Plan plan = Invert(candidate.Items, curves, demands) with { RiskScale = candidate == scenarios[owner] ? null : candidate.RiskScale };
                found[member] = (plan, curves.Zip(plan.Levels, (curve, level) => curve.MeanStock(level)).Sum());
            }
        }

        return [.. found.Index().GroupBy(each => candidates[each.Index].Owner, each => each.Item).Select(own => own.MinBy(each => each.Stock).Plan)];
    }

    /// <summary>The scenarios that calibration chooses among, by least total stock: one, unless the risk scale is open.</summary>
    public static Scenario[] Candidates(Scenario scenario) => scenario.Policy == Policy.Risk && scenario.RiskScale is null
        ? Array.ConvertAll(RiskScales, scale => scenario with { RiskScale = scale })
        : [scenario];

    /// <summary>The pooled ledger of each system.</summary>
    public static CurveLedger[] Tabulate(SharedDemand shared, long seed, double demands, Workers workers)
    {
        double length = Runs * shared.TimeFor(demands);
        CurveLedger[] pooled = [];
        workers.InOrder(
            Runs,
            run => shared.Run(Trial.Calibrating(seed, run), demands, system => new CurveLedger(system.Scenario, length)),
            passes =>
            {
                for (int i = 0; i < pooled.Length; i++)
                {
                    pooled[i].Add(passes[i].Ledger);
                }

                pooled = pooled.Length > 0 ? pooled : Array.ConvertAll(passes, pass => pass.Ledger);
            });
        return pooled;
    }

    private static Plan Invert(IReadOnlyList<Item> items, LevelCurve[] curves, double demands)
    {
        double[] levels = new double[items.Count];
        var doubtful = new List<Item>();
        for (int i = 0; i < levels.Length; i++)
        {
            if (items[i] is { HasDemand: true, TargetFillRate: { } target })
            {
                levels[i] = curves[i].Lines > 0 ? curves[i].LevelFor(target) : LevelForLoneDemands(items[i], target);
                if (curves[i].Lines < FewLines)
                {
                    doubtful.Add(items[i]);
                }
            }
        }

        return new Plan(levels, demands, doubtful.Count == 0
            ? []
            : [$"calibration saw fewer than {FewLines} demands for {ItemList.Of(doubtful)}; longer runs give surer levels"]);
    }

    /// <summary>An item too slow to be seen is fully restocked between demands, so its level need only cover one.</summary>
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
}
