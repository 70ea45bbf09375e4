using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Context;

/// <summary>The policies that users may name: the built-in ones, and then those of any plug-ins.</summary>
/// <param name="plugins">Each plug-in's policy, with the hash of that plug-in's content.</param>
internal sealed class PolicyCatalogue(IReadOnlyList<(Policy Policy, string Hash)> plugins)
{
    public static PolicyCatalogue BuiltIn { get; } = new([]);

    /// <summary>
    /// The built-in policies that are as old as plug-ins. A plug-in may be older than any other, and keeps its name.
    /// </summary>
    public static IEnumerable<Policy> Reserved => Policy.BuiltIn.Take(6);

    /// <summary>The policy of a command that needs none to be named: the first that is built in.</summary>
    public static Policy Default => Policy.BuiltIn[0];

    public IReadOnlyList<Policy> All { get; } =
    [
        .. Policy.BuiltIn.Where(builtIn => !plugins.Any(each => AreNamedAlike(each.Policy, builtIn))),
        .. plugins.Select(each => each.Policy),
    ];

    /// <summary>The files that the plug-ins were loaded from.</summary>
    public IReadOnlyList<string> PluginPaths { get; init; } = [];

    public IReadOnlyList<string> Names => [.. All.Select(policy => policy.Name)];

    /// <summary>Every setting that a scenario may have.</summary>
    public IReadOnlyList<Setting<Scenario>> Settings => field ??= Available(SettingsOf(All));

    /// <summary>Every setting that an item may have.</summary>
    public IReadOnlyList<Setting<Item>> ItemSettings => field ??= Available(ItemSettingsOf(All));

    public static bool AreNamedAlike(Policy first, Policy second) =>
        first.Name.Equals(second.Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>The settings that are properties of a scenario, and then these policies' own.</summary>
    public static IReadOnlyList<Setting<Scenario>> SettingsOf(params IEnumerable<Policy> policies) =>
        [.. Setting.OfScenario.Union(policies.SelectMany(policy => policy.Settings))];

    /// <summary>The settings that are properties of an item, and then these policies' own.</summary>
    public static IReadOnlyList<Setting<Item>> ItemSettingsOf(params IEnumerable<Policy> policies) =>
        [.. Setting.OfItem.Union(policies.SelectMany(policy => policy.ItemSettings))];

    /// <exception cref="InputException">No policy has the name.</exception>
    public Policy Parse(string name, Location location) =>
        All[Spelling.IndexOf("policy", name, Names, location, hint: "; a policy of your own needs --plugin FILE.dll")];

    /// <summary>With any of these policies that a program has made for itself, and so has no hash for.</summary>
    public PolicyCatalogue With(IEnumerable<Policy> policies) =>
        policies.Except(All).Except(Policy.BuiltIn).ToArray() is [_, ..] own
            ? new([.. plugins, .. own.Select(policy => (policy, ""))]) { PluginPaths = PluginPaths }
            : this;

    /// <summary>Null for a built-in policy.</summary>
    public string? HashOf(Policy policy) => plugins.FirstOrDefault(each => each.Policy == policy).Hash;

    /// <summary>
    /// A plug-in may be older than an extra setting that has the name of one of its own. The name is then the
    /// plug-in's.
    /// </summary>
    private Setting<T>[] Available<T>(IReadOnlyList<Setting<T>> settings)
    {
        string[] taken =
        [
            .. plugins.SelectMany(each => each.Policy.Settings.Concat<Setting>(each.Policy.ItemSettings))
                .Where(setting => !setting.IsExtra).Select(setting => setting.Name),
        ];
        return [.. settings.Where(setting => !(setting.IsExtra && taken.Contains(setting.Name)))];
    }
}
