namespace FullTruckload.Sim.Analysis;

/// <summary>All that is settled before a scenario is measured: its levels and the length of a replication.</summary>
internal sealed record Plan(double[] Levels, double Demands, IReadOnlyList<string> Warnings)
{
    /// <summary>The scale that the levels are meant for, where calibration chose it.</summary>
    public double? RiskScale { get; init; }

    /// <summary>The scenario with what was left open in it filled in.</summary>
    public Scenario Complete(Scenario scenario) =>
        RiskScale is null ? scenario : scenario with { RiskScale = RiskScale };
}
