using FullTruckload.Sim.Experiments.Fitting;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Studies;

internal static class SilenceText
{
    /// <summary>The warning of items that may have been out of stock, if any were silent.</summary>
    /// <param name="silences">Their days count from the window's first.</param>
    /// <param name="scenario">Names the items.</param>
    /// <param name="window">Ends with the history.</param>
    public static IEnumerable<string> Of(IEnumerable<Silence> silences, Scenario scenario, Window window)
    {
        // One that has ended its sales is told of otherwise.
        bool Lasts(Silence each) => each.LastDay == window.Days - 1;
        Silence[] items =
        [
            .. silences.Where(each => !Lasts(each) || scenario.Items[each.ItemIndex].HasDemand)
                .OrderByDescending(Lasts).ThenByDescending(each => each.UnitsExpected)
                .DistinctBy(each => each.ItemIndex),
        ];
        string Name(Silence each) => $"{CellText.Quote(scenario.Items[each.ItemIndex].Name)} "
            + (Lasts(each) ? $"since {window.First.AddDays((int)each.FirstDay):O}"
                : $"from {window.First.AddDays((int)each.FirstDay):O} to {window.First.AddDays((int)each.LastDay):O}");
        if (items.Length > 0)
        {
            yield return $"{LineCounts.Of(items.Length, "item")} sold nothing for longer than chance explains, and may "
                + $"have been out of stock: {GiantOrders.Some(items, Name)}; such an item keeps its level for eight "
                + "weeks, or for good if --ignore-days marks those days";
        }
    }
}
