using FullTruckload.Sim.Following;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Replay;

/// <summary>
/// Walks scenarios through a history a day at a time, some with levels that follow it. The days before the first that
/// counts are a run-up, which leaves the stock, the road and all that was learnt.
/// </summary>
internal sealed class ForwardWalk : IDisposable
{
    private readonly Scenario[] _scenarios;
    private readonly ReplayRun[] _runs;
    private readonly Pass<ReplayLedger>[] _passes;
    private readonly IEnumerator<RecordedDemand> _demands;
    private readonly Workers _workers;
    private readonly int _firstDay;
    private readonly int _days;

    // So long before midnight, the day's update and any review are still to come.
    private readonly double _instant;

    /// <param name="scenarios">Valid ones, with the same items.</param>
    /// <param name="history">Its times are in days.</param>
    /// <param name="firstDay">The first that counts. An update falls on it.</param>
    /// <param name="days">The length of the history.</param>
    /// <param name="options">The forecast, and what to keep.</param>
    /// <param name="workers">What stops it.</param>
    public ForwardWalk(
        Scenario[] scenarios,
        IEnumerable<RecordedDemand> history,
        int firstDay,
        int days,
        ReplayOptions options,
        Workers workers)
    {
        (_scenarios, _firstDay, _days, _workers) = (scenarios, firstDay, days, workers);
        _instant = 4 * Limits.Tie * Math.Clamp(scenarios.Max(each => each.ReviewPeriod) ?? 1, 1, Limits.FollowedDays);
        _runs = [.. scenarios.Select((scenario, index) => new ReplayRun(scenario, index, options))];
        Briefing briefing = Briefings.Of(options, scenarios[0].Items.Count, days) with { UpdateDay = firstDay };
        _passes = [.. _runs.Select(run => Begin(run, briefing))];
        _demands = RecordedSource.Spread(RecordedSource.Checked(history, scenarios, days), options.PeriodEnds)
            .Select(demand => demand with { Time = Math.Min(demand.Time, Math.Floor(demand.Time) + 1 - 2 * _instant) })
            .GetEnumerator();
    }

    /// <summary>The levels of the first day that counts, which is the one after the history.</summary>
    public FollowedLevels[] Follow()
    {
        Pass.Feed(_passes, new RecordedSource(_demands).Stretch(0, _days, _days), _workers);
        Array.ForEach(_runs, run => run.Follower!.AllowForLines());
        return [.. _runs.Zip(_scenarios, (run, scenario) => run.Follower!.Describe(scenario))];
    }

    public BacktestResult[] Backtest()
    {
        (var source, int length) = (new RecordedSource(_demands), _days - _firstDay);
        Pass.Feed(_passes, source.Stretch(0, _firstDay, _firstDay - _instant), _workers);
        foreach ((ReplayRun run, Pass<ReplayLedger> pass) in _runs.Zip(_passes))
        {
            ReplayLedger ledger = run.NewLedger(length, new Diary(run.System, length)).After(pass.Ledger);
            pass.StartAnew(_firstDay, ledger, new Period(-_instant, length));
            run.Watch(pass);
        }

        Pass.Feed(_passes, source.Stretch(_firstDay, _days, length), _workers);
        Array.ForEach(_runs, run => run.Follower?.LearnFromDay());
        Follower? first = _runs.Select(run => run.Follower).FirstOrDefault(follower => follower is not null);
        Surprise[] surprises =
        [
            .. from each in first?.Surprises ?? []
               where each.LastDay >= _firstDay
               select each with { Day = each.Day - _firstDay, LastDay = each.LastDay - _firstDay },
        ];
        Silence[] silences =
        [
            .. from each in first?.Silences ?? []
               select each with { FirstDay = each.FirstDay - _firstDay, LastDay = each.LastDay - _firstDay },
        ];
        return [.. _runs.Zip(_passes, (run, pass) => ResultOf(run, pass, surprises, silences))];
    }

    public void Dispose() => _demands.Dispose();

    private BacktestResult ResultOf(ReplayRun run, Pass<ReplayLedger> pass, Surprise[] surprises, Silence[] silences)
    {
        ReplayResult replay = run.Result(pass, _days - _firstDay, start: "where the days before left it");
        (BacktestDay[] days, double[] unpreventable) = pass.Ledger.Diary!.Close(surprises);
        return new BacktestResult(replay, days, unpreventable, surprises) { Silences = silences };
    }

    private Pass<ReplayLedger> Begin(ReplayRun run, Briefing briefing)
    {
        run.Follower = run.System.Follows ? new(run.System, briefing) { Measured = (_firstDay, _days) } : null;
        return Pass.Begin(run.System, run.RunUpLedger(), run.Road, Period.Never, run.Trial, run.Follower);
    }
}
