using FullTruckload.Sim.Experiments.Fitting;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Studies;

internal static class SilenceText
{
    /// <summary>Silences with their items, whose names say in which warehouse if there are several.</summary>
    public static IEnumerable<(Silence Days, string Name, bool IsSelling)> Named(
        IEnumerable<Silence> silences, Scenario scenario, string? warehouse = null) =>
        from each in silences
        let item = scenario.Items[each.ItemIndex]
        select (each, CellText.Quote(item.Name) + (warehouse is null ? "" : $" in {warehouse}"), item.HasDemand);

    /// <summary>The warning of items that may have been out of stock, if any were silent.</summary>
    /// <param name="silences">Their days count from the window's first.</param>
    /// <param name="window">Ends with the history.</param>
    public static IEnumerable<string> Of(
        IEnumerable<(Silence Days, string Name, bool IsSelling)> silences, Window window)
    {
        // One that has ended its sales is told of otherwise.
        bool Lasts(Silence each) => each.LastDay == window.Days - 1;
        string When(Silence each) => Lasts(each) ? $"since {window.First.AddDays((int)each.FirstDay):O}"
            : $"from {window.First.AddDays((int)each.FirstDay):O} to {window.First.AddDays((int)each.LastDay):O}";
        string[] items =
        [
            .. silences.Where(each => !Lasts(each.Days) || each.IsSelling)
                .OrderByDescending(each => Lasts(each.Days)).ThenByDescending(each => each.Days.UnitsExpected)
                .DistinctBy(each => each.Name).Select(each => $"{each.Name} {When(each.Days)}"),
        ];
        if (items.Length > 0)
        {
            yield return $"{LineCounts.Of(items.Length, "item")} sold nothing for longer than chance explains, and may "
                + $"have been out of stock: {GiantOrders.Some(items, each => each)}; such an item keeps its level for "
                + "eight weeks, or for good if --ignore-days marks those days";
        }
    }
}
