using System.Runtime.CompilerServices;

namespace FullTruckload.Sim;

/// <summary>What the next truck of a rule waits for. By default, any demand may send it.</summary>
public readonly ref struct Trigger
{
    /// <summary>No demand can send it: only a review can.</summary>
    public static Trigger Review => new() { Kind = TriggerKind.Review };

    internal TriggerKind Kind { get; private init; }

    internal double FirstRoom { get; private init; }

    internal double SecondRoom { get; private init; }

    internal ReadOnlySpan<double> Positions { get; private init; }

    internal ReadOnlySpan<double> Floors { get; private init; }

    /// <summary>The demand for all items together must fill some room in a truck, under either of its limits.</summary>
    /// <param name="room">A share of the capacity, which each unit fills by its item's unit load.</param>
    /// <param name="secondRoom">Likewise of the second capacity, if there is one.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Trigger Total(double room, double secondRoom = 1) =>
        new() { Kind = TriggerKind.Total, FirstRoom = room, SecondRoom = secondRoom };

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
