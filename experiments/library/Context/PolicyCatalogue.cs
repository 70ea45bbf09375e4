using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Context;

/// <summary>The policies that users may name: the built-in ones, and then those of any plug-ins.</summary>
/// <param name="plugins">Each plug-in's policy, with the hash of that plug-in's content.</param>
internal sealed class PolicyCatalogue(IReadOnlyList<(Policy Policy, string Hash)> plugins)
{
    public static PolicyCatalogue BuiltIn { get; } = new([]);

    public IReadOnlyList<Policy> All { get; } = [.. Policy.BuiltIn, .. plugins.Select(each => each.Policy)];

    public IReadOnlyList<string> Names => [.. All.Select(policy => policy.Name)];

    /// <summary>Every setting that a scenario may have.</summary>
    public IReadOnlyList<Setting<Scenario>> Settings => field ??= SettingsOf(All);

    /// <summary>The settings that are properties of a scenario, and then these policies' own.</summary>
    public static IReadOnlyList<Setting<Scenario>> SettingsOf(params IEnumerable<Policy> policies) =>
        [.. Setting.OfScenario.Union(policies.SelectMany(policy => policy.Settings))];

    /// <exception cref="InputException">No policy has the name.</exception>
    public Policy Parse(string name, Location location) =>
        All[Spelling.IndexOf("policy", name, Names, location, hint: "; a policy of your own needs --plugin FILE.dll")];

    /// <summary>Null for a built-in policy.</summary>
    public string? HashOf(Policy policy) => plugins.FirstOrDefault(each => each.Policy == policy).Hash;
}
