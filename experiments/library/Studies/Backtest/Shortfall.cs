using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Pages;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>Says why following levels missed their target in a back-test, and what would have met it.</summary>
internal static class Shortfall
{
    /// <summary>A fill rate that is less than this below its target is no miss.</summary>
    private const double Margin = 0.01;

    /// <summary>An order is outsize if it is more than this many times its item's largest before it.</summary>
    private const double Outsize = 2;

    /// <summary>Stricter targets to try: the shares that they allow of each item's allowed misses.</summary>
    private static readonly double[] Stricter = [0.7, 0.5, 0.3, 0.2, 0.1, 0.04];

    /// <summary>Null if the target was met, or there is none.</summary>
    /// <param name="run">Of following levels.</param>
    /// <param name="scenario">What it ran.</param>
    /// <param name="before">The days that were only learnt from.</param>
    /// <param name="setup">Of the back-test.</param>
    /// <param name="context">Is told of the progress.</param>
    public static string? Of(BacktestRun run, Scenario scenario, int before, FollowSetup setup, RunContext context)
    {
        if (run.Target is not { } target || !(run.Achieved.OverallFillRate?.Value < target - Margin))
        {
            return null;
        }

        Scenario Allowing(double share) => scenario with
        {
            Items = [.. scenario.Items.Select(x => x with { TargetFillRate = 1 - (1 - x.TargetFillRate) * share })],
        };
        (Scenario[] stricter, int days) = (Array.ConvertAll(Stricter, Allowing), setup.History.Window.Days);
        IReadOnlyList<BacktestResult> results = [];
        using ProgressWatch progress = context.Follow("higher targets");
        setup.Guard(() => results =
            Simulator.Backtest(stricter, setup.Demands(progress), before, days, setup.Options(), context.Cancellation));

        int enough = results.TakeWhile(each => each.Replay.Achieved.OverallFillRate?.Value < target).Count();
        int shown = Math.Min(enough, results.Count - 1);
        string did = $"a target of {100 - 100 * (1 - target) * Stricter[shown]:0.##} % would have served "
            + BacktestRun.Did(results[shown].Replay.Achieved);
        return $"Why it fell short: {Causes(run, before, setup.History)}. "
            + (enough < results.Count ? $"In hindsight, {did}." : $"No target gets there: even {did}.");
    }

    private static string Causes(BacktestRun run, int before, OrderHistory history)
    {
        double[] largest = new double[history.Items.Count];
        double beyond = 0;
        foreach ((double time, int item, double units) in history.Demands())
        {
            beyond += time >= before && largest[item] > 0 && units > Outsize * largest[item] ? units : 0;
            largest[item] = Math.Max(largest[item], units);
        }

        string Share(double units) => Plain.Percent(units / run.UnitsDemanded);
        (int week, double missed) =
            run.Result.Days.Chunk(7).Select(days => days.Sum(day => day.UnitsMissed)).Index().MaxBy(each => each.Item);
        string?[] causes =
        [
            run.UnitsUnpreventable < Margin / 10 * run.UnitsDemanded ? null
                : $"{Share(run.UnitsUnpreventable)} of all units were missed on new items and giant orders, which no "
                    + "level can be ready for",
            beyond < Margin / 10 * run.UnitsDemanded ? null
                : $"{Share(beyond)} of all units came in {(history.Period is null ? "orders" : "totals")} over twice "
                    + "as large as any that their item had had",
            $"the week from {history.Window.First.AddDays(before + 7 * week):O} alone missed {Share(missed)} of all "
                + "units",
        ];
        return string.Join("; ", causes.OfType<string>());
    }
}
