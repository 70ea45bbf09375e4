using FullTruckload.Sim.Following;
using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim;

/// <summary>The levels that follow a history, for the day after it.</summary>
public sealed class FollowedLevels
{
    internal FollowedLevels(Scenario scenario, FollowedItem[] items, Surprise[] surprises, Silence[] silences) =>
        (Scenario, Items, Surprises, Silences) =
            (scenario with { Items = [.. items.Select(each => each.Item)] }, items, surprises, silences);

    /// <summary>The fewest days of history that give levels.</summary>
    public static int FewestDays => 28;

    /// <summary>The scenario with these levels, for <see cref="Simulator.DueTrucks"/>.</summary>
    public Scenario Scenario { get; }

    /// <summary>Each item's level and its parts, in the scenario's order.</summary>
    public IReadOnlyList<FollowedItem> Items { get; }

    /// <summary>The new items and giant orders that the history held, after its first three weeks.</summary>
    public IReadOnlyList<Surprise> Surprises { get; }

    /// <summary>The stretches in which an item may have been out of stock, other than ignored days.</summary>
    public IReadOnlyList<Silence> Silences { get; }

    /// <summary>The fewest days before a back-test: the first trucks must also have arrived.</summary>
    public static int FewestDaysBefore(double leadTime) => Math.Max(
        FewestDays, RuleConstants.FirstUpdate + 1 + (int)Math.Ceiling(Math.Min(leadTime, Limits.FollowedDays)));
}
