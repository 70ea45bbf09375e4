using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>Days of a history that say nothing about demand.</summary>
/// <param name="Item">The index of the item that gets the demands, or null for all.</param>
/// <param name="Warehouse">Its index, or null for all.</param>
/// <param name="FirstDay">Counted from the history's first.</param>
/// <param name="LastDay">Likewise.</param>
internal readonly record struct MarkedDays(int? Item, int? Warehouse, int FirstDay, int LastDay);

/// <summary>Gathers such days: a table's, and those that a history marks itself.</summary>
internal static class DaysToIgnore
{
    /// <param name="rows">Those of --ignore-days.</param>
    /// <param name="history">Its in_stock column counts too.</param>
    /// <param name="survey">Of that history.</param>
    /// <param name="context">Is told how many there are.</param>
    /// <exception cref="InputException">A row names a warehouse that is none of the history's.</exception>
    public static MarkedDays[] Of(
        IReadOnlyList<ItemDays> rows, OrderHistory history, HistorySurvey survey, RunContext context)
    {
        (int origin, int days) = (history.Window.First.DayNumber, history.Window.Days);
        var indices = history.Items.Index().ToDictionary(each => each.Item, each => each.Index);
        (int? Item, int? Warehouse, DateOnly From, DateOnly To)[] all =
        [
            .. from row in rows
               where row.Item is null || indices.ContainsKey(row.Item)
               select (row.Item is null ? (int?)null : indices[row.Item], WarehouseOf(row, history), row.From, row.To),
            .. from each in history.StockOuts
               select ((int?)each.Item, (int?)each.Warehouse, each.Day, history.Period?.End(each.Day) ?? each.Day),
        ];

        // Where one item has taken over from another, each one's days count only for the time in which it was sold.
        ILookup<int, int> starts = survey.FirstDays.ToLookup(each => history.HeirOf(each.Key), each => each.Value);
        (int First, int Last) TimeOf(int item) => !survey.FirstDays.TryGetValue(item, out int own)
            ? (0, starts[history.HeirOf(item)].Any() ? -1 : days - 1)
            : (starts[history.HeirOf(item)].Any(day => day < own) ? own : 0,
                starts[history.HeirOf(item)].Where(day => day > own).DefaultIfEmpty(days).Min() - 1);

        MarkedDays[] marked =
        [
            .. from row in all
               let time = row.Item is { } own ? TimeOf(own) : (First: 0, Last: days - 1)
               let first = Math.Max(row.From.DayNumber - origin, time.First)
               let last = Math.Min(row.To.DayNumber - origin, time.Last)
               where first <= last
               select new MarkedDays(row.Item is { } own ? history.HeirOf(own) : null, row.Warehouse, first, last),
        ];
        if (all.Length > 0)
        {
            int items = marked.Select(each => each.Item).Distinct().Count();
            string whose = marked.Any(each => each.Item is null) ? "all items" : LineCounts.Of(items, "item");
            string source = history.StockOuts.Count == 0 ? "--ignore-days marks"
                : rows.Count == 0 ? "in_stock marks" : "--ignore-days and in_stock mark";
            Action<string> tell = marked.Length > 0 ? context.Note : context.Warn;
            tell(marked.Length > 0
                ? $"the levels do not learn from the days that {source}, for {whose}"
                : $"none of the days that {source} are in the history, {history.Window}");
        }

        WarnOfUnseen(marked, history, context);
        return marked;
    }

    private static int? WarehouseOf(ItemDays row, OrderHistory history) =>
        row.Warehouse is (string name, var location) && history.Warehouses.Count > 0
            ? Spelling.IndexOf("warehouse", name, history.Warehouses, location)
            : null;

    /// <summary>An item whose every sale is on a marked day gets a level of 0, as if it had never sold.</summary>
    private static void WarnOfUnseen(MarkedDays[] marked, OrderHistory history, RunContext context)
    {
        ILookup<int?, MarkedDays> byItem = marked.ToLookup(each => each.Item);
        (HashSet<int> sold, HashSet<int> seen) = ([], []);
        foreach (OrderDemand demand in marked is [] ? [] : history.Demands())
        {
            bool Holds(MarkedDays each) => each.FirstDay <= demand.Time && demand.Time < each.LastDay + 1
                && (each.Warehouse ?? demand.Warehouse) == demand.Warehouse;
            sold.Add(demand.Item);
            if (!seen.Contains(demand.Item) && !byItem[demand.Item].Any(Holds) && !byItem[null].Any(Holds))
            {
                seen.Add(demand.Item);
            }
        }

        if (sold.Except(seen).Select(item => history.Items[item]).ToArray() is [_, ..] unseen)
        {
            context.Warn($"all sales of {TableHeader.List(unseen)} are on marked days, which leaves a level of 0");
        }
    }
}
