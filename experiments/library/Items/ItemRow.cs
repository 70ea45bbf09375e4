using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>A row of an items table. Any number may be absent, since a definition or an option can supply it.</summary>
/// <param name="Location">The row's line.</param>
/// <param name="Name">The item's name.</param>
/// <param name="Keys">The settings that the table can give an item. All its rows share the array.</param>
/// <param name="Values">The number for each of those.</param>
internal sealed record ItemRow(Location Location, string Name, Setting[] Keys, IReadOnlyList<double?> Values)
{
    /// <summary>The cells of the settings that are given as text.</summary>
    public IReadOnlyList<(Setting Setting, string Text)> Texts { get; init; } = [];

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

    /// <summary>The cells of <see cref="ItemColumns.Labels"/> that are not blank.</summary>
    public IReadOnlyList<(string Column, string Text)> Labels { get; init; } = [];

    public double? this[Setting setting] => Array.IndexOf(Keys, setting) is >= 0 and int index ? Values[index] : null;

    public string? TextOf(Setting setting) =>
        Texts.Count == 0 ? null : Texts.FirstOrDefault(each => each.Setting == setting).Text;

    public string? Label(string column) => Labels.FirstOrDefault(each => each.Column == column).Text;

    public bool Has(Setting setting) => this[setting] is not null || TextOf(setting) is not null;

    /// <summary>A copy with another value for one of its <see cref="Keys"/>.</summary>
    public ItemRow With(Setting setting, double? value) =>
        this with { Values = [.. Values.Select((old, i) => Keys[i] == setting ? value : old)] };

    /// <summary>A copy without what holds only under the row's own policy.</summary>
    public ItemRow ForOtherPolicy() => this with
    {
        Values = [.. Values.Select((value, i) => Keys[i] == Setting.Level || Keys[i].IsOfPolicy ? null : value)],
    };
}
