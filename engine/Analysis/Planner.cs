using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Analysis;

/// <summary>
/// The two steps of every study, for valid scenarios with the same items: settle the levels, then measure them.
/// </summary>
internal sealed class Planner(RunOptions options, Workers workers)
{
    /// <summary>Both steps, at the run length that the options give or imply.</summary>
    public SimulationResult[] Run(IReadOnlyList<Scenario> scenarios) =>
        options.FixedDemands is { } demands
            ? Measure(scenarios, FindLevels(scenarios, demands))
            : new PrecisionSearch(scenarios, options, this).Run();

    public Plan[] FindLevels(IReadOnlyList<Scenario> scenarios, double demands)
    {
        Scenario[] toCalibrate = [.. scenarios.Where(scenario => scenario.LevelMethod == LevelMethod.Calibrated)];
        var calibrated = new Queue<Plan>(
            toCalibrate.Length > 0 ? Calibration.Calibrate(toCalibrate, options, demands, workers) : []);
        return
        [
            .. scenarios.Select(scenario => scenario.LevelMethod switch
            {
                LevelMethod.Calibrated => calibrated.Dequeue(),
                LevelMethod.Approximation => Approximate(scenario, demands),
                _ => new Plan([.. scenario.Items.Select(item => item.Level ?? 0)], demands, []),
            }),
        ];
    }

    /// <summary>Measures plans of one length over all the options' replications.</summary>
    public SimulationResult[] Measure(IReadOnlyList<Scenario> scenarios, IReadOnlyList<Plan> plans) =>
        Measure(scenarios, plans, options.Replications, Trial.Measuring);

    public SimulationResult[] Measure(
        IReadOnlyList<Scenario> scenarios, IReadOnlyList<Plan> plans, int replications, Func<long, int, Trial> trial)
    {
        var shared =
            new SharedDemand([.. scenarios.Select((scenario, i) => plans[i].Complete(scenario))], options, workers);
        double[][] levels = [.. plans.Select(plan => plan.Levels)];
        Replication[][] runs =
            workers.Map(replications, run => shared.Measure(trial(options.Seed, run), plans[0].Demands, levels));
        return
        [
            .. scenarios.Select(
                (scenario, i) => new SimulationResult(scenario, plans[i], Array.ConvertAll(runs, run => run[i]))),
        ];
    }

    private static Plan Approximate(Scenario scenario, double demands)
    {
        QsLevels levels = QsApproximation.Solve(scenario);
        return new Plan([.. levels.OrderUpToLevels], demands, levels.Warnings);
    }
}
