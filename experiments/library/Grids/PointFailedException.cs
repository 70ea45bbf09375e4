namespace FullTruckload.Sim.Experiments.Grids;

/// <summary>A point cannot be finished, for a reason that lies in its definition and would hold on every try.</summary>
internal sealed class PointFailedException(string cause) : Exception(cause);
