namespace FullTruckload.Sim.Experiments.Fitting;

/// <summary>A row of the fitted table. An item with no demand has a mean size of 0, and no other moments.</summary>
/// <param name="Name">The item's name.</param>
/// <param name="Lines">Its demands in the window.</param>
internal sealed record FittedItem(string Name, long Lines)
{
    public double? InterarrivalMean { get; init; }

    public double? InterarrivalScv { get; init; }

    public double SizeMean { get; init; }

    public double? SizeScv { get; init; }

    /// <summary>Whether an scv is the default, for lack of lines.</summary>
    public bool HasDefault { get; init; }

    /// <summary>Whether an scv was cut down to the most that the model takes.</summary>
    public bool IsCapped { get; init; }

    /// <summary>Whether one line outweighs all its others.</summary>
    public bool IsDominated { get; init; }

    /// <summary>Whether it has another kind of giant: see <see cref="GiantSearch"/>.</summary>
    public bool HasGiant { get; init; }

    /// <summary>Its trend or season in words, if it has one.</summary>
    public string? Swing { get; init; }

    public IEnumerable<string> Flags => new (bool Applies, string Name)[]
    {
        (Lines == 0, FlagNames.NoDemand),
        (HasDefault, FlagNames.FewLines),
        (IsDominated, FlagNames.OneOrder),
        (HasGiant && !IsDominated, FlagNames.GiantOrder),
        (Swing is not null, FlagNames.Unsteady),
        (IsCapped, FlagNames.Capped),
    }.Where(flag => flag.Applies).Select(flag => flag.Name);
}

/// <summary>The words of the flags column.</summary>
internal static class FlagNames
{
    public const string NoDemand = "no_demand";
    public const string FewLines = "few_lines";
    public const string OneOrder = "one_order";
    public const string GiantOrder = "giant_order";
    public const string Unsteady = "unsteady";
    public const string Capped = "capped";
}
