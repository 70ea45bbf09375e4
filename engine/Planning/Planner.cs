using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Planning;

/// <summary>
/// The two steps of every study, for valid scenarios with the same items: settle the levels, then measure them. With a
/// store, it computes only what that lacks, and adds each piece as it is finished.
/// </summary>
internal sealed class Planner(
    IReadOnlyList<Scenario> scenarios, RunOptions options, Workers workers, IWorkStore? store = null)
{
    /// <summary>Less work than this, some milliseconds, is not worth storing by itself.</summary>
    private const double WorkWorthStoring = 2e6;

    /// <summary>Without a store, pieces need only be many enough for the threads to end together.</summary>
    private const int PiecesPerThread = 64;

    /// <summary>Both steps, at the run length that the options give or imply.</summary>
    public SimulationResult[] Run() => options.FixedDemands is { } demands
        ? Measure(FindLevels(demands), options.Replications, Trial.Measuring)
        : new PrecisionSearch(scenarios, options, this).Run();

    /// <summary>Brings the replications from <paramref name="first"/> up to the end into the store.</summary>
    public void Complete(int first, int end)
    {
        if (options.FixedDemands is { } demands)
        {
            MeasureInto(store!, step: null, FindLevels(demands), first..end, Trial.Measuring);
        }
        else
        {
            store!.Add(null, [.. Run().SelectMany((result, i) => WorkPiece.Split(result).Select(piece => (i, piece)))]);
        }
    }

    public Plan[] FindLevels(double demands, string? step = null)
    {
        Plan?[] plans = [.. scenarios.Select((_, i) => store?.Read(i, step).FirstOrDefault()?.Plan)];
        int[] missing = [.. Enumerable.Range(0, plans.Length).Where(i => plans[i] is null)];
        int[] calibrated = Array.FindAll(missing, i => scenarios[i].LevelMethod == LevelMethod.Calibrated);
        if (calibrated.Length > 0)
        {
            Plan[] found = Calibration.Calibrate([.. calibrated.Select(i => scenarios[i])], options, demands, workers);
            foreach ((int i, Plan plan) in calibrated.Zip(found))
            {
                plans[i] = plan;
            }

            // The result's own pieces hold its levels too, so a short calibration needs no piece of its own.
            if (store is not null
                && (step is not null || WorkEstimate.CalibrationRuns * WorkOfOneRun(demands) > WorkWorthStoring))
            {
                store.Add(step, [.. calibrated.Zip(found, (i, plan) => (i, new WorkPiece(plan, 0, [])))]);
            }
        }

        return [.. plans.Select((plan, i) => plan ?? WithoutSimulating(scenarios[i], demands))];
    }

    /// <summary>Measures plans of one length.</summary>
    public SimulationResult[] Measure(Plan[] plans, int replications, Func<long, int, Trial> trial, string? step = null)
    {
        IWorkStore kept = store ?? new MemoryStore(plans.Length);
        MeasureInto(kept, step, plans, 0..replications, trial);
        return [.. scenarios.Select((scenario, i) => WorkPiece.Join(scenario, replications, kept.Read(i, step)))];
    }

    private static Plan WithoutSimulating(Scenario scenario, double demands)
    {
        if (scenario.LevelMethod != LevelMethod.Approximation)
        {
            return new Plan(scenario.FixedLevels(), demands, [])
                .For(scenario.Policy.WithMiddleChoice(scenario), scenario);
        }

        QsLevels levels = QsApproximation.Solve(scenario);
        return new Plan([.. levels.OrderUpToLevels], demands, levels.Warnings);
    }

    private void MeasureInto(IWorkStore kept, string? step, Plan[] plans, Range wanted, Func<long, int, Trial> trial)
    {
        double demands = plans[0].Demands;
        bool[][] isStored = [.. plans.Select((_, i) => kept.Holds(i, step, wanted.End.Value))];
        List<Stretch> stretches = [.. Stretches(plans, isStored, wanted.Start.Value, wanted.End.Value)];
        IEnumerable<List<Replication[]>?> Run(Stretch stretch)
        {
            List<Replication[]> runs = [];
            for (int run = stretch.First; run < stretch.First + stretch.Count; run++)
            {
                foreach (Replication[]? result in stretch.Shared.Measure(trial(options.Seed, run), demands))
                {
                    if (result is not null)
                    {
                        runs.Add(result);
                    }

                    yield return runs.Count == stretch.Count ? runs : null;
                }
            }
        }

        void Keep(Stretch stretch, List<Replication[]> runs) => kept.Add(step, [.. stretch.Scenarios.Select(
            (member, i) => (member, new WorkPiece(plans[member], stretch.First, [.. runs.Select(run => run[i])])))]);

        workers.InTurns(stretches.Count, i => Run(stretches[i]), (i, runs) => Keep(stretches[i], runs));
    }

    /// <summary>Cuts what is missing into stretches that are each one job, and are stored at once.</summary>
    private IEnumerable<Stretch> Stretches(Plan[] plans, bool[][] isStored, int from, int to)
    {
        double wanted = store is null
            ? (to - from) / (PiecesPerThread * workers.Threads)
            : WorkWorthStoring / WorkOfOneRun(plans[0].Demands);
        int longest = (int)Math.Clamp(wanted, 1, WorkPiece.MostReplications(plans.Length * plans[0].Levels.Length));
        Stretch? last = null;
        for (int first = from, end; first < to; first = end)
        {
            end = first + 1;
            while (end < Math.Min(to, first + longest) && isStored.All(stored => stored[end] == stored[first]))
            {
                end++;
            }

            int[] members = [.. Enumerable.Range(0, plans.Length).Where(i => !isStored[i][first])];
            if (members.Length > 0)
            {
                SharedPlans shared = last is not null && last.Scenarios.SequenceEqual(members)
                    ? last.Shared
                    : new SharedPlans([.. members.Select(i => (scenarios[i], plans[i]))], options, workers);
                yield return last = new Stretch(first, end - first, members, shared);
            }
        }
    }

    /// <summary>Roughly: every scenario is taken to cost what the first does.</summary>
    private double WorkOfOneRun(double demands)
    {
        Scenario first = scenarios[0];
        double perDemand = WorkEstimate.ToGenerate(first) + scenarios.Count * WorkEstimate.ToServe(first);
        return (demands + WorkEstimate.WarmUpDemands(first, options)) * perDemand
            + WorkEstimate.PerItem * first.Items.Count * scenarios.Count;
    }

    /// <summary>Consecutive replications that the same scenarios lack.</summary>
    private sealed record Stretch(int First, int Count, int[] Scenarios, SharedPlans Shared);
}
