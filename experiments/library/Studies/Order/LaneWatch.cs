namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>Looks over a lane's stock and today's trucks, for what a buyer should see first.</summary>
internal sealed class LaneWatch
{
    /// <summary>An order is unusual if it is over this many times the most that its item has sold in as long.</summary>
    private const double FarBeyond = 3;

    /// <summary>That time is what an order is to last, but at least so many days.</summary>
    private const int FewestDays = 56;

    private readonly LaneOrder _lane;

    public LaneWatch(LaneOrder lane)
    {
        _lane = lane;
        var ordered = lane.Trucks.SelectMany(lines => lines).ToLookup(line => line.ItemIndex, line => line.Quantity);
        var sales = lane.Setup.Demands().Where(each => ordered.Contains(each.ItemIndex)).ToLookup(x => x.ItemIndex);
        Dictionary<int, Alert?> unusual =
            ordered.ToDictionary(each => each.Key, each => Unusual(each.Key, each.Sum(), [.. sales[each.Key]]));

        string?[] flags = FollowFlags.Of(lane.Levels, lane.Setup.History);
        string? FlagsOf(int item) => unusual[item] is null ? flags[item] : $"unusual {flags[item]}".TrimEnd();
        Lines =
        [
            .. from truck in lane.Trucks.Index()
               from line in truck.Item.OrderBy(line => lane.Scenario.Items[line.ItemIndex].Name, StringComparer.Ordinal)
               select new PurchaseLine(lane, truck.Index + 1, line.ItemIndex, line.Quantity, FlagsOf(line.ItemIndex)),
        ];
        Alerts =
        [
            .. from each in lane.Scenario.Items.Index()
               let units = ordered[each.Index].Sum()
               from alert in Alert.Of(each.Item.Name, each.Item.HasDemand, lane.Supply[each.Index], units)
                   .Append(unusual.GetValueOrDefault(each.Index)).Append(RunsOut(each.Index, units)).OfType<Alert>()
               select alert with { Supplier = lane.Setup.Lane.Supplier!.Name, Warehouse = lane.Setup.Warehouse },
        ];
    }

    public PurchaseLine[] Lines { get; }

    public Alert[] Alerts { get; }

    /// <summary>The most units in any stretch of so many days.</summary>
    private static double MostWithin(RecordedDemand[] sales, double days)
    {
        (double sum, double most, int first) = (0, 0, 0);
        foreach (RecordedDemand sale in sales)
        {
            for (sum += sale.Size; sales[first].Time <= sale.Time - days; first++)
            {
                sum -= sales[first].Size;
            }

            most = Math.Max(most, sum);
        }

        return most;
    }

    private Alert? Unusual(int index, double units, RecordedDemand[] sales)
    {
        (Item item, FollowedItem parts) = (_lane.Scenario.Items[index], _lane.Levels.Items[index]);
        double cover = item.HasDemand ? (parts.LeadTimeDemand + 2 * Math.Abs(parts.CycleStock)) / item.DemandRate : 0;
        double days = Math.Ceiling(Math.Min(Math.Max(cover, FewestDays), _lane.Setup.History.Window.Days));
        double most = MostWithin(sales, days);
        return units <= FarBeyond * most ? null : new Alert(
            Concern.Unusual,
            item.Name,
            units,
            $"{Alert.Amount(units)} ordered; it never sold over {Alert.Amount(most)} in {days} days");
    }

    /// <summary>
    /// The truck is today's if the item is on one, and otherwise the first that could be ordered. An item with
    /// backorders that no order covers has been named already.
    /// </summary>
    private Alert? RunsOut(int index, double ordered)
    {
        (Item item, Supply supply) = (_lane.Scenario.Items[index], _lane.Supply[index]);
        DateOnly order = ordered > 0 ? _lane.Today : _lane.Dates.From(_lane.Today, 1);
        double within = order.DayNumber - _lane.Today.DayNumber + supply.LeadTime;
        if (supply.Position + ordered < 0
            || supply.RunsOut(item.DemandRate, within) is not (double days, >= 1 and var lack))
        {
            return null;
        }

        DateOnly day = OrderDates.Later(_lane.Today, days);
        string when = supply.Stock.Net <= 0 && days == 0 ? "out now" : $"out on {day:O}";
        return new(Concern.RunsOut, item.Name, Math.Round(lack), $"{when}; about {lack:#,0} short") { Date = day };
    }
}
