using System.Runtime.CompilerServices;

namespace FullTruckload.Sim;

/// <summary>What the next truck of a rule waits for. By default, any demand may send it.</summary>
public readonly ref struct Trigger
{
    /// <summary>No demand can send it: only a review can.</summary>
    public static Trigger Review => new() { Kind = TriggerKind.Review };

    internal TriggerKind Kind { get; private init; }

    internal double Wait { get; private init; }

    internal ReadOnlySpan<double> Positions { get; private init; }

    internal ReadOnlySpan<double> Floors { get; private init; }

    /// <summary>
    /// Demand must raise a sum over the items, such as their loads or their risks, to a limit. The rule must implement
    /// <see cref="IOrderingRule.WaitAfter"/>.
    /// </summary>
    /// <param name="wait">What that would return for no demand.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Trigger Total(double wait) => new() { Kind = TriggerKind.Total, Wait = wait };

    /// <summary>Demand must take some item's position down to its floor.</summary>
    /// <param name="positions">One for each item, in its units and from any origin, such as its level.</param>
    /// <param name="floors">One for each item. Negative infinity is never reached.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Trigger Floor(ReadOnlySpan<double> positions, ReadOnlySpan<double> floors) =>
        new() { Kind = TriggerKind.Floor, Positions = positions, Floors = floors };
}

internal enum TriggerKind
{
    AnyDemand,
    Review,
    Total,
    Floor,
}
