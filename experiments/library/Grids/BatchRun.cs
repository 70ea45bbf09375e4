using FullTruckload.Sim.Analysis;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Storage;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>Computes what the journal lacks of one batch, and stores each piece as it is finished.</summary>
internal sealed class BatchRun(Experiment experiment, Batch batch, Journal journal, Workers workers)
{
    /// <summary>Replications are run and stored together up to this much work: some milliseconds.</summary>
    private const double PieceWork = 2e6;

    private readonly RunOptions _options = experiment[batch.Points[0].Index].Run;

    public void Run()
    {
        (PointProfile Profile, GridPoint Point)[] points =
            [.. batch.Points.Select(profile => (profile, experiment[profile.Index]))];
        foreach (bool isDependent in (bool[])[false, true])
        {
            Job[] jobs =
            [
                .. from each in points
                   from variant in each.Profile.Variants.Zip(each.Point.Variants)
                   where variant.First.IsDependent == isDependent
                   select new Job(variant.First.Key, ScenarioOf(variant.Second, each.Profile)),
            ];
            Job[] missing = Array.FindAll(jobs, job => !journal.Has(job.Key, batch.First, batch.End));
            if (missing.Length == 0)
            {
                continue;
            }

            if (_options.FixedDemands is { } demands)
            {
                Measure(missing, PlansOf(missing, demands));
            }
            else
            {
                RunToPrecision(jobs);
            }
        }
    }

    private Scenario ScenarioOf(Variant variant, PointProfile point)
    {
        if (variant.TargetsFrom is not { } source)
        {
            return variant.Scenario;
        }

        (Plan plan, Replication[] replications) = journal.Load(point.Variants[source].Key, point.Replications);
        var measured = new SimulationResult(variant.Scenario, plan, replications);
        return variant.WithTargets(item => measured.Items[item] switch
        {
            { Item.HasDemand: false } => null,
            { FillRate.Value: > 0 and < 1 and var fillRate } => fillRate,
            var other => throw new InvalidOperationException(
                $"variant '{variant.Name}' has no target for item '{other.Item.Name}', whose measured fill rate is "
                + $"{(other.FillRate is { } known ? Parameter.Show(known.Value) : "unknown")}; make the runs longer"),
        });
    }

    private void RunToPrecision(Job[] jobs)
    {
        SimulationResult[] results = new Planner(_options, workers).Run([.. jobs.Select(job => job.Scenario)]);
        journal.Add([.. jobs.Zip(results).SelectMany(each => WorkRecord.Of(each.First.Key, each.Second))]);
    }

    private Plan[] PlansOf(Job[] jobs, double demands)
    {
        Plan?[] stored = Array.ConvertAll(jobs, job => journal.FindPlan(job.Key));
        Job[] unplanned = [.. jobs.Where((_, i) => stored[i] is null)];
        Plan[] found = new Planner(_options, workers).FindLevels([.. unplanned.Select(job => job.Scenario)], demands);
        if (batch.Cost > PieceWork)
        {
            journal.Add([.. unplanned.Zip(found, (job, plan) => new WorkRecord(job.Key, plan, 0, []))]);
        }

        var fresh = new Queue<Plan>(found);
        return Array.ConvertAll(stored, plan => plan ?? fresh.Dequeue());
    }

    private void Measure(Job[] jobs, Plan[] plans)
    {
        Job[] planned = [.. jobs.Zip(plans, (job, plan) => job with { Scenario = plan.Complete(job.Scenario) })];
        List<Piece> pieces = [.. Pieces(planned)];
        workers.For(pieces.Count, index =>
        {
            (int first, int count, int[] members, SharedDemand shared) = pieces[index];
            double[][] levels = Array.ConvertAll(members, member => plans[member].Levels);
            Replication[][] runs =
            [
                .. from run in Enumerable.Range(first, count)
                   select shared.Measure(Trial.Measuring(_options.Seed, run), plans[0].Demands, levels),
            ];
            journal.Add([.. members.Select((member, i) => new WorkRecord(
                jobs[member].Key, plans[member], first, Array.ConvertAll(runs, run => run[i])))]);
        });
    }

    /// <summary>Consecutive replications that the same jobs lack.</summary>
    private IEnumerable<Piece> Pieces(Job[] jobs)
    {
        bool[][] isStored = Array.ConvertAll(jobs, job => journal.StoredReplications(job.Key, batch.End));
        int mostInRecord = WorkRecord.MostReplications(jobs.Length * batch.Points[0].Items);
        int most = (int)Math.Clamp(PieceWork / batch.Cost * (batch.End - batch.First), 1, mostInRecord);
        Piece? last = null;
        for (int first = batch.First, end; first < batch.End; first = end)
        {
            end = first + 1;
            while (end < Math.Min(batch.End, first + most) && isStored.All(job => job[end] == job[first]))
            {
                end++;
            }

            int[] members = [.. Enumerable.Range(0, jobs.Length).Where(job => !isStored[job][first])];
            if (members.Length > 0)
            {
                SharedDemand shared = last is not null && last.Jobs.SequenceEqual(members)
                    ? last.Shared
                    : new SharedDemand([.. members.Select(job => jobs[job].Scenario)], _options, workers);
                yield return last = new Piece(first, end - first, members, shared);
            }
        }
    }

    private sealed record Job(WorkKey Key, Scenario Scenario);

    private sealed record Piece(int First, int Count, int[] Jobs, SharedDemand Shared);
}
