namespace FullTruckload.Sim;

/// <summary>One demand of a history.</summary>
/// <param name="Time">From the start of the history, in the unit of the lead time.</param>
/// <param name="ItemIndex">The item's index in the scenario.</param>
/// <param name="Size">Units, more than 0.</param>
public readonly record struct RecordedDemand(double Time, int ItemIndex, double Size);
