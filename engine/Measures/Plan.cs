namespace FullTruckload.Sim.Measures;

/// <summary>All that is settled before a scenario is measured: its levels and the length of a replication.</summary>
internal sealed record Plan(double[] Levels, double Demands, IReadOnlyList<string> Warnings)
{
    /// <summary>The value of <see cref="Policy.ChosenSetting"/>, where calibration chose it.</summary>
    public double? Choice { get; init; }

    /// <summary>One for each item where the levels were calibrated, and otherwise none.</summary>
    public TargetPoint[] Targets { get; init; } = [];

    /// <summary>The demands in all of calibration's runs together.</summary>
    public double CalibrationDemands { get; init; }

    /// <summary>Whether a history was replayed, of which a plan's targets promise nothing.</summary>
    public bool IsReplay { get; init; }

    /// <summary>The levels to measure: those in use and, where they were rounded, also those before rounding.</summary>
    public double[][] LevelSets() => Targets.Length == 0 || Targets.Select(point => point.Level).SequenceEqual(Levels)
        ? [Levels]
        : [Levels, Array.ConvertAll(Targets, point => point.Level)];

    /// <summary>The scenario with what was left open in it filled in.</summary>
    public Scenario Complete(Scenario scenario) =>
        Choice is null ? scenario : scenario.Policy.ChosenSetting!.Set(scenario, Choice);
}
