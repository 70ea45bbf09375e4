using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Planning;

/// <summary>Calibration's runs, measured at several sets of levels.</summary>
/// <param name="Runs">For each run, a replication at each set.</param>
internal sealed record LevelRuns(Replication[][] Runs)
{
    public static LevelRuns Measure(
        Scenario scenario, double[][] levels, RunOptions options, double demands, Workers workers)
    {
        var shared = new SharedDemand([.. levels.Select(_ => scenario)], options, workers);
        var runs = new Replication[WorkEstimate.CalibrationRuns][];
        workers.InTurns(
            runs.Length,
            run => shared.Measure(Trial.Calibrating(options.Seed, run), demands, levels),
            (run, result) => runs[run] = result);
        return new LevelRuns(runs);
    }

    /// <summary>A part of an item's curve, where the sets give it evenly spaced levels.</summary>
    public LevelCurve CurveOf(int item, LevelCurve whole, double start, double step)
    {
        double[] Mean(Func<ItemTotals, double> total) =>
            [.. Enumerable.Range(0, Runs[0].Length).Select(set => Runs.Average(run => total(run[set].Items[item])))];

        double demanded = Mean(totals => totals.UnitsDemanded)[0];
        double[] missed = Mean(totals => demanded > 0 ? totals.UnitsMissed / demanded : 0);
        return new LevelCurve(whole, start, step, missed, Mean(totals => totals.MeanStock));
    }
}
