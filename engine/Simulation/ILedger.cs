namespace FullTruckload.Sim.Simulation;

/// <summary>
/// Follows each item's shortfall: its level less its net stock. Demands raise it and deliveries lower it, whatever
/// the level is. The loop works on a copy of the struct, so <see cref="TryDemand"/> must keep its state in arrays.
/// </summary>
internal interface ILedger
{
    void Start(int item, double shortfall);

    /// <summary>
    /// Books a demand; or returns false, with nothing changed, to ask for <see cref="MakeRoom"/> first.
    /// </summary>
    bool TryDemand(int item, double time, double size);

    /// <summary>Does the rare work that would slow the loop merely by being called from it.</summary>
    void MakeRoom(int item);

    void Deliver(ReadOnlySpan<TruckLine> lines, double time);

    /// <summary>Ends the warm-up: forgets all that was measured, and keeps the shortfalls.</summary>
    void Open(double time);

    void Close(double time);

    /// <summary>Counts later times from <paramref name="time"/>.</summary>
    void RestartClock(double time);
}
