namespace FullTruckload.Sim;

/// <summary>One day of a back-test, all items together.</summary>
/// <param name="UnitsDemanded">The units ordered.</param>
/// <param name="UnitsMissed">Those of them that were not served at once.</param>
/// <param name="UnitsUnpreventable">Those of the missed that are put down to a <see cref="Surprise"/>.</param>
/// <param name="MeanStock">The time average of stock on hand.</param>
/// <param name="Trucks">The trucks that left.</param>
public readonly record struct BacktestDay(
    double UnitsDemanded, double UnitsMissed, double UnitsUnpreventable, double MeanStock, int Trucks);

/// <summary>What a scenario did on the days of a back-test. All times and days count from the first of those.</summary>
public sealed class BacktestResult
{
    internal BacktestResult(ReplayResult replay, BacktestDay[] days, double[] unpreventable, Surprise[] surprises) =>
        (Replay, Days, UnitsUnpreventable, Surprises) = (replay, days, unpreventable, surprises);

    /// <summary>The measures, the start and the stock. Items that followed demand are as on the last day.</summary>
    public ReplayResult Replay { get; }

    /// <summary>The totals of each day.</summary>
    public IReadOnlyList<BacktestDay> Days { get; }

    /// <summary>Each item's missed units that are put down to the <see cref="Surprises"/>.</summary>
    public IReadOnlyList<double> UnitsUnpreventable { get; }

    /// <summary>
    /// Those that bear on these days, as the first scenario with following levels met them. They are the same for all
    /// scenarios of the back-test.
    /// </summary>
    public IReadOnlyList<Surprise> Surprises { get; }

    /// <summary>
    /// The stretches of the whole history in which an item may have been out of stock. Those before the days that were
    /// measured have days below 0.
    /// </summary>
    public IReadOnlyList<Silence> Silences { get; internal init; } = [];
}
