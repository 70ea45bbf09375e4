using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Replay;

/// <summary>Takes valid scenarios, at their items' own levels, through one reading of a history.</summary>
internal static class Replayer
{
    public static ReplayResult[] Run(
        IReadOnlyList<Scenario> scenarios,
        IEnumerable<RecordedDemand> history,
        double length,
        ReplayOptions options,
        Workers workers)
    {
        var measured = new Period(options.WarmUp, length - options.WarmUp);
        ReplayRun[] runs = [.. scenarios.Select((scenario, index) => new ReplayRun(scenario, index, options))];
        Pass<ReplayLedger>[] passes = [.. runs.Select(Begin)];
        using var demands = RecordedSource.Checked(history, scenarios, length).GetEnumerator();
        Pass.Feed(passes, new RecordedSource(demands).Stretch(0, length, measured.End), workers);

        string? start = options.SteadyStart ? "where a long run on the plan's demand left it" : null;
        return [.. runs.Zip(passes, (run, pass) => run.Result(pass, measured.Length, start))];

        Pass<ReplayLedger> Begin(ReplayRun run)
        {
            ReplayLedger ledger = run.NewLedger(length);
            Pass<ReplayLedger> pass = options.SteadyStart
                ? SteadyStart.Begin(run, ledger, measured, workers.Cancellation)
                : Pass.Begin(run.System, ledger, run.Road, measured, run.Trial);
            run.Watch(pass);
            return pass;
        }
    }
}
