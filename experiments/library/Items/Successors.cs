using FullTruckload.Sim.Experiments.Tables;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>Follows an items table's replaced_by column to the item that is sold today.</summary>
internal static class Successors
{
    public const string Column = "replaced_by";

    /// <summary>The last successor of each item that has one.</summary>
    /// <exception cref="InputException">Items replace each other in a circle.</exception>
    public static Dictionary<string, string> Of(ItemsTable table)
    {
        var replaced = table.Rows.Where(row => row.Label(Column) is not null)
            .DistinctBy(row => row.Name).ToDictionary(row => row.Name);
        string LastOf(ItemRow first)
        {
            HashSet<string> seen = [];
            string name = first.Name;
            while (replaced.TryGetValue(name, out ItemRow? row))
            {
                name = seen.Add(name)
                    ? CellText.ItemName(row.Label(Column)!)
                    : throw new InputException(
                        row.Location, $"{Column} leads from item {CellText.Quote(name)} back to itself");
            }

            return name;
        }

        return replaced.Values.ToDictionary(row => row.Name, LastOf);
    }
}
