using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Replay;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>One policy's replay, beside what was planned.</summary>
internal sealed class Comparison
{
    /// <summary>The settings of a simulation, which say nothing about a replay.</summary>
    private static readonly ColumnInfo[] OfSimulations =
        [Columns.LevelMethod, Columns.Replications, Columns.Demands, Columns.Precision, Columns.WarmUp];

    public Comparison(Outcome outcome, ReplayResult result, Promise planned)
    {
        (Outcome, Result, Planned) = (outcome, result, planned);
        Achieved = new Frame([.. AchievedColumns().SelectMany(WithWhatPrecedes)]);
    }

    public Outcome Outcome { get; }

    public ReplayResult Result { get; }

    public Promise Planned { get; }

    /// <summary>
    /// A valid items table, with the achieved measures, and the planned fill rate and stock beside them.
    /// </summary>
    public Frame Achieved { get; }

    public Scenario Scenario => Outcome.Scenario;

    /// <summary>One history gives no intervals.</summary>
    private IEnumerable<FrameColumn> AchievedColumns()
    {
        HashSet<string> leftOut =
        [
            .. Columns.Summary.Select(column => column.HalfWidthName),
            .. Measures.Comparisons.Concat(OfSimulations).Select(column => column.Name),
        ];
        return PlanView.ItemsTable([Outcome]).Columns.Where(column => !leftOut.Contains(column.Name));
    }

    private FrameColumn[] WithWhatPrecedes(FrameColumn column) => column.Name switch
    {
        var name when name == Columns.FillRate.Name =>
        [
            Numbers(ReplayColumns.StartingStock, item => Result.StartingStock[item]),
            Numbers(Columns.LinesDemanded, item => Result.Totals.Items[item].LinesDemanded),
            Promised(ReplayColumns.PlannedFillRate, name),
            column,
        ],
        var name when name == Columns.MeanStock.Name => [Promised(ReplayColumns.PlannedMeanStock, name), column],
        var name when name == Columns.OverallFillRate.Name =>
            [Promised(ReplayColumns.PlannedOverallFillRate, name), column],
        var name when name == Columns.TotalStock.Name => [Promised(ReplayColumns.PlannedTotalStock, name), column],
        var name when name == Columns.TruckRate.Name =>
            [Numbers(Columns.Trucks, _ => Result.Totals.Trucks.Count), column],
        _ => [column],
    };

    private NumberColumn Promised(ColumnInfo column, string measure) =>
        new(column.Name, Planned.Figures.Numbers(measure));

    private NumberColumn Numbers(ColumnInfo column, Func<int, double?> ofItem) =>
        new(column.Name, [.. Enumerable.Range(0, Scenario.Items.Count).Select(ofItem)]);
}
