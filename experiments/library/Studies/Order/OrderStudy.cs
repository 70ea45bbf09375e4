using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>The purchase orders of a business for the day after its history, and what needs attention.</summary>
internal sealed record OrderStudy(
    Business Business, DateOnly Today, LaneOrder[] Lanes, PurchaseLine[] Lines, Alert[] Alerts)
{
    /// <summary>Finds each lane's levels as ftl follow does, and its trucks as ftl load does.</summary>
    /// <exception cref="InputException">The first fault, at the option or line that it comes from.</exception>
    public static OrderStudy Run(Business business, PositionsTable positions, DateOnly today, RunContext context)
    {
        business.Source.CheckLength();
        Func<string?, string[]> placesOf = Match(business.History, positions, context);
        positions.CheckItems([.. business.Source.Names, .. business.History.OtherItems], context.Warn);

        LaneOrder[] lanes = business.ForEachLane("order", context, lane =>
        {
            FollowedLevels levels = Simulator.Follow(
                lane.Scenarios, lane.Demands(), lane.History.Window.Days, lane.Options(), context.Cancellation)[0];
            Stock[] stock = positions.Of(levels.Scenario.Items, placesOf(lane.Warehouse));
            try
            {
                return new LaneOrder(lane, levels, stock, today, context.Cancellation);
            }
            catch (ScenarioException error) when (error.Key == PositionColumns.Position.Name)
            {
                throw new InputException(stock[Array.IndexOf(lane.Lane.Items, error.ItemName)].Location, error.Message);
            }
        });
        if (!lanes.Any(lane => lane.Scenario.Items.Any(item => item.HasDemand)))
        {
            throw business.Source.NothingSells(context);
        }

        LaneWatch[] watches = [.. lanes.Select(lane => new LaneWatch(lane))];
        IEnumerable<Alert> retired =
            from warehouse in business.History.Warehouses.DefaultIfEmpty()
            from each in positions.Named(business.Retired, placesOf(warehouse))
            from alert in Alert.Of(each.Item, isSelling: true, new Supply(each.Stock, double.MaxValue, today), 0)
            select alert with
            {
                Concern = alert.Concern == Concern.Uncovered ? Concern.Retired : alert.Concern,
                Warehouse = warehouse,
                Text = $"{alert.Text}; no longer bought",
            };
        return new OrderStudy(
            business,
            today,
            lanes,
            [.. watches.SelectMany(watch => watch.Lines)],
            Alert.InOrder([.. watches.SelectMany(watch => watch.Alerts), .. retired]));
    }

    /// <summary>Gives, for a warehouse of the history, those of the positions that hold its stock.</summary>
    private static Func<string?, string[]> Match(OrderHistory history, PositionsTable positions, RunContext context)
    {
        (IReadOnlyList<string> sold, IReadOnlyList<string> held) = (history.Warehouses, positions.Warehouses);
        const string Pool = $"or pool them with {SchemaDetector.WarehouseOption} none";
        if (positions.Rows.Count == 0)
        {
            throw new InputException(positions.Header.Location, "there are no items below the header");
        }

        if (sold.Count == 0 || held.Count == 0)
        {
            return sold.Count > 1 ? throw new InputException(
                    positions.Header.Location,
                    $"no column names the warehouse, but the history has {TableHeader.List(sold)}; add one, {Pool}")
                : positions.HasItemsTwice && history.Query.ReadsWarehouses ? throw new InputException(
                    positions.Header.Location,
                    $"it has the warehouses {TableHeader.List(held)}, but the history names none; give its column "
                        + $"with {SchemaDetector.WarehouseOption}, {Pool}")
                : _ => [.. held, ""];
        }

        if (sold.Except(held, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } absent)
        {
            throw new InputException(
                positions.Header.Location with { Line = null },
                $"there is no row for warehouse {CellText.Quote(absent)}; it has {TableHeader.List(held)}");
        }

        if (positions.Rows.FirstOrDefault(row => row.Key.Warehouse is "") is ({ Item: { } item }, var stock))
        {
            throw new InputException(stock.Location, $"item {CellText.Quote(item)} names no warehouse");
        }

        if (held.Except(sold, StringComparer.OrdinalIgnoreCase).ToArray() is [_, ..] idle)
        {
            context.Warn($"{positions.Header.Location.Source}: ignored the rows for {TableHeader.List(idle)}, for "
                + "which the history has no line");
        }

        return warehouse => [warehouse!];
    }
}
