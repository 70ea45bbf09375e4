namespace FullTruckload.Sim;

/// <summary>
/// What a policy of your own declares beside its rule. It needs each of its settings that has no default.
/// </summary>
public sealed class PolicyOptions
{
    /// <summary>
    /// Those made by <see cref="Setting.ForPolicy"/>, or a built-in policy's, such as the review period.
    /// </summary>
    public IReadOnlyList<Setting<Scenario>> Settings { get; init; } = [];

    /// <summary>Those made by <see cref="Setting.ForPolicyItem"/>, or a built-in policy's.</summary>
    public IReadOnlyList<Setting<Item>> ItemSettings { get; init; } = [];

    /// <summary>
    /// Whether its loads are sized by the truck. If not, it can also run with an infinite
    /// <see cref="Scenario.Capacity"/>.
    /// </summary>
    public bool FillsTrucks { get; init; } = true;
}
