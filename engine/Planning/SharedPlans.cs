using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Planning;

/// <summary>Measures plans on shared demand, each at all its <see cref="Plan.LevelSets"/> in one pass.</summary>
internal sealed class SharedPlans
{
    private readonly SharedDemand _shared;
    private readonly bool _countsCycles;
    private readonly List<double[]> _levels = [];
    private readonly List<(int First, int Last)> _sets = [];

    public SharedPlans(IReadOnlyList<(Scenario Scenario, Plan Plan)> plans, RunOptions options, Workers workers)
    {
        (List<Scenario> scenarios, List<bool> expects) = ([], []);
        foreach ((Scenario scenario, Plan plan) in plans)
        {
            double[][] sets = plan.LevelSets();
            _sets.Add((_levels.Count, _levels.Count + sets.Length - 1));
            _levels.AddRange(sets);
            scenarios.AddRange(Enumerable.Repeat(plan.Complete(scenario), sets.Length));
            expects.AddRange(Enumerable.Repeat(Estimators.Expects(scenarios[^1], options), sets.Length));
        }

        _countsCycles = options.ExtraMeasures;
        _shared = new SharedDemand(scenarios, options, workers, expects);
    }

    /// <summary>The job of one replication of each plan.</summary>
    public IEnumerable<Replication[]?> Measure(Trial trial, double demands) =>
        _shared.Measure(trial, demands, _levels, _countsCycles).Then(OnePerPlan);

    private Replication[] OnePerPlan(Replication[] runs) => runs.Length == _sets.Count
        ? runs
        : [.. _sets.Select(
            set => runs[set.First] with { Second = set.Last > set.First ? runs[set.Last].Items : null })];
}
