namespace FullTruckload.Sim;

/// <summary>
/// Days that say nothing about demand, as in a stock-out or a promotion. Levels that follow demand do not learn from
/// them, but a back-test still meets and measures their demands.
/// </summary>
/// <param name="ItemIndex">The item's index in the scenario, or null for all items.</param>
/// <param name="FirstDay">Counted from 0.</param>
/// <param name="LastDay">It is one of them.</param>
public readonly record struct IgnoredDays(int? ItemIndex, long FirstDay, long LastDay);
