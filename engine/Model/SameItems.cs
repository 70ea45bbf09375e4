namespace FullTruckload.Sim;

/// <summary>
/// Equates scenarios whose items differ at most in levels, targets and costs, and which can so share their demand.
/// </summary>
internal sealed class SameItems : IEqualityComparer<Scenario>
{
    public static SameItems Comparer { get; } = new();

    public bool Equals(Scenario? x, Scenario? y) =>
        x is not null && y is not null && (ReferenceEquals(x.Items, y.Items) || Bare(x).SequenceEqual(Bare(y)));

    public int GetHashCode(Scenario scenario) => Bare(scenario).Aggregate(0, HashCode.Combine);

    private static IEnumerable<Item> Bare(Scenario scenario) => scenario.Items.Select(item => item.WithoutLevelsOrCosts());
}
