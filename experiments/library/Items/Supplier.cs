using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>A row of the suppliers table.</summary>
/// <param name="Name">As the items table has it too.</param>
/// <param name="Warehouse">The only one that the row is for, if it names one.</param>
/// <param name="Location">The row's line.</param>
/// <param name="Settings">Its lead time, its trucks, its order days and the like.</param>
/// <param name="Closed">The days on which it takes no orders.</param>
internal sealed record Supplier(
    string Name,
    string? Warehouse,
    Location Location,
    IReadOnlyDictionary<Setting, double> Settings,
    IReadOnlySet<DateOnly> Closed);
