using FullTruckload.Sim.Following;

namespace FullTruckload.Sim;

/// <summary>Is told of a truck as it leaves.</summary>
/// <param name="scenario">The index of the scenario that sends it.</param>
/// <param name="time">From the start of the history.</param>
/// <param name="lines">Its load, which is valid only during the call.</param>
public delegate void TruckObserver(int scenario, double time, ReadOnlySpan<TruckLine> lines);

/// <summary>How a history is replayed.</summary>
public sealed class ReplayOptions
{
    /// <summary>Time at the start of the history that is replayed but not measured.</summary>
    public double WarmUp { get; init; }

    /// <summary>
    /// Whether to start in a state typical of the policy's long run, trucks on the road included. It is reached by
    /// simulating the demand that the items describe, without a look at the history. Otherwise each item starts where
    /// the policy puts it, and the road is empty.
    /// </summary>
    public bool SteadyStart { get; init; }

    /// <summary>Selects the draws of any random lead times, and of a <see cref="SteadyStart"/>.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>
    /// A forecast for levels that follow demand: the units, 0 or more, expected of an item on the day of each time.
    /// </summary>
    public IEnumerable<RecordedDemand> Forecast { get; init; } = [];

    /// <summary>Days that levels which follow demand are not to learn from.</summary>
    public IEnumerable<IgnoredDays> IgnoredDays { get; init; } = [];

    /// <summary>
    /// For following and back-testing a history of totals, by week or month: the day after each period, rising to the
    /// history's length. Each total is then met evenly over its period's days, and learnt when the period ends.
    /// </summary>
    public IReadOnlyList<int> PeriodEnds { get; init; } = [];

    /// <summary>The weekday of the history's first day, for <see cref="Scenario.OrderDays"/>.</summary>
    public DayOfWeek FirstWeekday { get; init; } = DayOfWeek.Monday;

    /// <summary>
    /// Days that are not <see cref="Scenario.OrderDays"/> whatever their weekday, counted from the history's first.
    /// Give those after its end too, since following levels allow for them beforehand.
    /// </summary>
    public IEnumerable<int> ClosedDays { get; init; } = [];

    /// <summary>Whether to keep <see cref="ReplayResult.Stock"/>.</summary>
    public bool TracesStock { get; init; }

    /// <summary>Is told of every truck that leaves during the history, those of the warm-up too.</summary>
    public TruckObserver? OnTruck { get; init; }

    /// <summary>Is told of every event after the warm-up, with the index of its scenario.</summary>
    public Action<int, TraceEvent>? OnEvent { get; init; }

    /// <inheritdoc cref="RunOptions.ExtraMeasures"/>
    public bool ExtraMeasures { get; init; }

    internal RuleConstants Constants { get; init; } = RuleConstants.Default;
}
