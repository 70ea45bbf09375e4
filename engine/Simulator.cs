using FullTruckload.Sim.Analysis;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim;

/// <summary>Finds a scenario's levels, unless they are given, and measures them by simulation.</summary>
public static class Simulator
{
    /// <summary>Runs one scenario.</summary>
    /// <param name="scenario">What to simulate.</param>
    /// <param name="options">How long and how often. Unless given, ten replications of a million demands.</param>
    /// <param name="threads">
    /// The most threads to use. Unless given, one a processor. It never affects the result.
    /// </param>
    /// <param name="cancellation">Stops the run within milliseconds.</param>
    /// <exception cref="ScenarioException">
    /// The scenario or options cannot be used. Nothing has been simulated.
    /// </exception>
    public static SimulationResult Run(
        Scenario scenario, RunOptions? options = null, int? threads = null, CancellationToken cancellation = default) =>
        RunAll([scenario], options, threads, cancellation)[0];

    /// <summary>
    /// Runs several scenarios, sharing the work that they have in common. Each gets the result that it would get alone,
    /// except that a <see cref="RunOptions.Precision"/> chooses one length for all that have the same items.
    /// </summary>
    /// <inheritdoc cref="Run" path="/exception"/>
    public static IReadOnlyList<SimulationResult> RunAll(
        IReadOnlyList<Scenario> scenarios,
        RunOptions? options = null,
        int? threads = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenarios);
        options ??= new RunOptions();
        foreach (Scenario scenario in scenarios)
        {
            CheckSettings(scenario, options);
            CheckLevelMethod(scenario);
        }

        var workers = new Workers(threads, cancellation);
        var planner = new Planner(options, workers);
        IGrouping<Scenario, int>[] groups =
            [.. Enumerable.Range(0, scenarios.Count).GroupBy(index => scenarios[index], SameItems.Comparer)];
        var results = new SimulationResult[scenarios.Count];
        workers.For(groups.Length, group =>
        {
            SimulationResult[] own = planner.Run([.. groups[group].Select(index => scenarios[index])]);
            foreach ((int index, SimulationResult result) in groups[group].Zip(own))
            {
                results[index] = result;
            }
        });
        return results;
    }

    /// <summary>Refuses values that are out of range, or together past a limit.</summary>
    /// <exception cref="ScenarioException">The first fault found.</exception>
    internal static void CheckSettings(Scenario scenario, RunOptions options)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        Validation.Check(scenario, options);
        Feasibility.Check(scenario, options);
    }

    /// <summary>Refuses valid settings at which the level method breaks down.</summary>
    /// <exception cref="ScenarioException">The first fault found.</exception>
    internal static void CheckLevelMethod(Scenario scenario)
    {
        if (scenario.LevelMethod == LevelMethod.Approximation)
        {
            QsApproximation.Check(scenario);
        }
    }
}
