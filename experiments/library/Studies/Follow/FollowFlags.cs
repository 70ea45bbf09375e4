using FullTruckload.Sim.Experiments.Fitting;
using FullTruckload.Sim.Experiments.Orders;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>The words that warn of an item's demand, where its level follows it.</summary>
internal static class FollowFlags
{
    /// <summary>An item is flagged for so many days after its surprise.</summary>
    public const int RecentDays = 28;

    /// <summary>The surprises of a history's last weeks.</summary>
    public static IEnumerable<Surprise> Recent(FollowedLevels levels, Window window) =>
        levels.Surprises.Where(surprise => surprise.Day >= window.Days - RecentDays);

    /// <summary>Each item's words, or null.</summary>
    public static string?[] Of(FollowedLevels levels, OrderHistory history)
    {
        ILookup<int, Surprise> recent = Recent(levels, history.Window).ToLookup(surprise => surprise.ItemIndex);
        HashSet<int> silent =
            [.. levels.Silences.Where(each => each.LastDay == history.Window.Days - 1).Select(each => each.ItemIndex)];
        string? WordsOf(FollowedItem item, int index)
        {
            string?[] flags =
            [
                recent[index].Any(surprise => surprise.GiantSize is null) ? "new" : null,
                recent[index].Any(surprise => surprise.GiantSize is not null) ? "outlier" : null,
                item.Item.HasDemand ? (silent.Contains(index) ? "silent" : null)
                    : history.Query.Successors.ContainsKey(item.Item.Name) ? "replaced"
                    : item.RateChange is null ? FlagNames.NoDemand : "stopped",
            ];
            return string.Join(' ', flags.OfType<string>()) is { Length: > 0 } words ? words : null;
        }

        return [.. levels.Items.Select(WordsOf)];
    }
}
