using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Objectives;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Planning;

/// <summary>
/// A scenario with all its settings, the plan found for it, that plan's <see cref="Aim.Score"/>, and by how much it is
/// known to miss its aim.
/// </summary>
internal sealed record Candidate(Scenario Scenario, Plan Plan, double Score, double Miss = 0)
{
    /// <summary>Lower is better. One that meets its aim comes before any that does not.</summary>
    public (double Miss, double Score) Rank => (Miss, Score);
}

/// <summary>Finds the plans of scenarios with the same items, from level curves simulated on the same demand.</summary>
internal sealed class Trials(RunOptions options, Workers workers)
{
    public RunOptions Options => options;

    /// <summary>The pooled ledger of each system, and its trucks in all the runs.</summary>
    public static (CurveLedger Ledger, long Trucks)[] Tabulate(
        SharedDemand shared, long seed, double demands, Workers workers)
    {
        int runs = WorkEstimate.CalibrationRuns;
        double length = runs * shared.TimeFor(demands);
        CurveLedger NewLedger(TruckSystem system) => new(system.Scenario, length, system.Orders.Value);

        (CurveLedger Ledger, long Trucks)[] pooled = [];
        void Pool(Pass<CurveLedger>[] passes)
        {
            for (int i = 0; i < pooled.Length; i++)
            {
                pooled[i].Ledger.Add(passes[i].Ledger);
                pooled[i].Trucks += passes[i].Trucks.Count;
            }

            pooled = pooled.Length > 0 ? pooled : Array.ConvertAll(passes, pass => (pass.Ledger, pass.Trucks.Count));
        }

        workers.InTurns(
            runs,
            run => shared.Run(Trial.Calibrating(seed, run), demands, NewLedger),
            Workers.InOrder<Pass<CurveLedger>[]>(Pool));
        return pooled;
    }

    /// <summary>Each list of scenarios, with the best first.</summary>
    public Candidate[][] Rank(Scenario[][] lists, double demands)
    {
        // Each holds curves while it is tried, so the limit on calibrated items bounds those tried at once too.
        Scenario[] all = [.. lists.SelectMany(own => own)];
        Scenario[][] chunks = all is [] ? [] : [.. all.Chunk(Limits.CalibratedItems / all[0].Items.Count)];
        var tried = new Queue<Candidate>(chunks.SelectMany(chunk => Try(chunk, demands)));
        return Array.ConvertAll(
            lists, own => own.Select(_ => tried.Dequeue()).OrderBy(each => each.Rank).ToArray());
    }

    private static double OrderCost(Scenario scenario, CurveLedger ledger, long trucks) =>
        (scenario.TruckCost ?? 0) * trucks
        + scenario.Items.Select((item, i) => scenario.LineCostOf(item) * ledger.Deliveries(i)).Sum();

    private Candidate[] Try(Scenario[] scenarios, double demands)
    {
        // Levels for lost sales start from those for backorders.
        Scenario[] backordering = Array.ConvertAll(scenarios, each => each with { Unmet = UnmetDemand.Backordered });
        var shared = new SharedDemand(backordering, options, workers);
        (CurveLedger, long)[] tabulated = Tabulate(shared, options.Seed, demands, workers);
        double time = WorkEstimate.CalibrationRuns * shared.TimeFor(demands);

        var tried = new Candidate[scenarios.Length];
        foreach ((TruckSystem system, (CurveLedger ledger, long trucks)) in shared.Systems.Zip(tabulated))
        {
            LevelCurve[] curves = [.. Enumerable.Range(0, system.Scenario.Items.Count).Select(ledger.Curve)];
            foreach (int member in system.Members)
            {
                Scenario scenario = scenarios[member];
                Candidate found = scenario.LosesSales
                    ? new LostSales(scenario, curves, options, demands, workers).Settle()
                    : Read(scenario, curves, demands, OrderCost(scenario, ledger, trucks) / time);
                double inAll = WorkEstimate.CalibrationRuns * demands;
                tried[member] = found with { Plan = found.Plan with { Demands = demands, CalibrationDemands = inAll } };
            }
        }

        return tried;
    }

    private Candidate Read(Scenario scenario, LevelCurve[] curves, double demands, double orderCost)
    {
        curves = scenario.AimsAtTargets ? CurveZoom.Refine(scenario, curves, options, demands, workers) : curves;
        Plan plan = Aim.PlanOf(scenario, curves);
        if (scenario.IsPooled)
        {
            var points = new AimPoints(scenario, curves);
            plan = plan with { BestPoints = points.OfBest(plan.Levels), EvenPoints = points.OfEven(plan.EvenLevels) };
        }

        return new Candidate(scenario, plan, Aim.Score(scenario, curves, plan, orderCost));
    }
}
