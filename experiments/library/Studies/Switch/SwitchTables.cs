using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Pages;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>An item in a lane.</summary>
internal readonly record struct LaneItem(int Lane, int Item);

/// <summary>A back-test of a business as tables for programs.</summary>
internal sealed class SwitchTables(SwitchStudy study)
{
    private readonly FollowSetup[] _lanes = study.Business.Lanes;

    public static IEnumerable<string> ColumnNames =>
    [
        Columns.Policy.Name, Setting.TargetFillRate.Name, CommandColumns.Supplier, CommandColumns.Warehouse,
        Columns.Item.Name, CommandColumns.UnitsDemanded, CommandColumns.UnitsMissed, CommandColumns.Unpreventable,
        Measure.FillRate.Name, Measure.MeanStock.Name, Measure.StockValue.Name, CommandColumns.StartingPosition,
    ];

    /// <summary>Those that have a row: all that were ever sold in their lane's warehouse.</summary>
    public LaneItem[] Items { get; } =
    [
        .. study.Business.Lanes.SelectMany((lane, index) =>
            lane.Demands().Select(demand => new LaneItem(index, demand.ItemIndex)).Distinct()),
    ];

    /// <summary>A row for each run, shown or not: the points of the curves of service against stock.</summary>
    public Frame Curves => new RowsOf<Contender>(study.Runs)
        .Text(Columns.Policy.Name, run => run.Name)
        .Number(Setting.TargetFillRate.Name, run => run.IsTodays ? null : run.Value)
        .Number(CommandColumns.RuleValue, run => run.IsTodays ? run.Value : null)
        .Number(Measure.FillRate.Name, run => run.Total.FillRate)
        .Number(study.HasPrices ? Measure.StockValue.Name : Measure.MeanStock.Name, run => run.Total.Stock)
        .Number(Measure.Trucks.Name, run => run.Total.Trucks)
        .Frame;

    /// <summary>A row for each line of the trucks of the runs that are shown.</summary>
    public IEnumerable<Frame> Trucks =>
        from run in study.Shown
        from lane in _lanes.Zip(run.Lanes, (setup, own) => (Setup: setup, own.Trucks))
        let lines = lane.Trucks.SelectMany((truck, i) => truck.Lines.Select(line => (i + 1, truck.Time, line)))
        select new RowsOf<(int Truck, double Time, TruckLine Line)>([.. lines])
            .Text(Columns.Policy.Name, _ => run.Name)
            .Number(CommandColumns.Truck, row => row.Truck)
            .Text(CommandColumns.OrderedAt, row => $"{study.Days.Window.DateOf(row.Time):s}")
            .Number(CommandColumns.Time, row => row.Time)
            .Text(Columns.Item.Name, row => lane.Setup.Lane.Items[row.Line.ItemIndex])
            .Number(CommandColumns.Quantity, row => row.Line.Quantity)
            .Number(Setting.TargetFillRate.Name, _ => run.IsTodays ? null : run.Value)
            .Text(CommandColumns.Supplier, _ => lane.Setup.Lane.Supplier?.Name)
            .Text(CommandColumns.Warehouse, _ => lane.Setup.Warehouse)
            .Frame;

    public static ItemResult ResultOf(Contender run, LaneItem at) => Of(run, at).Replay.Achieved.Items[at.Item];

    public Frame Rows(Contender run) => new RowsOf<LaneItem>(Items)
        .Text(Columns.Policy.Name, _ => run.Name)
        .Number(Setting.TargetFillRate.Name, at => run.IsTodays ? null : ResultOf(run, at).Item.TargetFillRate)
        .Text(CommandColumns.Supplier, at => _lanes[at.Lane].Lane.Supplier?.Name)
        .Text(CommandColumns.Warehouse, at => _lanes[at.Lane].Warehouse)
        .Text(Columns.Item.Name, at => ResultOf(run, at).Item.Name)
        .Number(CommandColumns.UnitsDemanded, at => ResultOf(run, at).UnitsDemanded.Value)
        .Number(CommandColumns.UnitsMissed, at => ItemFacts.Of(ResultOf(run, at)).Missed)
        .Number(CommandColumns.Unpreventable, at => run.IsTodays ? null : Of(run, at).UnitsUnpreventable[at.Item])
        .Number(Measure.FillRate.Name, at => ResultOf(run, at).FillRate?.Value)
        .Number(Measure.MeanStock.Name, at => ResultOf(run, at).MeanStock.Value)
        .Number(Measure.StockValue.Name, at => ResultOf(run, at).MeanStock.Value * ResultOf(run, at).Item.UnitCost)
        .Number(
            CommandColumns.StartingPosition,
            at => Of(run, at).Replay.StartingStock[at.Item] + Of(run, at).Replay.StartingOnOrder[at.Item])
        .Frame;

    private static BacktestResult Of(Contender run, LaneItem at) => run.Lanes[at.Lane].Result!;
}
