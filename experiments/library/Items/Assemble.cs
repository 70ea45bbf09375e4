namespace FullTruckload.Sim.Experiments.Items;

/// <summary>
/// The one way from settings to items, scenarios and run options. Tables, options and definitions differ only in
/// where they look a value up. One that is null keeps its default.
/// </summary>
internal static class Assemble
{
    private static readonly Item NoDemand =
        new() { Name = "", InterarrivalMean = 1, InterarrivalScv = 0, SizeMean = 0, SizeScv = 0 };

    public static Item Item(string name, Func<Setting, double?> valueOf) =>
        Apply(NoDemand with { Name = name }, Setting.OfItem, valueOf);

    /// <summary>Asks only for the settings that the policy uses.</summary>
    public static Scenario Scenario(
        Policy policy, LevelMethod method, IReadOnlyList<Item> items, Func<Setting, double?> valueOf) => Apply(
        new Scenario { Items = items, Policy = policy, LevelMethod = method, Capacity = 0, LeadTime = 0 },
        SettingsUsedBy(policy, method),
        valueOf);

    public static RunOptions Run(Func<Setting, double?> valueOf) => Apply(new RunOptions(), Setting.OfRun, valueOf);

    public static IEnumerable<Setting<Scenario>> SettingsUsedBy(Policy policy, LevelMethod method) =>
        Setting.OfScenario.Where(setting => setting.AppliesTo(policy, method)).Union(policy.Settings);

    private static T Apply<T>(T owner, IEnumerable<Setting<T>> settings, Func<Setting, double?> valueOf)
    {
        foreach (Setting<T> setting in settings)
        {
            owner = valueOf(setting) is { } value ? setting.Set(owner, value) : owner;
        }

        return owner;
    }
}
