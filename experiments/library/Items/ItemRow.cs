using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>A row of an items table. Any number may be absent, since a definition or an option can supply it.</summary>
/// <param name="Location">The row's line.</param>
/// <param name="Name">The item's name.</param>
/// <param name="Values">The numbers, in the order of <see cref="ItemParameters.All"/>.</param>
internal sealed record ItemRow(Location Location, string Name, IReadOnlyList<double?> Values)
{
    /// <summary>The policy that the row's level is meant for, if the table says.</summary>
    public Policy? Policy { get; init; }

    public string? Variant { get; init; }

    public string? Group { get; init; }

    /// <summary>The cells of <see cref="ItemColumns.Settings"/>.</summary>
    public IReadOnlyList<double?> Settings { get; init; } = [];

    public double? this[Parameter parameter] => ItemParameters.IndexOf(parameter) is >= 0 and int i ? Values[i] : null;

    public ItemRow Without(Parameter parameter)
    {
        double?[] values = [.. Values];
        values[ItemParameters.IndexOf(parameter)] = null;
        return this with { Values = values };
    }
}
