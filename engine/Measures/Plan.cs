namespace FullTruckload.Sim.Measures;

/// <summary>All that is settled before a scenario is measured: its levels and the length of a replication.</summary>
internal sealed record Plan(double[] Levels, double Demands, IReadOnlyList<string> Warnings)
{
    /// <summary>The value of <see cref="Policy.ChosenSetting"/>, where calibration chose it.</summary>
    public double? Choice { get; init; }

    /// <summary>The scenario with what was left open in it filled in.</summary>
    public Scenario Complete(Scenario scenario) =>
        Choice is null ? scenario : scenario.Policy.ChosenSetting!.Set(scenario, Choice);
}
