namespace FullTruckload.Sim.Simulation;

/// <summary>
/// Follows each item's shortfall: its level less its net stock. Demands raise it and deliveries lower it, whatever
/// the level is. The loop works on a copy of the struct, so <see cref="Demand"/> must keep its state in arrays.
/// </summary>
internal interface ILedger
{
    void Start(int item, double shortfall);

    void Demand(int item, double time, double size);

    void Deliver(ReadOnlySpan<TruckLine> lines, double time);

    /// <summary>Ends the warm-up: forgets all that was measured, and keeps the shortfalls.</summary>
    void Open(double time);

    void Close(double time);

    /// <summary>Counts later times from <paramref name="time"/>.</summary>
    void RestartClock(double time);
}
