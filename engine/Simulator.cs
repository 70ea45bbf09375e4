using System.Diagnostics.CodeAnalysis;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Planning;
using FullTruckload.Sim.Replay;
using FullTruckload.Sim.Simulation;
using FullTruckload.Sim.Tuning;

namespace FullTruckload.Sim;

/// <summary>The engine's door: it finds and measures levels, replays histories and loads trucks.</summary>
public static class Simulator
{
    /// <summary>Where nothing is drawn, no length of run can be a reason to refuse.</summary>
    private static readonly RunOptions NoRun = new() { Replications = 1, WarmUp = 0 };

    /// <summary>Finds a scenario's levels, unless they are given, and measures them by simulation.</summary>
    /// <param name="scenario">What to simulate.</param>
    /// <param name="options">How long and how often. Unless given, ten replications of a million demands.</param>
    /// <param name="threads">
    /// The most threads to use. Unless given, one a processor. It never affects the result.
    /// </param>
    /// <param name="cancellation">Stops the run within milliseconds.</param>
    /// <exception cref="ScenarioException">
    /// The scenario or options cannot be used. Nothing has been simulated.
    /// </exception>
    public static SimulationResult Run(
        Scenario scenario, RunOptions? options = null, int? threads = null, CancellationToken cancellation = default) =>
        RunAll([scenario], options, threads, cancellation)[0];

    /// <summary>
    /// Runs several scenarios, sharing the work that they have in common. Each gets the result that it would get alone,
    /// except that a <see cref="RunOptions.Precision"/> chooses one length for all that have the same items.
    /// </summary>
    /// <inheritdoc cref="Run" path="/exception"/>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The other overload takes five arguments, all required.")]
    public static IReadOnlyList<SimulationResult> RunAll(
        IReadOnlyList<Scenario> scenarios,
        RunOptions? options = null,
        int? threads = null,
        CancellationToken cancellation = default) => RunAll(scenarios, options, threads, progress: null, cancellation);

    /// <summary>
    /// Runs several scenarios, and reports an estimate of the share done. It rises to 1, and comes from any thread.
    /// </summary>
    /// <inheritdoc cref="Run" path="/exception"/>
    public static IReadOnlyList<SimulationResult> RunAll(
        IReadOnlyList<Scenario> scenarios,
        RunOptions? options,
        int? threads,
        IProgress<double>? progress,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(scenarios);
        options ??= new RunOptions();
        foreach (Scenario scenario in scenarios)
        {
            Check(scenario, options);
        }

        IGrouping<Scenario, int>[] indices =
            [.. Enumerable.Range(0, scenarios.Count).GroupBy(index => scenarios[index], SameItems.Comparer)];
        Scenario[][] groups = Array.ConvertAll(indices, group => group.Select(index => scenarios[index]).ToArray());
        ProgressMeter? meter = progress is null ? null : new ProgressMeter(progress, groups, options);
        var workers = new Workers(threads, cancellation) { OnProgress = meter is null ? null : meter.Count };
        var results = new SimulationResult[scenarios.Count];
        workers.For(groups.Length, group =>
        {
            SimulationResult[] own = new Planner(groups[group], options, workers).Run();
            foreach ((int index, SimulationResult result) in indices[group].Zip(own))
            {
                results[index] = options.IdleSetting is { } idle
                    ? result.WithWarning($"{idle} has no effect, since the run length is fixed")
                    : result;
            }
        });
        meter?.Report(1);
        return results;
    }

