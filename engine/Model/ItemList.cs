namespace FullTruckload.Sim;

/// <summary>Names items in a message.</summary>
internal static class ItemList
{
    private const int MostNamed = 10;

    public static string Of(IReadOnlyList<Item> items)
    {
        string names = string.Join(", ", items.Take(MostNamed).Select(item => $"'{item.Name}'"));
        return items.Count switch
        {
            1 => $"item {names}",
            <= MostNamed => $"items {names}",
            _ => $"items {names} and {items.Count - MostNamed} more",
        };
    }
}
