namespace FullTruckload.Sim;

/// <summary>Decides when a truck leaves and what is on it.</summary>
public sealed class Policy
{
    private Policy(string name) => Name = name;

    /// <summary>A truck leaves when the demand not yet ordered fills it. Levels are order-up-to levels.</summary>
    public static Policy Qs { get; } = new("qs");

    /// <summary>A truck leaves when any item reaches its level, loaded to put off the next truck for longest.</summary>
    public static Policy Allocation { get; } = new("allocation");

    /// <summary>The name used in definitions and results.</summary>
    public string Name { get; }

    internal static IReadOnlyList<Policy> BuiltIn { get; } = [Qs, Allocation];

    /// <inheritdoc/>
    public override string ToString() => Name;
}
