namespace FullTruckload.Sim.Measures;

/// <summary>Where calibration found an item's curve to meet its target exactly, and how steep it is there.</summary>
/// <param name="Target">The fill rate aimed at; 0 for an item with no demand.</param>
/// <param name="Level">The level that gives it, before any rounding to a whole number.</param>
/// <param name="LevelSlope">How much higher the level must be to lower the log odds of a miss by 1.</param>
/// <param name="StockSlope">How much more stock that takes.</param>
internal readonly record struct TargetPoint(double Target, double Level, double LevelSlope, double StockSlope);
