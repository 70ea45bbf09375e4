using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>A morning's orders as tables for programs and for a workbook. docs/ordering.md describes them.</summary>
internal sealed class OrderTables(OrderStudy study, ItemDetails details)
{
    public static IEnumerable<string> ColumnNames => LinesOf([], new ItemDetails()).Columns.Select(each => each.Name);

    public Frame Lines => LinesOf(study.Lines, details);

    public Frame Trucks => new RowsOf<PurchaseLine[]>(
        [.. study.Lines.GroupBy(line => (line.Lane, line.Truck)).Select(truck => truck.ToArray())])
        .Text(CommandColumns.Supplier, lines => lines[0].Lane.Setup.Lane.Supplier!.Name)
        .Text(CommandColumns.Warehouse, lines => lines[0].Lane.Setup.Warehouse)
        .Number(CommandColumns.Truck, lines => lines[0].Truck)
        .Text(CommandColumns.OrderDate, _ => $"{study.Today:O}")
        .Text(CommandColumns.DueDate, lines => $"{lines.Max(line => line.Lane.DueDate(line.Index)):O}")
        .Number(CommandColumns.Lines, lines => lines.Length)
        .Number(CommandColumns.Quantity, lines => Rounded(lines.Sum(line => line.Quantity)))
        .Number(CommandColumns.Load, lines => Rounded(lines.Sum(line => line.Load)))
        .Number(Setting.Capacity.Name, lines => Setting.Capacity.Get(lines[0].Lane.Scenario))
        .Number(CommandColumns.SecondLoad, lines => Total(lines, line => line.SecondLoad))
        .Number(Setting.SecondCapacity.Name, lines => lines[0].Lane.Scenario.SecondCapacity)
        .Number(CommandColumns.Cost, lines => Total(lines, line => line.Cost))
        .Frame;

    public Frame Attention => new RowsOf<Alert>(study.Alerts)
        .Text("concern", alert => alert.Concern.Name)
        .Text(CommandColumns.Supplier, alert => alert.Supplier)
        .Text(CommandColumns.Warehouse, alert => alert.Warehouse)
        .Text(Columns.Item.Name, alert => alert.Item)
        .Text(CommandColumns.Description, alert => details.Of(alert.Item).Description)
        .Number(CommandColumns.Quantity, alert => Rounded(alert.Units))
        .Text(CommandColumns.Date, alert => Text(alert.Date))
        .Text(CommandColumns.Reason, alert => alert.Text)
        .Frame;

    public Frame Lanes => Enumerable.Range(0, LaneOrder.Weeks).Aggregate(
        new RowsOf<LaneOrder>(study.Lanes)
            .Text(CommandColumns.Supplier, lane => lane.Setup.Lane.Supplier!.Name)
            .Text(CommandColumns.Warehouse, lane => lane.Setup.Warehouse)
            .Number("trucks_today", lane => lane.Trucks.Length)
            .Text("next_truck", lane => Text(lane.NextTruck?.Likely))
            .Text("next_truck_from", lane => Text(lane.NextTruck?.Early))
            .Text("next_truck_to", lane => Text(lane.NextTruck?.Late))
            .Number($"trucks_in_{LaneOrder.Weeks}_weeks", lane => lane.TrucksByWeek.Sum()),
        (rows, week) => rows.Number($"week_{week + 1}", lane => lane.TrucksByWeek[week])).Frame;

    /// <summary>Null if any line lacks its part.</summary>
    public static double? Total(IEnumerable<PurchaseLine> lines, Func<PurchaseLine, double?> part) =>
        lines.Any(line => part(line) is null) ? null : Rounded(lines.Sum(part));

    private static Frame LinesOf(PurchaseLine[] lines, ItemDetails details) => new RowsOf<PurchaseLine>(lines)
        .Text(CommandColumns.Supplier, line => line.Lane.Setup.Lane.Supplier!.Name)
        .Text(CommandColumns.Warehouse, line => line.Lane.Setup.Warehouse)
        .Number(CommandColumns.Truck, line => line.Truck)
        .Text(CommandColumns.OrderDate, line => Text(line.Lane.Today))
        .Text(CommandColumns.DueDate, line => Text(line.Lane.DueDate(line.Index)))
        .Text(Columns.Item.Name, line => line.Item.Name)
        .Text(CommandColumns.Description, line => details.Of(line.Item.Name).Description)
        .Number(CommandColumns.Quantity, line => Rounded(line.Quantity))
        .Number(CommandColumns.Packs, line => line.Quantity / line.Item.PackSize is { } all ? Math.Round(all) : null)
        .Number(CommandColumns.Load, line => Rounded(line.Load))
        .Number(CommandColumns.SecondLoad, line => Rounded(line.SecondLoad))
        .Number(CommandColumns.Cost, line => Rounded(line.Cost))
        .Number(CommandColumns.Position, line => Rounded(line.Position))
        .Number(Setting.Level.Name, line => line.Item.Level)
        .Text(CommandColumns.Reason, line => line.Reason)
        .Text(CommandColumns.Flags, line => line.Flags)
        .Frame;

    private static string? Text(DateOnly? day) => day is null ? null : $"{day:O}";

    private static double? Rounded(double? value) => value is { } known ? LoadStudy.AsWritten(known) : null;
}
