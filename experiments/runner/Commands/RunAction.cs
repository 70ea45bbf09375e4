using FullTruckload.Runner.Cluster;
using FullTruckload.Runner.Output;
using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Grids;

namespace FullTruckload.Runner.Commands;

/// <summary>The things that ftl run can do with its experiments. Each returns whether it succeeded.</summary>
internal sealed class RunAction(IReadOnlyList<ExperimentRun> runs, RunContext context, Terminal terminal)
{
    public bool Complete() => Each(run =>
    {
        bool isWhole = run.Complete();
        if (isWhole)
        {
            Summarise(run);
        }

        return isWhole;
    });

    public bool Contribute(ShardPlan shardPlan, int shard) => Each(run => run.Contribute(shardPlan, shard));

    /// <summary>One job that took on many shards' work would run out of time, and keep them out meanwhile.</summary>
    public bool Merge(ShardPlan shardPlan)
    {
        var backlog = new Backlog(runs, shardPlan);
        if (backlog.IsSmall)
        {
            return Complete();
        }

        context.Fail(
            $"{backlog.Unfinished.Count} of {shardPlan.Shards} shards are unfinished, which is too much for one job. "
            + $"Their finished work is kept; submit them again: {NumberRanges.Write(backlog.Unfinished)}");
        return false;
    }

    public bool Submit(ShardPlan shardPlan, SlurmJobs jobs)
    {
        var cluster = new SlurmRun(runs, shardPlan, jobs, context, terminal);
        switch (jobs.Request.Mode)
        {
            case SlurmMode.PrintScript:
                cluster.PrintScript();
                return true;
            case SlurmMode.Submit:
                cluster.Submit();
                return true;
            default:
                List<ExperimentRun> whole = cluster.SubmitAndWait();
                whole.ForEach(Summarise);
                return whole.Count == runs.Count;
        }
    }

    private void Summarise(ExperimentRun run) =>
        SummaryView.Print(run.Folder.Path, run.Experiment.Definition.Title, context, terminal);

    /// <summary>Takes every experiment in turn, even after one has failed.</summary>
    private bool Each(Func<ExperimentRun, bool> succeeds)
    {
        try
        {
            return runs.Count(succeeds) == runs.Count;
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            context.Note("Finished work is kept, and the same command carries on from it.");
            throw;
        }
    }
}
