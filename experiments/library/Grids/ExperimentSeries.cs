using System.Diagnostics;
using FullTruckload.Sim.Experiments.Context;

namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>Completes several experiments in turn, with one measure of progress, and writes their index.</summary>
internal sealed class ExperimentSeries(IReadOnlyList<ExperimentRun> runs, string outputFolder, RunContext context)
{
    /// <summary>Goes on after an experiment has failed. Returns those in which every point succeeded.</summary>
    public (List<ExperimentRun> Whole, WrittenIndex Index) Complete()
    {
        var index = new ResultIndex(outputFolder, context);
        index.Remove();
        var clock = Stopwatch.StartNew();
        double[] costs = [.. runs.Select(CostOf)];
        List<Completion> completions = [];
        var progress = new OverallProgress(context.Progress, clock, Math.Max(costs.Sum(), 1));
        try
        {
            foreach (var (run, cost) in runs.Zip(costs))
            {
                progress.Begin($"{completions.Count + 1} of {runs.Count}, {run.Experiment.Name}", cost);
                completions.Add(run.Finish(progress));
            }
        }
        finally
        {
            progress.End();
        }

        WrittenIndex written = index.Write();
        context.Note(completions.TrueForAll(completion => completion.Demands is null)
            ? $"{runs.Count} experiments: up to date in {outputFolder}"
            : $"{runs.Count} experiments: {ExperimentRun.Done(completions.Sum(each => each.Demands ?? 0), clock)}");
        return ([.. runs.Where((_, i) => completions[i].IsWhole)], written);
    }

    private static double CostOf(ExperimentRun run)
    {
        var left = Forecast.Of(run);
        return left.Simulating.Cost + left.WriteCost + left.MergeCost;
    }

    /// <summary>Counts each experiment for its share of the cost. Writing its results does not set it back.</summary>
    private sealed class OverallProgress(IProgress<WorkProgress>? listener, Stopwatch clock, double total)
        : IProgress<WorkProgress>
    {
        private string _label = "";
        private double _before;
        private double _cost;
        private double _share;

        public void Begin(string label, double cost) => (_label, _before, _cost, _share) =
            (label, _before + _cost, cost, 0);

        public void Report(WorkProgress value)
        {
            _share = Math.Max(_share, value.Share);
            listener?.Report(new(_label, (_before + (_share * _cost)) / total, clock.Elapsed, hasEnded: false));
        }

        public void End() => listener?.Report(new(_label, 1, clock.Elapsed, hasEnded: true));
    }
}
