namespace FullTruckload.Sim;

/// <summary>A scenario or its run options cannot be used. The message says why, in the user's terms.</summary>
public sealed class ScenarioException : ArgumentException
{
    internal ScenarioException(string message, string key, string? itemName = null)
        : base(message)
    {
        Key = key;
        ItemName = itemName;
    }

    /// <summary>The setting most at fault, as definitions spell it: <c>capacity</c>, <c>size_scv</c>.</summary>
    public string Key { get; }

    /// <summary>The item at fault, if it is one item.</summary>
    public string? ItemName { get; }

    /// <summary>Whether the settings are sound, and only the approximation breaks down at them.</summary>
    public bool IsApproximationBreakdown { get; internal init; }
}
