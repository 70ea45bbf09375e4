using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>
/// The one way from settings to items, scenarios and run options. Tables, options and definitions differ only in
/// where they look a value up. One that is null keeps its default.
/// </summary>
internal static class Assemble
{
    private static readonly Item NoDemand =
        new() { Name = "", InterarrivalMean = 1, InterarrivalScv = 0, SizeMean = 0, SizeScv = 0 };

    /// <summary>
    /// Texts come first, since a table of sizes also sets numbers, which those given must then agree with.
    /// </summary>
    public static Item Item(
        string name,
        IReadOnlyList<Setting<Item>> settings,
        Func<Setting, double?> valueOf,
        Func<Setting, string?>? textOf = null)
    {
        Item item = NoDemand with { Name = name };
        for (int i = 0; textOf is not null && i < settings.Count; i++)
        {
            item = settings[i].IsText && textOf(settings[i]) is { } text ? settings[i].SetText(item, text) : item;
        }

        return Apply(item, settings, valueOf);
    }

    /// <summary>The numbers that an item gets from a text: the mean and the scv of a table of sizes.</summary>
    /// <exception cref="InputException">The text is no value of the setting.</exception>
    public static (Setting<Item> Setting, double Value)[] Implied(Setting<Item> setting, string text, Location location)
    {
        try
        {
            Item item = setting.SetText(NoDemand, text);
            return [.. ImpliedBy(setting).Select(each => (each, each.Get(item).GetValueOrDefault()))];
        }
        catch (ArgumentException error)
        {
            throw new InputException(location, $"{setting}: {error.Message}");
        }
    }

    public static Setting<Item>[] ImpliedBy(Setting setting) =>
        setting == Setting.SizeTable ? [Setting.SizeMean, Setting.SizeScv] : [];

    /// <summary>Asks only for the settings that the policy uses.</summary>
    public static Scenario Scenario(
        Policy policy, LevelMethod method, IReadOnlyList<Item> items, Func<Setting, double?> valueOf) => Apply(
        new Scenario { Items = items, Policy = policy, LevelMethod = method },
        SettingsUsedBy(policy, method),
        valueOf);

    public static RunOptions Run(Func<Setting, double?> valueOf) => Apply(new RunOptions(), Setting.OfRun, valueOf);

    public static IEnumerable<Setting<Scenario>> SettingsUsedBy(Policy policy, LevelMethod method) =>
        Setting.OfScenario.Where(setting => setting.AppliesTo(policy, method)).Union(policy.Settings);

    public static IEnumerable<Setting<Item>> ItemSettingsUsedBy(Policy policy) =>
        Setting.OfItem.Where(policy.Uses).Union(policy.ItemSettings);

    /// <summary>Whether a scenario cannot do without a setting that nothing gives.</summary>
    /// <param name="setting">The setting.</param>
    /// <param name="policy">The scenario's.</param>
    /// <param name="anyItemHas">
    /// Says whether an item has a value of its own, in which case the engine checks all.
    /// </param>
    public static bool IsMissed(Setting setting, Policy policy, Func<Setting<Item>, bool> anyItemHas) =>
        setting.IsRequired
        && (setting != Setting.Capacity || policy.FillsTrucks)
        && !(setting.PerItem is { } own && anyItemHas(own));

    private static T Apply<T>(T owner, IEnumerable<Setting<T>> settings, Func<Setting, double?> valueOf)
    {
        foreach (Setting<T> setting in settings)
        {
            owner = valueOf(setting) is { } value ? setting.Set(owner, value) : owner;
        }

        return owner;
    }
}
