using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>Gathers the days that say nothing about demand: a table's, and those that a history marks itself.</summary>
internal static class DaysToIgnore
{
    /// <param name="rows">Those of --ignore-days.</param>
    /// <param name="history">Its in_stock column counts too.</param>
    /// <param name="survey">Of that history.</param>
    /// <param name="places">The index in the scenarios of each item of the history.</param>
    /// <param name="context">Is told how many there are.</param>
    public static IgnoredDays[] Of(
        IReadOnlyList<ItemDays> rows, OrderHistory history, HistorySurvey survey, int[] places, RunContext context)
    {
        (int origin, int days) = (history.Window.First.DayNumber, history.Window.Days);
        var indices = history.Items.Index().ToDictionary(each => each.Item, each => each.Index);
        ItemDays[] all =
        [
            .. rows.Where(row => row.Item is null || indices.ContainsKey(row.Item)),
            .. history.StockOuts.Select(each =>
                new ItemDays(history.Items[each.Item], each.Day, history.Period?.End(each.Day) ?? each.Day)),
        ];

        // Where one item has taken over from another, each one's days count only for the time in which it was sold.
        ILookup<int, int> starts = survey.FirstDays.ToLookup(each => history.HeirOf(each.Key), each => each.Value);
        (int First, int Last) TimeOf(int item) => !survey.FirstDays.TryGetValue(item, out int own)
            ? (0, starts[history.HeirOf(item)].Any() ? -1 : days - 1)
            : (starts[history.HeirOf(item)].Any(day => day < own) ? own : 0,
                starts[history.HeirOf(item)].Where(day => day > own).DefaultIfEmpty(days).Min() - 1);

        IgnoredDays[] ignored =
        [
            .. from row in all
               let item = row.Item is null ? (int?)null : indices[row.Item]
               let time = item is { } own ? TimeOf(own) : (First: 0, Last: days - 1)
               let first = Math.Max(row.From.DayNumber - origin, time.First)
               let last = Math.Min(row.To.DayNumber - origin, time.Last)
               where first <= last
               select new IgnoredDays(item is { } own ? places[history.HeirOf(own)] : null, first, last),
        ];
        if (all.Length > 0)
        {
            int items = ignored.Select(each => each.ItemIndex).Distinct().Count();
            string whose = ignored.Any(each => each.ItemIndex is null) ? "all items" : LineCounts.Of(items, "item");
            string source = history.StockOuts.Count == 0 ? "--ignore-days marks"
                : rows.Count == 0 ? "in_stock marks" : "--ignore-days and in_stock mark";
            Action<string> tell = ignored.Length > 0 ? context.Note : context.Warn;
            tell(ignored.Length > 0
                ? $"the levels do not learn from the days that {source}, for {whose}"
                : $"none of the days that {source} are in the history, {history.Window}");
        }

        WarnOfUnseen(ignored, history, places, context);
        return ignored;
    }

    /// <summary>An item whose every sale is on a marked day gets a level of 0, as if it had never sold.</summary>
    private static void WarnOfUnseen(IgnoredDays[] ignored, OrderHistory history, int[] places, RunContext context)
    {
        ILookup<int?, IgnoredDays> byItem = ignored.ToLookup(each => each.ItemIndex);
        (HashSet<int> sold, HashSet<int> seen) = ([], []);
        foreach ((double time, int item, _) in ignored is [] ? [] : history.Demands())
        {
            bool Holds(IgnoredDays each) => each.FirstDay <= time && time < each.LastDay + 1;
            sold.Add(item);
            if (!seen.Contains(item) && !byItem[places[item]].Any(Holds) && !byItem[null].Any(Holds))
            {
                seen.Add(item);
            }
        }

        if (sold.Except(seen).Select(item => history.Items[item]).ToArray() is [_, ..] unseen)
        {
            context.Warn($"all sales of {TableHeader.List(unseen)} are on marked days, which leaves a level of 0");
        }
    }
}
