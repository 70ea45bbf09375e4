namespace FullTruckload.Sim.Analysis;

/// <summary>All that is settled before a scenario is measured: its levels and the length of a replication.</summary>
internal sealed record Plan(double[] Levels, double Demands, IReadOnlyList<string> Warnings);
