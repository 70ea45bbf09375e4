using System.Runtime.CompilerServices;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Policies;
using FullTruckload.Sim.Simulation;
using FullTruckload.Sim.Stepping;

namespace FullTruckload.Sim;

/// <summary>Many runs of a scenario, taken a review period at a time with the caller's own orders.</summary>
/// <remarks>Its methods must not be called from two threads at once.</remarks>
public sealed class SteppedRuns
{
    /// <summary>A step of fewer demands than this is not worth another thread.</summary>
    private const double DemandsPerGroup = 8192;

    /// <summary>What a run's step costs beside its demands and items, counted in demands.</summary>
    private const double DemandsPerStep = 16;

    private readonly Episode _episode;
    private readonly OrderCheck _check;
    private readonly Workers _workers;
    private readonly SteppedRun[] _runs;

    // The runs are cut into this many groups, each of which is stepped on one thread.
    private readonly int _groups;
    private long _step;

    /// <summary>
    /// Starts the runs at time 0, which is their first review. Each item has its <see cref="Item.Level"/>, or 0, in
    /// stock and nothing on the road.
    /// </summary>
    /// <param name="scenario">
    /// One with a <see cref="Scenario.ReviewPeriod"/>. Its policy and that policy's own settings are ignored.
    /// </param>
    /// <param name="runs">Each has the demand and lead times of the replication with its number.</param>
    /// <param name="periods">The steps that are measured.</param>
    /// <param name="warmUpPeriods">The steps before those.</param>
    /// <param name="seed">Selects the random streams.</param>
    /// <param name="threads">The most that run at once, or one for each processor. It changes no result.</param>
    /// <exception cref="ScenarioException">The scenario cannot be stepped, or is past a limit.</exception>
    /// <exception cref="ArgumentOutOfRangeException">A count is too small, or the observations too many.</exception>
    public SteppedRuns(
        Scenario scenario, int runs, int periods, int warmUpPeriods = 0, long seed = 1, int? threads = null)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(runs);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(periods);
        ArgumentOutOfRangeException.ThrowIfNegative(warmUpPeriods);
        (_workers, _episode) = (new Workers(threads), new Episode(scenario, runs, periods, warmUpPeriods, seed));

        // An episode may be too short to expect one demand.
        RunOptions limited = Options with { Demands = Math.Max(Options.Demands.GetValueOrDefault(), 1) };
        Validation.Check(Setting.OfRun, limited);
        Feasibility.Check(ResolvedScenario.Of(_episode.Scenario), limited);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(runs, Array.MaxLength / (Items * (2L + RoadPeriods)));

