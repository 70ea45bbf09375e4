using FullTruckload.Sim.Analysis;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>What a plan promises under one policy.</summary>
/// <param name="Figures">A row for each item, with the summary's measures.</param>
/// <param name="IsSimulated">Whether they come from a simulation of its levels, and not from its file.</param>
internal sealed record Promise(Frame Figures, bool IsSimulated)
{
    /// <summary>
    /// For each policy, the figures that the plan records, or else those that ftl simulate would give.
    /// </summary>
    public static Promise[] Of(GridPoint point, PlannedFigures recorded, Workers workers, Terminal terminal)
    {
        Frame?[] known = [.. point.Variants.Select(variant => recorded.For(variant.Scenario))];
        GridPoint unknown = point with { Variants = [.. point.Variants.Where((_, index) => known[index] is null)] };
        var simulated = new Queue<Outcome>(unknown.Variants.Count > 0 ? Simulate(unknown, workers, terminal) : []);
        return Array.ConvertAll(
            known, figures => new Promise(figures ?? Measures.Summary(simulated.Dequeue()), figures is null));
    }

    private static Outcome[] Simulate(GridPoint point, Workers workers, Terminal terminal)
    {
        Scenario[] scenarios = [.. point.Variants.Select(variant => variant.Scenario)];
        RunOptions run = point.Run;
        double demands = run.Replications
            * scenarios.Sum(scenario => run.FixedDemands.GetValueOrDefault() + WorkEstimate.WarmUpDemands(scenario, run));
        using var progress = new Progress(terminal, "simulate", () => workers.Demands / demands);
        return Outcome.Of(0, point, new Planner(run, workers).Run(scenarios));
    }
}