    /// <summary>
    /// The demands, trucks and stock of one replication of a result, in order of time. It is simulated again on the
    /// same draws, as far as its events are asked for.
    /// </summary>
    /// <param name="result">One from <see cref="Run"/>.</param>
    /// <param name="options">Those that it was run with, which give the seed and any warm-up.</param>
    /// <param name="replication">Counted from 0.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static IEnumerable<TraceEvent> Trace(
        SimulationResult result, RunOptions options, int replication = 0, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(
            (uint)replication, (uint)result.ReplicationCount, nameof(replication));
        return result.Plan.IsReplay
            ? throw new ArgumentException("A replay is traced through ReplayOptions.OnEvent.", nameof(result))
            : SamplePath.Of(result, options, replication, cancellation);
    }

    /// <summary>Refuses all that <see cref="Run"/> refuses, without simulating.</summary>
    /// <exception cref="ScenarioException">The first fault found.</exception>
    public static void Check(Scenario scenario, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        options ??= new RunOptions();
        Validation.Check(scenario, options);

        // Settings that are to be chosen start from a guess, which must be as valid as any that are given.
        Scenario complete = OpenSettings.Guess(scenario);
        if (OpenSettings.AreSearched(scenario))
        {
            Validation.Check(complete);
        }

        Feasibility.Check(ResolvedScenario.Of(complete), options);
        if (scenario.LevelMethod == LevelMethod.Approximation)
        {
            QsApproximation.Check(scenario);
        }
    }

    /// <summary>
    /// Each item's fill rate and mean stock at every level, from the ten runs that calibration would make. An item that
    /// is not demanded in them has null.
    /// </summary>
    /// <param name="scenario">Its levels and targets are not used, and its policy's settings must all be given.</param>
    /// <param name="options">The length of a run, which a precision cannot choose here; the warm-up; the seed.</param>
    /// <param name="threads">The most threads to use.</param>
    /// <param name="cancellation">Stops the run within milliseconds.</param>
    /// <inheritdoc cref="Run" path="/exception"/>
    public static IReadOnlyList<LevelCurve?> Curves(
        Scenario scenario, RunOptions? options = null, int? threads = null, CancellationToken cancellation = default)
    {
        options ??= new RunOptions();
        scenario = AtGivenLevels(scenario) with { Items = [.. scenario.Items.Select(item => item with { Level = 0 })] };
        Check(scenario, options);
        Feasibility.CheckCurves(scenario);
        if (scenario.LosesSales)
        {
            throw new ScenarioException("where sales are lost, no one run gives every level", Setting.Unmet.Name);
        }

        if (options is not { Precision: null, RelativePrecision: null, FixedDemands: { } demands })
        {
            throw new ScenarioException("curves take demands, not a precision", Setting.Precision.Name);
        }

        var workers = new Workers(threads, cancellation);
        bool expects = Estimators.Expects(scenario with { LevelMethod = LevelMethod.Calibrated }, options);
        var shared = new SharedDemand([scenario], options, workers, [expects]);
        LevelCurve[] curves = Tabulation.Of(shared, options.Seed, demands, workers)[0].Curves(_ => null);
        return Array.ConvertAll(curves, curve => curve.Lines > 0 ? curve : null);
    }

    /// <summary>
    /// The load of each truck that is due at these inventory positions, in order; none if no truck is. Where there are
    /// reviews or alarms, they are taken to be the positions at the next. Where levels follow demand, QS counts only
    /// the items below their levels. A truck is loaded only when it is asked for.
    /// </summary>
    /// <param name="scenario">A scenario whose items have levels.</param>
    /// <param name="positions">Each item's stock on hand and on order, less its backorders.</param>
    /// <exception cref="ScenarioException">The scenario cannot be used, or the positions are past a limit.</exception>
    public static IEnumerable<IReadOnlyList<TruckLine>> DueTrucks(Scenario scenario, IReadOnlyList<double> positions) =>
        DockAt(scenario, positions).DueTrucks();

    /// <summary>
    /// The load of a truck that leaves now: the first that is due, or else a full one of what the policy would order
    /// next if every item were demanded at its mean rate.
    /// </summary>
    /// <inheritdoc cref="DueTrucks" path="/param"/>
    /// <exception cref="ScenarioException">As for <see cref="DueTrucks"/>, or the policy never fills one.</exception>
    public static IReadOnlyList<TruckLine> TruckNow(Scenario scenario, IReadOnlyList<double> positions)
    {
        Dock dock = DockAt(scenario, positions);
        return dock.DueTrucks().FirstOrDefault() ?? EarlyTruck.At(dock);
    }

    /// <summary>
    /// How far off the next truck is at these inventory positions. It is null if one is due, or if no demand makes one
    /// due. Seasons and trends are left out, and the same positions always give the same answer. With order days it is
    /// whole days, and the truck leaves on the first order day from then on.
    /// </summary>
    /// <param name="scenario">A scenario whose items have levels.</param>
    /// <param name="positions">Each item's stock on hand and on order, less its backorders.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <inheritdoc cref="DueTrucks" path="/exception"/>
    public static TruckWait? WaitForTruck(
        Scenario scenario, IReadOnlyList<double> positions, CancellationToken cancellation = default)
    {
        Dock dock = DockAt(scenario, positions);
        return dock.IsTruckDue ? null : WaitForecast.At(dock, cancellation);
    }

    /// <summary>Tries the scenarios' levels on a recorded history, which is read once and not held.</summary>
    /// <param name="scenarios">Scenarios with the same items, in one order, that have levels.</param>
    /// <param name="history">Demands in order of time. Those with equal times are served in the order given.</param>
    /// <param name="length">The history runs from time 0 up to but not including this time.</param>
    /// <param name="options">Its warm-up, and what to keep beyond the measures.</param>
    /// <param name="cancellation">Stops the replay.</param>
    /// <exception cref="ArgumentException">A scenario or a demand cannot be used.</exception>
    public static IReadOnlyList<ReplayResult> Replay(
        IReadOnlyList<Scenario> scenarios,
        IEnumerable<RecordedDemand> history,
        double length,
        ReplayOptions? options = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenarios);
        ArgumentNullException.ThrowIfNull(history);
        options ??= new ReplayOptions();
        Scenario[] given = [.. scenarios.Select(AtGivenLevels)];
        Array.ForEach(given, scenario => Check(scenario, NoRun));
        CheckSameItems(given);
        return options.WarmUp >= 0 && options.WarmUp < length && double.IsFinite(length)
            ? Replayer.Run(given, history, length, options, new Workers(threads: 1, cancellation))
            : throw new ArgumentException("The history must be finite, and outlast its warm-up.", nameof(length));
    }

    /// <summary>The levels for the day after a history, learnt from it alone. docs/histories.md has the rule.</summary>
    /// <param name="scenarios">
    /// Scenarios with the same items, in one order. Each item has a target, and its own demand is not used.
    /// </param>
    /// <param name="history">Demands in order of time, in days from a midnight.</param>
    /// <param name="days">The length of the history: at least <see cref="FollowedLevels.FewestDays"/>.</param>
    /// <param name="options">A forecast, and the seed of any random lead times.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="ArgumentException">A scenario or a demand cannot be used.</exception>
    public static IReadOnlyList<FollowedLevels> Follow(
        IReadOnlyList<Scenario> scenarios,
        IEnumerable<RecordedDemand> history,
        int days,
        ReplayOptions? options = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenarios);
        ArgumentOutOfRangeException.ThrowIfLessThan(days, FollowedLevels.FewestDays);
        Scenario[] following = [.. scenarios.Select(scenario => scenario with { LevelMethod = LevelMethod.Following })];
        using ForwardWalk walk = Walk(following, history, days, days, options, cancellation);
        return walk.Follow();
    }

    /// <summary>
    /// Walks forward through a history, and measures its days from one on. No level or truck depends on a later demand.
    /// </summary>
    /// <param name="scenarios">
    /// Scenarios with the same items, in one order. Each has levels, or is as for <see cref="Follow"/> and has
    /// <see cref="LevelMethod.Following"/>.
    /// </param>
    /// <param name="history">Demands in order of time, in days from a midnight.</param>
    /// <param name="firstDay">
    /// The number of days before those measured: see <see cref="FollowedLevels.FewestDaysBefore"/>.
    /// </param>
    /// <param name="days">The length of the whole history.</param>
    /// <param name="options">A forecast, and what to keep. The days before take the place of any other start.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <inheritdoc cref="Follow" path="/exception"/>
    public static IReadOnlyList<BacktestResult> Backtest(
        IReadOnlyList<Scenario> scenarios,
        IEnumerable<RecordedDemand> history,
        int firstDay,
        int days,
        ReplayOptions? options = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenarios);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(firstDay, days);
        foreach (Scenario scenario in scenarios)
        {
            double leadTime = ResolvedScenario.Of(scenario).LongestLeadTime;
            ArgumentOutOfRangeException.ThrowIfLessThan(firstDay, FollowedLevels.FewestDaysBefore(leadTime));
        }

        using ForwardWalk walk = Walk(scenarios, history, firstDay, days, options, cancellation);
        return walk.Backtest();
    }

    /// <summary>Refuses all that <see cref="Follow"/> refuses of a scenario, which need have no demand.</summary>
    /// <exception cref="ScenarioException">The first fault found.</exception>
    public static void CheckFollowing(Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        Validation.CheckSettings(scenario with { LevelMethod = LevelMethod.Following });
        Feasibility.CheckFollowing(ResolvedScenario.Of(scenario));
        if (scenario.DayLength is not (null or 1))
        {
            throw new ScenarioException(
                "a history is counted in days, so day_length must be 1", Setting.DayLength.Name);
        }
    }

    private static Dock DockAt(Scenario scenario, IReadOnlyList<double> positions)
    {
        ArgumentNullException.ThrowIfNull(positions);
        Check(AtGivenLevels(scenario), NoRun);
        PolicyCheck.Of(scenario);
        if (positions.Count != scenario.Items.Count || positions.Any(each => Setting.Level.Fault(each) is not null))
        {
            throw new ArgumentException("Each item needs a position, in the range of a level.", nameof(positions));
        }

        Feasibility.CheckPositions(scenario, positions);
        return Dock.At(scenario, positions);
    }

    private static ForwardWalk Walk(
        IReadOnlyList<Scenario> scenarios,
        IEnumerable<RecordedDemand> history,
        int firstDay,
        int days,
        ReplayOptions? options,
        CancellationToken cancellation)
    {
        static Scenario Settled(Scenario scenario)
        {
            if (!scenario.Follows)
            {
                Check(scenario = AtGivenLevels(scenario), NoRun);
                return scenario;
            }

            CheckFollowing(scenario);
            return scenario.Policy.WithMiddleChoice(scenario);
        }

        ArgumentNullException.ThrowIfNull(history);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(days, Limits.FollowedDays);
        Scenario[] settled = [.. scenarios.Select(Settled)];
        CheckSameItems(settled);
        return options is null or { WarmUp: 0, SteadyStart: false }
            ? new ForwardWalk(settled, history, firstDay, days, options ?? new(), new Workers(threads: 1, cancellation))
            : throw new ArgumentException("The history itself gives the start, and the warm-up.", nameof(options));
    }

    private static void CheckSameItems(Scenario[] scenarios)
    {
        static IEnumerable<string> NamesIn(Scenario scenario) => scenario.Items.Select(item => item.Name);
        if (scenarios.Length == 0 || !scenarios.All(each => NamesIn(each).SequenceEqual(NamesIn(scenarios[0]))))
        {
            throw new ArgumentException("Give one or more scenarios, with the same items.", nameof(scenarios));
        }
    }

    private static Scenario AtGivenLevels(Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        return scenario.AtGivenLevels();
    }
}
