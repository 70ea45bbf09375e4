using FullTruckload.Sim.Experiments.Fitting;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>A kind of thing that needs a buyer's attention.</summary>
/// <param name="Name">As a table has it.</param>
/// <param name="Phrase">Follows a count of items.</param>
internal sealed record Concern(string Name, string Phrase)
{
    public static Concern Uncovered { get; } = new("uncovered_backorders", "with backorders that no order covers");

    public static Concern FarOff { get; } = new("order_far_off", "with an open order that is too far off to count");

    public static Concern Overdue { get; } = new("order_overdue", "with an overdue order");

    public static Concern RunsOut { get; } = new("runs_out", "likely to run out before a truck can arrive");

    public static Concern NotSelling { get; } = new("owed_not_selling", "ordered for backorders alone, with no demand");

    public static Concern Retired { get; } = new("owed_not_bought", "backordered but no longer bought");

    public static Concern Unusual { get; } = new("unusual_line", "with a line far beyond all past sales");

    /// <summary>The most urgent first.</summary>
    public static IReadOnlyList<Concern> All { get; } =
        [Uncovered, FarOff, Overdue, RunsOut, Unusual, NotSelling, Retired];
}

/// <summary>Something about an item that needs attention.</summary>
/// <param name="Concern">Its kind.</param>
/// <param name="Item">The item's name.</param>
/// <param name="Units">Those that it is about.</param>
/// <param name="Text">What is the matter, in a few words.</param>
internal sealed record Alert(Concern Concern, string Item, double Units, string Text)
{
    public string? Supplier { get; init; }

    public string? Warehouse { get; init; }

    /// <summary>The day on which an order is due, or the item runs out.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>An item's backorders and late orders, once so many more units are ordered.</summary>
    public static IEnumerable<Alert> Of(string item, bool isSelling, Supply supply, double ordered)
    {
        if (-(supply.Position + ordered) is > 0 and double uncovered)
        {
            yield return new(Concern.Uncovered, item, uncovered, $"{Amount(uncovered)} backordered, uncovered");
        }

        if (!isSelling && supply.Position < 0 && ordered > 0)
        {
            yield return new(Concern.NotSelling, item, ordered, $"{Amount(-supply.Position)} backordered, no demand");
        }

        foreach ((double units, DateOnly due, _) in supply.FarOff)
        {
            yield return new(Concern.FarOff, item, units, $"{Amount(units)} due {due:O}, not counted") { Date = due };
        }

        foreach ((double units, DateOnly due, _) in supply.Overdue)
        {
            yield return new(Concern.Overdue, item, units, $"{Amount(units)} overdue since {due:O}") { Date = due };
        }
    }

    /// <summary>The most urgent kinds first, and within each the most units.</summary>
    public static Alert[] InOrder(IEnumerable<Alert> alerts) =>
        [.. Concern.All.SelectMany(kind => alerts.Where(each => each.Concern == kind).OrderBy(each => -each.Units))];

    /// <summary>For each kind: "2 items with an overdue order".</summary>
    public static IEnumerable<(string Count, Alert[] Alerts)> Counted(IEnumerable<Alert> alerts) =>
        from kind in InOrder(alerts).GroupBy(each => each.Concern)
        let items = kind.DistinctBy(each => (each.Warehouse, each.Item)).Count()
        select ($"{LineCounts.Of(items, "item")} {kind.Key.Phrase}", kind.ToArray());

    /// <summary>The same, with the first few named.</summary>
    public static IEnumerable<string> Sentences(IEnumerable<Alert> alerts) =>
        Counted(alerts).Select(kind => $"{kind.Count}: {GiantOrders.Some(kind.Alerts, each => each.ToString())}");

    public static string Amount(double units) => units >= 100 ? $"{units:#,0}" : $"{units:0.##}";

    public override string ToString() =>
        $"{CellText.Quote(Item)}{(Warehouse is null ? "" : $" in {Warehouse}")} ({Text})";
}
