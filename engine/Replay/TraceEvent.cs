namespace FullTruckload.Sim;

/// <summary>What happens to an item in a <see cref="TraceEvent"/>.</summary>
public enum TraceEventKind
{
    /// <summary>Measuring starts. Each item has one, which gives its stock and has a quantity of 0.</summary>
    Start,

    /// <summary>It is demanded.</summary>
    Demand,

    /// <summary>Its line leaves on a truck.</summary>
    Order,

    /// <summary>Its line arrives.</summary>
    Delivery,
}

/// <summary>One event of a run for one item, and the item's stock just after it.</summary>
public readonly record struct TraceEvent
{
    /// <summary>From the start of the run, which is before any warm-up.</summary>
    public double Time { get; internal init; }

    /// <summary>What happens.</summary>
    public TraceEventKind Kind { get; internal init; }

    /// <summary>The item's index in the scenario.</summary>
    public int ItemIndex { get; internal init; }

    /// <summary>The units that are demanded, ordered or delivered.</summary>
    public double Quantity { get; internal init; }

    /// <summary>The units of a demand that are served at once. Null for other events.</summary>
    public double? Served { get; internal init; }

    /// <summary>
    /// The truck of an order or a delivery, counted from 1 at the start of measuring. Null for one that left before.
    /// </summary>
    public long? Truck { get; internal init; }

    /// <summary>Stock on hand, less backorders.</summary>
    public double NetStock { get; internal init; }

    /// <summary>Net stock, and the units on the road.</summary>
    public double InventoryPosition { get; internal init; }
}