        double work = runs * (_episode.Period * _episode.Demand.ArrivalRate + Items + DemandsPerStep);
        _groups = (int)Math.Clamp(work / DemandsPerGroup, 1, Math.Min(runs, _workers.Threads));
        (_check, _runs) = (new OrderCheck(_episode.System), new SteppedRun[runs]);
        _workers.For(_groups, group =>
        {
            (var rule, var sorter) = (new GivenOrderRule(new OrderLoader(_episode.System)), new TimeSorter());
            for (int run = FirstOf(group); run < FirstOf(group + 1); run++)
            {
                _runs[run] = new SteppedRun(_episode, run, rule, sorter);
            }
        });
    }

    /// <summary>The number of runs.</summary>
    public int Runs => _runs.Length;

    /// <summary>The number of items.</summary>
    public int Items => _episode.Levels.Length;

    /// <summary>
    /// The periods ahead in which a line that is on the road at a review can arrive, and at least 1. Where lead times
    /// are random it goes by their means, and the last of these periods also holds all later arrivals.
    /// </summary>
    public int RoadPeriods => _episode.RoadPeriods;

    /// <summary>The figures of one run in <see cref="Observe"/>: items × (2 + <see cref="RoadPeriods"/>).</summary>
    public int ObservationSize => Items * (2 + RoadPeriods);

    /// <summary>Whether the warm-up and all measured periods have been stepped.</summary>
    public bool IsOver => _step == _episode.Steps;

    /// <summary>
    /// With these, <see cref="Simulator.Run"/> gives a scenario of the same items the same demand in the same measured
    /// window, so that its differences from <see cref="Result"/> are paired. It refuses an episode in which less than
    /// one demand is expected.
    /// </summary>
    public RunOptions Options => _episode.Options;

    /// <summary>
    /// Writes the state at the review that is due, also after the last step. A delivery at that instant has arrived,
    /// and a demand at that instant is still to come.
    /// </summary>
    /// <param name="observations">
    /// For each run: the items' stock on hand, then their backorders, and then for each of the
    /// <see cref="RoadPeriods"/> the units that arrive in it, its end included.
    /// </param>
    /// <exception cref="ArgumentException">Its length is not runs × <see cref="ObservationSize"/>.</exception>
    public unsafe void Observe(Span<double> observations)
    {
        CheckLength(observations.Length, Runs * ObservationSize, nameof(observations));
        if (_groups == 1)
        {
            ObserveGroup(0, observations);
            return;
        }

        fixed (double* first = observations)
        {
            ObserveInParallel(first);
        }
    }

    /// <summary>Places each run's order, and runs one period.</summary>
    /// <param name="orders">
    /// For each run, the units of each item. A negative number counts as 0. As under <see cref="Policy.Periodic"/>,
    /// they are rounded up to packs and minimums and spread over as many trucks as it takes, and a part load below
    /// <see cref="Scenario.MinUtilisation"/> is dropped.
    /// </param>
    /// <param name="costs">
    /// Is given each run's cost of the period. The measured steps add up to the total cost of <see cref="Result"/>
    /// times their time. Where items' own line costs are paid per truck, that total prices lines by the mix that
    /// arrived, and the last step bears the difference.
    /// </param>
    /// <param name="observations">
    /// Unless empty, is given what <see cref="Observe"/> would then write, which is quicker than calling it.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A length is wrong, or an order is not finite, is above the range of a level, or fills more than
    /// <see cref="Limits.TrucksPerDemand"/> trucks. Nothing has then changed.
    /// </exception>
    /// <exception cref="InvalidOperationException">The episode is over.</exception>
    public unsafe void Step(ReadOnlySpan<double> orders, Span<double> costs, Span<double> observations = default)
    {
        if (IsOver)
        {
            throw new InvalidOperationException("The episode is over.");
        }

        CheckLength(orders.Length, Runs * Items, nameof(orders));
        CheckLength(costs.Length, Runs, nameof(costs));
        CheckLength(observations.Length, observations.IsEmpty ? 0 : Runs * ObservationSize, nameof(observations));
        _check.Check(orders);
        if (_groups == 1)
        {
            StepGroup(0, orders, costs, observations);
        }
        else
        {
            fixed (double* firstOrder = orders, firstCost = costs, firstSeen = observations)
            {
                StepInParallel(firstOrder, firstCost, firstSeen, observations.Length);
            }
        }

        _step++;
    }

    /// <summary>
    /// What was measured, with the runs as replications. Its scenario has the starting levels, and names
    /// <see cref="Policy.Periodic"/>, whose loading was used.
    /// </summary>
    /// <exception cref="InvalidOperationException">The episode is not over.</exception>
    public SimulationResult Result() => IsOver
        ? new SimulationResult(
            _episode.Scenario,
            new Plan(_episode.Levels, Options.Demands.GetValueOrDefault(), Warnings: []),
            Array.ConvertAll(_runs, run => run.Totals()))
        : throw new InvalidOperationException($"The episode has {_episode.Steps - _step} steps to go.");

    private static void CheckLength(int length, int needed, string name)
    {
        if (length != needed)
        {
            throw new ArgumentException($"It must have {needed} numbers, not {length}.", name);
        }
    }

    private int FirstOf(int group) => (int)((long)group * Runs / _groups);

    private unsafe void ObserveInParallel(double* observations) =>
        _workers.For(_groups, group => ObserveGroup(group, new(observations, Runs * ObservationSize)));

    private unsafe void StepInParallel(double* orders, double* costs, double* observations, int length) => _workers.For(
        _groups, group => StepGroup(group, new(orders, Runs * Items), new(costs, Runs), new(observations, length)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ObserveGroup(int group, Span<double> observations)
    {
        for (int run = FirstOf(group), end = FirstOf(group + 1), size = ObservationSize; run < end; run++)
        {
            _runs[run].Observe(observations.Slice(run * size, size));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepGroup(int group, ReadOnlySpan<double> orders, Span<double> costs, Span<double> observations)
    {
        (int items, int size) = (Items, ObservationSize);
        for (int run = FirstOf(group), end = FirstOf(group + 1); run < end; run++)
        {
            costs[run] = _runs[run].Step(orders.Slice(run * items, items), _step);
            if (!observations.IsEmpty)
            {
                // While the run is still in the cache.
                _runs[run].Observe(observations.Slice(run * size, size));
            }
        }
    }
}
