using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

internal static class TablePoint
{
    /// <summary>The grid point that compares a table's scenarios, one for each policy.</summary>
    public static GridPoint PointOf(ItemsTable table, Scenario[] scenarios, RunOptions run)
    {
        if (!scenarios.All(scenario => SameItems.Comparer.Equals(scenario, scenarios[0])))
        {
            throw new InputException(
                new Location(table.Path), "its rows give an item other demand under one policy than under another");
        }

        return new GridPoint
        {
            Groups = [.. table.RowsFor(scenarios[0].Policy).Select(row => row.Group)],
            Run = run,
            Variants = [.. scenarios.Select(scenario => new Variant(scenario.Policy.Name, scenario))],
        };
    }
}
