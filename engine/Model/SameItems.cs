namespace FullTruckload.Sim.Model;

/// <summary>Groups the scenarios that can share their demand.</summary>
internal sealed class SameItems : IEqualityComparer<Scenario>
{
    public static SameItems Comparer { get; } = new();

    public bool Equals(Scenario? x, Scenario? y) => x is not null && y is not null && x.HasItemsLike(y);

    public int GetHashCode(Scenario scenario) =>
        scenario.Items.Select(item => item.AsShared()).Aggregate(0, HashCode.Combine);
}
