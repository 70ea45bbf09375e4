using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>A row of an items table. Any number may be absent, since a definition or an option can supply it.</summary>
/// <param name="Location">The row's line.</param>
/// <param name="Name">The item's name.</param>
/// <param name="Values">The numbers, in the order of <see cref="Setting.OfItem"/>.</param>
internal sealed record ItemRow(Location Location, string Name, IReadOnlyList<double?> Values)
{
    private static readonly Setting[] Order = [.. Setting.OfItem];

    /// <summary>The policy that the row's level is meant for, if the table says.</summary>
    public Policy? Policy { get; init; }

    public string? Variant { get; init; }

    public string? Group { get; init; }

    /// <summary>Whether its level follows demand, as those of ftl follow do.</summary>
    public bool Follows { get; init; }

    /// <summary>The day that such a level is for, if the table gives one.</summary>
    public DateOnly? Date { get; init; }

    public ItemDetail Detail { get; init; } = ItemDetail.None;

    /// <summary>The cells of <see cref="ItemColumns.Settings"/>.</summary>
    public IReadOnlyList<double?> Settings { get; init; } = [];

    /// <summary>The cells of <see cref="ItemColumns.Figures"/>.</summary>
    public IReadOnlyList<double?> Figures { get; init; } = [];

    public double? this[Setting setting] => Values[IndexOf(setting)];

    public static int IndexOf(Setting setting) => Array.IndexOf(Order, setting);

    public ItemRow Without(Setting setting) =>
        this with { Values = [.. Values.Select((value, i) => Order[i] == setting ? null : value)] };
}
