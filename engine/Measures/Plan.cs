namespace FullTruckload.Sim.Measures;

/// <summary>All that is settled before a scenario is measured: its levels and the length of a replication.</summary>
internal sealed record Plan(double[] Levels, double Demands, IReadOnlyList<string> Warnings)
{
    /// <summary>
    /// Where any were chosen, the value of each of the policy's settings; NaN for one that is not set.
    /// </summary>
    public double[] Settings { get; init; } = [];

    /// <summary>One for each item where the levels were calibrated to the targets, and otherwise none.</summary>
    public TargetPoint[] Targets { get; init; } = [];

    /// <summary>Where the levels were found for all items together, those that one target for all would give.</summary>
    public double[] EvenLevels { get; init; } = [];

    /// <summary>For each item, where its level meets an aim for all items. None if there is no such aim.</summary>
    public AimPoint[] BestPoints { get; init; } = [];

    /// <summary>Likewise for the <see cref="EvenLevels"/>.</summary>
    public AimPoint[] EvenPoints { get; init; } = [];

    /// <summary>With lost sales, whether each level is about the lowest at which its item calls trucks.</summary>
    public bool[] IsHeldUp { get; init; } = [];

    public Obstacle Obstacle { get; init; }

    /// <summary>The demands in all of calibration's runs together.</summary>
    public double CalibrationDemands { get; init; }

    /// <summary>Whether a history was replayed, of which a plan's targets promise nothing.</summary>
    public bool IsReplay { get; init; }

    /// <summary>
    /// The levels to measure: those in use, and then any even ones, or any that were rounded to them.
    /// </summary>
    public double[][] LevelSets() => EvenLevels.Length > 0 ? [Levels, EvenLevels]
        : Targets.Length == 0 || Targets.Select(point => point.Level).SequenceEqual(Levels) ? [Levels]
        : [Levels, Array.ConvertAll(Targets, point => point.Level)];

    /// <summary>
    /// The plan with the settings of the scenario that it was made for, if that is not the one given.
    /// </summary>
    public Plan For(Scenario chosen, Scenario given) => ReferenceEquals(chosen, given)
        ? this
        : this with { Settings = [.. chosen.Policy.Settings.Select(setting => setting.Get(chosen) ?? double.NaN)] };

    /// <summary>The scenario with what was left open in it filled in.</summary>
    public Scenario Complete(Scenario scenario) => scenario.Policy.Settings.Zip(Settings)
        .Aggregate(scenario, (so, each) => double.IsNaN(each.Second) ? so : each.First.Set(so, each.Second));
}
