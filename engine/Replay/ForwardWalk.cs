using FullTruckload.Sim.Following;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Replay;

/// <summary>
/// Walks scenarios through a history a day at a time, some with levels that follow it. The days before the first that
/// counts are a run-up, which leaves the stock, the road and all that was learnt.
/// </summary>
internal sealed class ForwardWalk : IDisposable
{
    /// <summary>So long before midnight, the day's update is still to come.</summary>
    private const double Instant = 4 * Limits.Tie;

    private readonly Scenario[] _scenarios;
    private readonly ReplayRun[] _runs;
    private readonly Pass<ReplayLedger>[] _passes;
    private readonly List<Surprise>[] _surprises;
    private readonly IEnumerator<RecordedDemand> _demands;
    private readonly Workers _workers;
    private readonly int _firstDay;
    private readonly int _days;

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
        _surprises = [.. scenarios.Select(_ => new List<Surprise>())];
        _runs = [.. scenarios.Select((scenario, index) => new ReplayRun(scenario, index, options))];
        _passes = [.. _runs.Select((run, i) => Begin(run, options.Forecast, _surprises[i]))];
        _demands = RecordedSource.Checked(history, scenarios, days)
            .Select(demand => demand with { Time = Math.Min(demand.Time, Math.Floor(demand.Time) + 1 - 2 * Instant) })
            .GetEnumerator();
    }

    /// <summary>The levels of the first day that counts, which is the one after the history.</summary>
    public FollowedLevels[] Follow()
    {
        Pass.Feed(_passes, new RecordedSource(_demands).Stretch(0, _days, _days), _workers);
        return
        [
            .. _scenarios.Select((scenario, i) =>
                new FollowedLevels(scenario, _runs[i].Follower!.Describe(scenario.Items), [.. _surprises[i]])),
        ];
    }

    public BacktestResult[] Backtest()
    {
        (var source, int length) = (new RecordedSource(_demands), _days - _firstDay);
        Pass.Feed(_passes, source.Stretch(0, _firstDay, _firstDay - Instant), _workers);
        foreach ((ReplayRun run, Pass<ReplayLedger> pass) in _runs.Zip(_passes))
        {
            ReplayLedger ledger = run.NewLedger(length, new Diary(run.System, length)).After(pass.Ledger);
            pass.StartAnew(_firstDay, ledger, new Period(-Instant, length));
            run.Watch(pass);
        }

        Pass.Feed(_passes, source.Stretch(_firstDay, _days, length), _workers);
        Array.ForEach(_runs, run => run.Follower?.LearnFromDay());
        Surprise[] surprises =
        [
            .. from each in _surprises.Where((_, i) => _runs[i].Follower is not null).FirstOrDefault() ?? []
               where each.LastDay >= _firstDay
               select each with { Day = each.Day - _firstDay, LastDay = each.LastDay - _firstDay },
        ];
        return [.. _runs.Zip(_passes, (run, pass) => ResultOf(run, pass, surprises))];
    }

    public void Dispose() => _demands.Dispose();

    private BacktestResult ResultOf(ReplayRun run, Pass<ReplayLedger> pass, Surprise[] surprises)
    {
        ReplayResult replay = run.Result(pass, _days - _firstDay, start: "where the days before left it");
        (BacktestDay[] days, double[] unpreventable) = pass.Ledger.Diary!.Close(surprises);
        return new BacktestResult(replay, days, unpreventable, surprises);
    }

    private Pass<ReplayLedger> Begin(ReplayRun run, IEnumerable<RecordedDemand> forecast, List<Surprise> surprises)
    {
        ResolvedScenario system = run.System;
        run.Follower = system.Follows
            ? new(system, _firstDay, Read(forecast, system.Items.Count))
            {
                Measured = (_firstDay, _days),
                OnSurprise = surprises.Add,
            }
            : null;
        return Pass.Begin(system, run.RunUpLedger(), run.Road, Period.Never, run.Trial, run.Follower);
    }

    private static UserForecast Read(IEnumerable<RecordedDemand> forecast, int items)
    {
        var read = new UserForecast(items);
        foreach ((double time, int item, double units) in forecast)
        {
            if (!(time >= 0 && (uint)item < items && units >= 0 && units <= Setting.SizeMean.Maximum))
            {
                throw new ArgumentException("A time, an item or a quantity is out of range.", nameof(forecast));
            }

            read.Add(item, (long)time, units);
        }

        return read;
    }
}
