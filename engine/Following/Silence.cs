namespace FullTruckload.Sim;

/// <summary>
/// A week or more in which an item sold nothing, though chance cannot explain it. It may have been out of stock.
/// </summary>
/// <param name="ItemIndex">The item's index in the scenario.</param>
/// <param name="FirstDay">Counted from 0.</param>
/// <param name="LastDay">It is one of them.</param>
/// <param name="UnitsExpected">What the item would usually have sold.</param>
public readonly record struct Silence(int ItemIndex, long FirstDay, long LastDay, double UnitsExpected);
